#include "harness/running/launcher.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <stdexcept>

#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

std::optional<std::uint64_t> whole_number(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<std::uint64_t> variable(const char* name) {
  const char* text = std::getenv(name);
  if (text == nullptr) return std::nullopt;
  const auto number = whole_number(text);
  if (!number)
    throw std::invalid_argument(fmt::format("{} is {}, not a whole number", name, in_quotes(text)));
  return number;
}

std::optional<Shard> rank_in(const char* index_name, const char* count_name) {
  const auto index = variable(index_name);
  const auto count = variable(count_name);
  if (!index || !count) return std::nullopt;
  if (*index >= *count || *count > Shard::max_count) {
    throw std::invalid_argument(fmt::format("{}={} does not fit {}={}; give --shard I/N",
                                            index_name, *index, count_name, *count));
  }
  return Shard{*index, *count};
}

std::optional<Shard> slurm_rank() {
  if (is_in_pty_step()) return Shard{};
  if (const auto rank = rank_in("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")) return rank;
  // A batch script and the shell of salloc are task 0 of SLURM_NTASKS too, with no others running.
  if (variable("SLURM_PROCID").value_or(0) == 0) return std::nullopt;
  return rank_in("SLURM_PROCID", "SLURM_NTASKS");
}

// The layout and the number of tasks of this very array, if it can be a whole run.
std::pair<ArrayLayout, std::uint64_t> whole_array(std::uint64_t task, Shard rank) {
  const std::uint64_t tasks = variable("SLURM_ARRAY_TASK_COUNT").value_or(0);
  const std::uint64_t first = variable("SLURM_ARRAY_TASK_MIN").value_or(0);
  const std::uint64_t step =
      std::max<std::uint64_t>(variable("SLURM_ARRAY_TASK_STEP").value_or(1), 1);
  const std::uint64_t last = first + (tasks - 1) * step;
  const bool regular = tasks > 0 && tasks <= Shard::max_count / rank.count &&
                       variable("SLURM_ARRAY_TASK_MAX").value_or(last) == last;
  // Any one or two numbers are evenly spaced, so they must also be the first ones.
  if (!regular || (tasks <= 2 && (first > 1 || step > 1))) {
    throw std::invalid_argument(fmt::format(
        "task {} belongs to an array that looks like a part of a larger one, and no finished shard "
        "tells its size; give --shard I/N, or submit the whole array",
        task));
  }
  return {{first, step, rank.count}, tasks};
}

}  // namespace

Shard parse_shard(std::string_view text) {
  const auto parts = split(text, "/");
  const auto index = whole_number(parts.front());
  const auto count = whole_number(parts.back());
  if (parts.size() != 2 || !index || !count || *index >= *count || *count > Shard::max_count) {
    throw std::invalid_argument(
        fmt::format("--shard {}: write I/N, with I from 0 to N - 1 and N up to {}", in_quotes(text),
                    Shard::max_count));
  }
  return {*index, *count};
}

Shard launched_rank() {
  // MPI first: under Slurm, its ranks inherit the variables of the step that runs its daemons.
  auto rank = rank_in("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE");
  if (!rank) rank = rank_in("PMI_RANK", "PMI_SIZE");
  if (!rank) rank = slurm_rank();
  return rank.value_or(Shard{});
}

bool is_in_pty_step() {
  return std::getenv("SLURM_PTY_PORT") != nullptr && variable("SLURM_STEP_NUM_TASKS") > 1U;
}

bool is_array_task() { return std::getenv("SLURM_ARRAY_TASK_ID") != nullptr; }

void plan_array_task(ShardFile& planned, Shard rank, const std::optional<ShardFile>& sibling) {
  const std::uint64_t task = variable("SLURM_ARRAY_TASK_ID").value_or(0);
  ArrayLayout layout{0, 1, rank.count};
  std::uint64_t count = 0;
  if (sibling) {
    count = sibling->shard.count;
    // A shard that names no array was cut by hand or by an earlier version, perhaps from this one.
    const bool same_size = variable("SLURM_ARRAY_TASK_COUNT").value_or(0) * rank.count == count;
    if (sibling->array || same_size)
      layout = sibling->array ? *sibling->array : whole_array(task, rank).first;
  } else {
    const auto [own, tasks] = whole_array(task, rank);
    layout = own;
    count = tasks * rank.count;
  }

  if (layout.shards_per_task != rank.count) {
    throw std::invalid_argument(fmt::format(
        "this run began with {} processes for each array task, not {}; give --shard I/{}",
        layout.shards_per_task, rank.count, count));
  }
  const std::uint64_t place = (task - layout.first) / layout.step;
  if (task < layout.first || (task - layout.first) % layout.step != 0 ||
      place >= count / rank.count) {
    throw std::invalid_argument(fmt::format(
        "SLURM_ARRAY_TASK_ID={} does not fit a run of {} shards that begins at task {}; "
        "give --shard I/N, or another folder",
        task, count, layout.first));
  }
  planned.shard = {place * rank.count + rank.index, count};
  planned.array = layout;
}

}  // namespace trochoid::detail
