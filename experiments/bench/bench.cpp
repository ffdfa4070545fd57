#include "experiments/bench/bench.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <thread>

#include "comparison/stopwatch.hpp"
#include "experiments/bench/bench_rows.hpp"
#include "experiments/ompl/yardstick.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/running/parallel.hpp"
#include "harness/text/encoding.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// Solvers slower than this share the problems out over the rounds.
constexpr double round_nanoseconds = 4e7;
// A round of a batch form repeats the problems, so that starting a thread costs little of it.
constexpr std::size_t batch_passes = 16;

TimedWork in_batches(const Solver& solver, std::span<const Problem> problems) {
  const auto solutions = std::make_shared<std::vector<Solution>>(problems.size());
  const auto run = [solve = solver.solve_batch, problems, solutions](std::size_t /*round*/) {
    for (std::size_t pass = 0; pass < batch_passes; ++pass) {
      solve(problems, *solutions);
      benchmark::DoNotOptimize(solutions->data());
    }
  };
  return {run, batch_passes * problems.size()};
}

TimedWork on_two_threads(const TimedWork& one, const TimedWork& other) {
  const auto run = [one, other](std::size_t round) {
    const std::jthread second(other.run, round);
    one.run(round);
  };
  return {run, one.problems_per_round + other.problems_per_round};
}

using Timer = std::function<TimedWork(std::size_t per_round)>;

BenchRow row_of_single_calls(Entrant& entrant, std::span<const Problem> problems,
                             const Timer& timer) {
  const std::vector<double> first =
      sorted_costs(entrant, problems.first(std::min<std::size_t>(problems.size(), 32)), 2);
  const std::size_t per_round = first.empty() ? 1 : items_in(round_nanoseconds, first);
  BenchRow row{entrant.name(), timer(per_round)};
  if (per_round >= problems.size()) row.costs = sorted_costs(entrant, problems, 7);
  return row;
}

BenchRow row_of_single_calls(const Solver& solver, std::span<const Problem> problems) {
  return row_of_single_calls(*make_entrant(solver), problems, [&](std::size_t per_round) {
    return one_at_a_time(solver, problems, per_round);
  });
}

void add_entries(std::vector<BenchRow>& entries, const Solver& solver,
                 std::span<const Problem> problems) {
  const TimedWork single = entries.emplace_back(row_of_single_calls(solver, problems)).timed;
  if (!solver.solve_batch) return;

  entries.push_back({solver.name + "-batch", in_batches(solver, problems)});
  if (thread_count() < 2) return;
  entries.push_back({solver.name + "-2-threads", on_two_threads(single, single)});
  entries.push_back({solver.name + "-batch-2-threads",
                     on_two_threads(in_batches(solver, problems), in_batches(solver, problems))});
}

void add_other_root_finders(std::vector<BenchRow>& entries, RootFinding chosen,
                            std::span<const Problem> problems) {
  for (const auto& [name, roots] :
       {std::pair("newton", RootFinding{}), std::pair("chebyshev", chebyshev_roots),
        std::pair("bracketed", bracketed_roots)}) {
    if (roots.method == chosen.method) continue;
    Solver solver = find_solver("corrected", roots);
    solver.name += std::string("-") + name;
    add_entries(entries, solver, problems);
  }
}

// So that every row of the workload has the same problems, and a plugin answers them all.
void drop_mishaps(Entrant& plugin, const std::string& workload, std::vector<Problem>& problems,
                  std::vector<std::string>& mishaps) {
  Records records;
  for (const Problem& problem : problems) records.push_back({{problem}});
  plugin.answer(records, {});
  const auto is_fatal = [](const Record& record) {
    return record.reply.kind == Reply::Kind::crash || record.reply.kind == Reply::Kind::hang;
  };
  const auto first = std::ranges::find_if(records, is_fatal);
  if (plugin.is_given_up() || first == records.end()) return;
  mishaps.push_back(fmt::format("{} fails on {} problems of {}, which are left out; {}, on {}",
                                plugin.name(), std::ranges::count_if(records, is_fatal), workload,
                                first->reply.message, as_flags(first->request)));
  std::erase_if(records, is_fatal);
  if (records.empty()) return;
  problems.resize(records.size());
  std::ranges::transform(records, problems.begin(), &Record::problem);
}

std::vector<BenchRow> rows_of(const BenchPlan& plan, const std::string& workload,
                              std::span<const Problem> problems) {
  std::vector<BenchRow> entries;
  for (const Solver& solver : plan.solvers) {
    add_entries(entries, solver, problems);
    if (solver.name == "corrected") add_other_root_finders(entries, plan.roots, problems);
    if (solver.name != "direct") continue;
    add_table_row(entries, workload, problems);
    add_flight_rows(entries, problems, plan.seed);
    add_compare_row(entries, workload, plan.seed, problems.size());
    add_certify_row(entries, problems);
  }
  for (const auto& plugin : plan.plugins) {
    if (plugin->is_given_up()) continue;
    entries.push_back(row_of_single_calls(*plugin, problems, [&](std::size_t per_round) {
      return one_at_a_time(*plugin, problems, per_round);
    }));
  }
  if (plan.direct_as_yardstick)
    entries.push_back(row_of_single_calls(find_solver("direct"), problems));
#ifdef TROCHOID_WITH_OMPL
  entries.push_back({"ompl-dubins", ompl_dubins(problems)});
#endif
  for (BenchRow& entry : entries) entry.different = entry.different.value_or(problems.size());
  return entries;
}

struct Workload {
  std::string name;
  std::vector<Problem> problems;
  std::vector<BenchRow> rows = {};
};

void add_to_table(BenchResult& result, const Workload& workload, std::span<const Timing> timings,
                  std::uint64_t rounds) {
  const std::vector<BenchRow>& rows = workload.rows;
  const auto ratio_to = [&](std::string_view other, double nanoseconds) -> Entry {
    const auto base = std::ranges::find(rows, other, &BenchRow::name);
    if (base == rows.end()) return {};
    const double ratio = nanoseconds / timings[base - rows.begin()].median;
    return ratio >= 100 ? decimals(ratio, 0) : digits(ratio, 3);
  };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const BenchRow& row = rows[i];
    if (timings[i].rounds.empty()) {
      result.mishaps.push_back(
          fmt::format("{} failed while it was timed on {}", row.name, workload.name));
      continue;
    }
    const double median = timings[i].median;
    result.table.push_back({row.name, workload.name, decimals(median, 1),
                            ratio_to("direct", median), ratio_to("ompl-dubins", median),
                            std::min<std::uint64_t>(row.different.value_or(0),
                                                    rounds * row.timed.problems_per_round)});
    for (const double share : {0.5, 0.999, 1.0})
      result.table.back().push_back(row.costs.empty() ? Entry()
                                                      : decimals(quantile_of(row.costs, share), 0));
  }
}

}  // namespace

BenchResult run_bench(const BenchPlan& plan) {
  BenchResult result{{{"solver", "workload", "ns_per_problem", "vs_direct", "vs_ompl", "problems",
                       "median_ns", "p999_ns", "worst_ns"}},
                     {},
                     {}};
  // Rows refer to their workload's problems, which must stay where they are.
  std::deque<Workload> workloads;
  for (const std::string& name : plan.workloads) {
    workloads.push_back({name, draw_problems(name, plan.seed, plan.problems)});
    std::vector<Problem>& problems = workloads.back().problems;
    for (Problem& problem : problems) problem.wind = plan.still_air ? Wind{} : problem.wind;
    for (const auto& plugin : plan.plugins) drop_mishaps(*plugin, name, problems, result.mishaps);
    workloads.back().rows = rows_of(plan, name, problems);
  }
  if (std::ranges::count(plan.solvers, "direct", &Solver::name) > 0)
    workloads.push_back({"planning", {}, nearest_rows(plan.seed)});
  for (const auto& plugin : plan.plugins) {
    if (!plugin->failure().empty())
      result.mishaps.push_back(fmt::format("{} failed: {}", plugin->name(), plugin->failure()));
  }

  std::vector<TimedWork> works;
  for (const Workload& workload : workloads) {
    for (const BenchRow& row : workload.rows)
      works.emplace_back(row.timed).name = printable(as_utf8(row.name)) + '/' + workload.name;
  }
  const Timings timings = time_interleaved("bench", works, plan.rounds);
  result.json = timings.json;
  std::span<const Timing> rest = timings.of_work;
  for (const Workload& workload : workloads) {
    add_to_table(result, workload, rest, plan.rounds);
    rest = rest.subspan(workload.rows.size());
  }
  return result;
}

}  // namespace trochoid::detail
