// Choosing the vector instructions by hand, for tests and benchmarks.
#pragma once

#include <string_view>
#include <vector>

namespace trochoid::detail {

/// Those that are built in and that this processor can run, widest first.
std::vector<std::string_view> instruction_sets();

/// An empty name restores the automatic choice. Call it while no thread is solving. Throws
/// std::invalid_argument, listing the names, for one that cannot run here.
void force_instruction_set(std::string_view name);

}  // namespace trochoid::detail
