// Which share of a run a process is to do, from --shard or from what launched it.
#pragma once

#include <optional>
#include <string_view>

#include "harness/running/shard.hpp"

namespace trochoid::detail {

/// Reads "I/N". Throws std::invalid_argument.
Shard parse_shard(std::string_view text);

/// This process among those that `mpirun`, `mpiexec` or `srun` started together. Anything else,
/// such as a batch script or the shell of `salloc`, is 0 of 1.
Shard launched_rank();

/// `srun --pty` starts several tasks, but only the first has the shell. What is started from that
/// shell inherits the sign of it, so here a process cannot tell whether others share its work.
bool is_in_pty_step();

bool is_array_task();

/// Sets the planned shard and its layout for a task of a Slurm array. A `sibling` from the same run
/// says how that was cut, so that any of its tasks can be submitted again. Without one, this array
/// is taken to be the whole run, and std::invalid_argument is thrown if it does not look so.
void plan_array_task(ShardFile& planned, Shard rank, const std::optional<ShardFile>& sibling);

}  // namespace trochoid::detail
