#include "experiments/timing/stopwatch.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <limits>
#include <numeric>

#include "harness/running/progress.hpp"
#include "harness/text/text.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail {
namespace {

// Each benchmark is named after its work's number.
class Collector : public benchmark::BenchmarkReporter {
 public:
  Collector(std::string label, std::span<const TimedWork> works, std::size_t rounds)
      : times(works.size()), works_(works), progress_(std::move(label), rounds * works.size()) {}

  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      const std::size_t index = std::stoul(run.run_name.function_name);
      times[index].push_back(1e9 * run.real_accumulated_time /
                             static_cast<double>(works_[index].problems_per_round));
      progress_.advance(1);
    }
  }

  std::vector<std::vector<double>> times;

 private:
  std::span<const TimedWork> works_;
  Progress progress_;
};

template <class Function>
double nanoseconds_for(const Function& work) {
  const auto started = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - started)
      .count();
}

// A template, so that a solver is timed without a second call through std::function.
template <class Function>
TimedWork taking_turns(Function work, std::size_t count, std::size_t per_round) {
  const auto run = [work = std::move(work), count, per_round](std::size_t round) {
    std::size_t next = round * per_round % count;
    for (std::size_t i = 0; i < per_round; ++i) {
      work(next);
      if (++next == count) next = 0;
    }
  };
  return {run, per_round};
}

}  // namespace

std::vector<std::vector<double>> time_interleaved(std::string label,
                                                  std::span<const TimedWork> works,
                                                  std::size_t rounds) {
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t turn = 0; turn < works.size(); ++turn) {
      // The order rotates, so that no work always follows the same one.
      const std::size_t index = (turn + round) % works.size();
      const auto body = [&timed = works[index], round](benchmark::State& state) {
        while (state.KeepRunning()) timed.run(round);
      };
      benchmark::RegisterBenchmark(std::to_string(index).c_str(), body)
          ->Iterations(1)
          ->Repetitions(1);
    }
  }
  Collector collector(std::move(label), works, rounds);
  benchmark::RunSpecifiedBenchmarks(&collector, ".");
  benchmark::ClearRegisteredBenchmarks();
  return collector.times;
}

TimedWork in_turn(Work work, std::size_t count, std::size_t per_round) {
  return taking_turns(std::move(work), count, per_round);
}

TimedWork one_at_a_time(const Solver& solver, std::span<const Problem> problems,
                        std::size_t per_round) {
  const auto work = [solve = solver.solve, problems](std::size_t i) {
    benchmark::DoNotOptimize(solve(problems[i]));
  };
  return taking_turns(work, problems.size(), per_round);
}

std::vector<double> sorted_costs(const Solver& solver, std::span<const Problem> problems,
                                 int runs) {
  return sorted_costs([&](std::size_t i) { benchmark::DoNotOptimize(solver.solve(problems[i])); },
                      problems.size(), runs);
}

std::vector<double> sorted_costs(const Work& work, std::size_t count, int runs) {
  double clock_cost = std::numeric_limits<double>::max();
  for (int i = 0; i < 1000; ++i) clock_cost = std::min(clock_cost, nanoseconds_for([] {}));

  std::vector<double> costs(count, std::numeric_limits<double>::max());
  for (int run = 0; run < runs; ++run) {
    for (std::size_t i = 0; i < count; ++i) {
      const double cost = nanoseconds_for([&] { work(i); });
      costs[i] = std::min(costs[i], std::max(cost - clock_cost, 1.0));
    }
  }
  std::sort(costs.begin(), costs.end());
  return costs;
}

std::size_t items_in(double nanoseconds, std::span<const double> costs) {
  const double mean = std::reduce(costs.begin(), costs.end()) / static_cast<double>(costs.size());
  return static_cast<std::size_t>(std::max(1.0, nanoseconds / mean));
}

std::vector<Problem> draw_problems(std::string_view sampler, std::uint64_t seed,
                                   std::size_t count) {
  const Sampler& source = find_sampler(sampler);
  std::vector<Problem> problems(count);
  for (std::size_t i = 0; i < count; ++i) problems[i] = source.draw(seed, i);
  return problems;
}

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

}  // namespace trochoid::detail
