#pragma once

#include <sys/types.h>

#include <set>
#include <span>

namespace trochoid::detail {

/// Empty without /proc.
std::set<pid_t> running_processes();

/// Kills a session's leader and all that it started, whatever group or session that has moved to.
/// `outputs` are our descriptors of the files that it was given as standard output and error.
/// `older` ran before it did. They are not looked into, which would take longer than a quick start.
void kill_with_descendants(pid_t leader, std::span<const int> outputs,
                           const std::set<pid_t>& older);

}  // namespace trochoid::detail
