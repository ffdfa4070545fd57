#include "comparison/stopwatch.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <deque>
#include <fstream>
#include <limits>
#include <mutex>
#include <numeric>
#include <sstream>

#include "harness/running/progress.hpp"
#include "harness/system/call_clock.hpp"
#include "harness/text/text.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail {
namespace {

using Run = benchmark::BenchmarkReporter::Run;

// Each benchmark is named after its work's number. Its runs come in when its last round is over.
class Collector : public benchmark::BenchmarkReporter {
 public:
  explicit Collector(std::size_t works) : runs_(works) { json_.SetOutputStream(&text_); }

  bool ReportContext(const Context& context) override { return json_.ReportContext(context); }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) runs_[std::stoul(run.run_name.function_name)].push_back(run);
  }

  Timing take(std::size_t index, const TimedWork& work) {
    Timing timing;
    for (Run& run : runs_[index]) {
      // Tools match runs by name, so that must not hold counts that go by the machine's speed.
      run.run_name = {};
      run.run_name.function_name = work.name;
      // Ours was spent waiting.
      if (work.run_clocked) run.cpu_accumulated_time = run.real_accumulated_time;
      const double nanoseconds = run.GetAdjustedRealTime();
      if (run.run_type == Run::RT_Iteration)
        timing.median = timing.mean = timing.rounds.emplace_back(nanoseconds);
      if (run.aggregate_name == "median") timing.median = nanoseconds;
      if (run.aggregate_name == "mean") timing.mean = nanoseconds;
      if (run.aggregate_name == "stddev") timing.deviation = nanoseconds;
    }
    json_.ReportRuns(runs_[index]);
    return timing;
  }

  std::string finished_json() {
    json_.Finalize();
    return text_.str();
  }

 private:
  std::vector<std::vector<Run>> runs_;
  std::ostringstream text_;
  benchmark::JSONReporter json_;
};

// Only its command line switches that on.
void switch_on_interleaving() {
  static std::string program = "trochoid";
  static std::string flag = "--benchmark_enable_random_interleaving=true";
  std::array arguments{program.data(), flag.data()};
  int count = arguments.size();
  benchmark::Initialize(&count, arguments.data());
}

// The rounds of one work. An exception must not pass through the library, and waits for the end.
struct Repeated {
  void operator()(benchmark::State& state) {
    while (
        state.KeepRunningBatch(static_cast<benchmark::IterationCount>(work.problems_per_round))) {
      try {
        if (!failed) run_a_round(state);
      } catch (...) {
        error = std::current_exception();
        failed = true;
      }
    }
    ++round;
    progress.advance(1);
  }

  void run_a_round(benchmark::State& state) {
    if (!work.run_clocked) return work.run(round);
    const std::optional<double> seconds = work.run_clocked(round);
    failed = !seconds;
    state.SetIterationTime(seconds.value_or(0));
  }

  const TimedWork& work;
  Progress& progress;
  std::size_t round = 0;
  bool failed = false;
  std::exception_ptr error = {};
};

template <class Clock>
std::vector<double> least_costs(std::size_t count, int runs, const Clock& clock) {
  std::vector<double> costs(count, std::numeric_limits<double>::max());
  std::vector<double> seconds(count);
  for (int run = 0; run < runs; ++run) {
    if (!clock(seconds)) return {};
    for (std::size_t i = 0; i < count; ++i) costs[i] = std::min(costs[i], 1e9 * seconds[i]);
  }
  std::ranges::sort(costs);
  return costs;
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

Timings time_interleaved(std::string label, std::span<const TimedWork> works, std::size_t rounds) {
  if (works.empty()) return {};
  // The library keeps its benchmarks in one place.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  switch_on_interleaving();
  Progress progress(std::move(label), rounds * works.size());
  std::deque<Repeated> repeated;
  for (const TimedWork& work : works) {
    const std::string number = std::to_string(repeated.size());
    repeated.push_back({work, progress});
    auto* const registered = benchmark::RegisterBenchmark(
        number.c_str(), [&each = repeated.back()](benchmark::State& state) { each(state); });
    registered->Iterations(static_cast<benchmark::IterationCount>(work.problems_per_round))
        ->Repetitions(static_cast<int>(rounds));
    if (work.run_clocked) registered->UseManualTime();
  }
  Collector collector(works.size());
  benchmark::RunSpecifiedBenchmarks(&collector, ".");
  benchmark::ClearRegisteredBenchmarks();

  Timings timings;
  for (std::size_t i = 0; i < works.size(); ++i) {
    if (repeated[i].error) std::rethrow_exception(repeated[i].error);
    timings.of_work.push_back(repeated[i].failed ? Timing{} : collector.take(i, works[i]));
  }
  timings.json = collector.finished_json();
  return timings;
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

TimedWork one_at_a_time(Entrant& entrant, std::span<const Problem> problems,
                        std::size_t per_round) {
  const auto run = [&entrant, problems, per_round](std::size_t round) {
    std::vector<Problem> these(per_round);
    for (std::size_t i = 0; i < per_round; ++i)
      these[i] = problems[(round * per_round + i) % problems.size()];
    return entrant.seconds_for(these, {});
  };
  return {{}, per_round, run};
}

std::vector<double> sorted_costs(const Work& work, std::size_t count, int runs) {
  return least_costs(count, runs, [&](std::span<double> each) {
    return std::optional(clock_calls(count, each, work));
  });
}

std::vector<double> sorted_costs(Entrant& entrant, std::span<const Problem> problems, int runs) {
  return least_costs(problems.size(), runs,
                     [&](std::span<double> each) { return entrant.seconds_for(problems, each); });
}

double quantile_of(std::span<const double> sorted, double share) {
  return sorted[static_cast<std::size_t>(share * static_cast<double>(sorted.size() - 1))];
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
