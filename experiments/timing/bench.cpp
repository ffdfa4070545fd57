#include "experiments/timing/bench.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <memory>
#include <thread>

#include "experiments/ompl/yardstick.hpp"
#include "experiments/timing/bench_rows.hpp"
#include "experiments/timing/stopwatch.hpp"
#include "harness/running/parallel.hpp"

namespace trochoid::detail {
namespace {

// Solvers slower than this share the problems out over the rounds.
constexpr double round_nanoseconds = 4e7;
// A round of a batch form repeats the problems, so that starting a thread costs little of it.
constexpr std::size_t batch_passes = 16;

double quantile(const std::vector<double>& sorted, double share) {
  return sorted[static_cast<std::size_t>(share * static_cast<double>(sorted.size() - 1))];
}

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

void add_entries(std::vector<BenchRow>& entries, const Solver& solver,
                 std::span<const Problem> problems) {
  const std::size_t per_round =
      items_in(round_nanoseconds,
               sorted_costs(solver, problems.first(std::min<std::size_t>(problems.size(), 32)), 2));
  const TimedWork single = one_at_a_time(solver, problems, per_round);
  entries.push_back({solver.name, single});
  if (per_round >= problems.size()) entries.back().costs = sorted_costs(solver, problems, 7);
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

// The median of the rounds' ratios, in which drift in the machine's speed cancels.
Entry ratio_to(const std::vector<BenchRow>& entries, const std::vector<std::vector<double>>& times,
               std::size_t row, std::string_view other) {
  const auto base = std::find_if(entries.begin(), entries.end(),
                                 [&](const BenchRow& e) { return e.name == other; });
  if (base == entries.end()) return {};
  std::vector<double> ratios;
  for (std::size_t round = 0; round < times[row].size(); ++round)
    ratios.push_back(times[row][round] / times[base - entries.begin()][round]);
  std::sort(ratios.begin(), ratios.end());
  const double ratio = quantile(ratios, 0.5);
  return ratio >= 100 ? decimals(ratio, 0) : digits(ratio, 3);
}

void time_into(Table& table, const std::string& workload, const std::vector<BenchRow>& entries,
               const BenchPlan& plan) {
  std::vector<TimedWork> works;
  works.reserve(entries.size());
  for (const BenchRow& entry : entries) works.push_back(entry.timed);
  const auto times = time_interleaved("bench, " + workload, works, plan.rounds);

  for (std::size_t i = 0; i < entries.size(); ++i) {
    std::vector<double> sorted = times[i];
    std::sort(sorted.begin(), sorted.end());
    table.push_back({entries[i].name, workload, decimals(quantile(sorted, 0.5), 1),
                     ratio_to(entries, times, i, "direct"),
                     ratio_to(entries, times, i, "ompl-dubins"),
                     std::min<std::uint64_t>(entries[i].different.value_or(plan.problems),
                                             plan.rounds * works[i].problems_per_round)});
    for (const double share : {0.5, 0.999, 1.0}) {
      table.back().push_back(
          entries[i].costs.empty() ? Entry() : decimals(quantile(entries[i].costs, share), 0));
    }
  }
}

}  // namespace

Table run_bench(const BenchPlan& plan) {
  Table table{{"solver", "workload", "ns_per_problem", "vs_direct", "vs_ompl", "problems",
               "median_ns", "p999_ns", "worst_ns"}};
  for (const std::string& workload : plan.workloads) {
    const std::vector<Problem> problems = draw_problems(workload, plan.seed, plan.problems);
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
#ifdef TROCHOID_WITH_OMPL
    entries.push_back({"ompl-dubins", ompl_dubins(problems)});
#endif
    time_into(table, workload, entries, plan);
  }
  if (std::any_of(plan.solvers.begin(), plan.solvers.end(),
                  [](const Solver& solver) { return solver.name == "direct"; }))
    time_into(table, "planning", nearest_rows(plan.seed), plan);
  return table;
}

}  // namespace trochoid::detail
