// A shared library as an entrant. It is loaded by a small host program, which calls it on one
// thread and times it there. So it need not be safe in threads, its crashes and hangs end only the
// host, and its symbols never meet those of the libraries that we use.
#pragma once

#include <filesystem>

#include "harness/entrant/entrant.hpp"

namespace trochoid::detail {

/// Throws std::runtime_error, naming the cause, if the library cannot be loaded or exports neither
/// `trochoid_path` nor `trochoid_time`.
std::unique_ptr<Entrant> plugin_entrant(std::string name, Promise promise,
                                        const std::filesystem::path& library,
                                        double timeout_seconds);

}  // namespace trochoid::detail
