#pragma once

#include <sys/types.h>

#include <span>

namespace trochoid::detail {

/// Kills a session's leader and all that it started, whatever group or session that has moved to.
/// `outputs` are our descriptors of the files that it was given as standard output and error.
void kill_with_descendants(pid_t leader, std::span<const int> outputs);

}  // namespace trochoid::detail
