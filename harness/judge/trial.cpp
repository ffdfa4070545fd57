#include "harness/judge/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <numeric>
#include <stdexcept>
#include <tuple>

#include "harness/core/progress.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid {
namespace detail {
namespace {

constexpr std::size_t worst_kept = 10;
constexpr std::uint64_t trial_block = 1000;

struct Batch {
  std::vector<Problem> problems;
  std::vector<std::uint64_t> indices;
  /// Empty for problems without names.
  std::vector<std::string> ids;
};

double ratio_of(const Loss& loss) { return loss.time / std::max(loss.best_time, 1e-100); }

void keep_worst(std::vector<Loss>& losses) {
  const auto rank = [](const Loss& loss) {
    return std::tuple(loss.verdict, -ratio_of(loss), loss.index);
  };
  std::sort(losses.begin(), losses.end(),
            [&](const Loss& a, const Loss& b) { return rank(a) < rank(b); });
  std::vector<Loss> kept;
  for (Loss& loss : losses) {
    const bool full =
        kept.size() >= worst_kept && kept[kept.size() - worst_kept].verdict == loss.verdict;
    if (!full) kept.push_back(std::move(loss));
  }
  losses = std::move(kept);
}

class Trial {
 public:
  Trial(std::span<const Solver> solvers, const CompareOptions& options)
      : solvers_(solvers),
        reference_(find_solver(options.reference)),
        tolerance_(options.tolerance),
        failed_(solvers.size()) {
    if (reference_.promise != Promise::optimal) {
      throw std::invalid_argument(
          fmt::format("{} is not always optimal, so it cannot be the reference", reference_.name));
    }
  }

  Reports blank() const {
    Reports reports(solvers_.size());
    for (std::size_t s = 0; s < solvers_.size(); ++s) {
      reports[s].solver = solvers_[s].name;
      reports[s].promise = solvers_[s].promise;
    }
    return reports;
  }

  Reports run(const Batch& batch) {
    Reports reports = blank();
    std::vector<Solution> best(batch.problems.size());
    solve_all(reference_, batch.problems, best);
    std::vector<std::vector<Solution>> answers;
    for (std::size_t s = 0; s < solvers_.size(); ++s) answers.push_back(ask(s, batch, reports[s]));

    for (std::size_t i = 0; i < best.size(); ++i) {
      const Problem& problem = batch.problems[i];
      Path optimum = best[i].path;
      for (const auto& solutions : answers) {
        const bool sooner =
            solutions[i].ok() && is_slower(problem, optimum.time(), solutions[i].path.time());
        if (sooner && arrives_exactly(problem, solutions[i].path)) optimum = solutions[i].path;
      }
      for (std::size_t s = 0; s < solvers_.size(); ++s) {
        const Verdict verdict =
            judge(problem, answers[s][i], optimum, solvers_[s].table, tolerance_);
        ++reports[s].verdicts[static_cast<std::size_t>(verdict)];
        if (verdict == Verdict::optimal) continue;
        const double time = verdict > Verdict::invalid_path ? answers[s][i].path.time() : 0;
        const Loss loss{
            batch.indices[i], batch.ids.empty() ? "" : batch.ids[i], problem, verdict, time,
            optimum.time()};
        reports[s].worst_ratio = std::max(reports[s].worst_ratio, ratio_of(loss));
        reports[s].worst.push_back(loss);
      }
    }
    for (SolverReport& report : reports) keep_worst(report.worst);
    return reports;
  }

  Reports run(IndexRange range, const std::function<Problem(std::uint64_t)>& problem_at) {
    Reports total = blank();
    Progress progress("compare", range.size());
    const auto run_block = [&](IndexRange block) {
      Batch batch;
      for (std::uint64_t i = block.begin; i < block.end; ++i) {
        batch.problems.push_back(problem_at(i));
        batch.indices.push_back(i);
      }
      return run(batch);
    };
    map_blocks(range, trial_block, run_block, [&](const Reports& part) {
      merge_into(total, part);
      progress.advance(trial_block);
    });
    return total;
  }

 private:
  // One that has failed is not asked again: each hang would cost a whole timeout.
  std::vector<Solution> ask(std::size_t solver, const Batch& batch, SolverReport& report) {
    std::vector<Solution> solutions(batch.problems.size());
    if (failed_[solver] || solutions.empty()) return solutions;
    try {
      const auto started = std::chrono::steady_clock::now();
      solve_all(solvers_[solver], batch.problems, solutions);
      report.seconds =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    } catch (const std::exception& error) {
      failed_[solver] = true;
      report.failure = error.what();
    }
    return solutions;
  }

  std::span<const Solver> solvers_;
  Solver reference_;
  double tolerance_;
  std::vector<std::atomic<bool>> failed_;
};

}  // namespace

IndexRange Shard::part_of(std::uint64_t problems) const {
  const auto start = [&](std::uint64_t shard) {
    return problems / count * shard + std::min(shard, problems % count);
  };
  return {start(index), start(index + 1)};
}

void merge_into(Reports& total, const Reports& part) {
  for (std::size_t s = 0; s < total.size(); ++s) {
    SolverReport& sum = total[s];
    for (std::size_t v = 0; v < sum.verdicts.size(); ++v) sum.verdicts[v] += part[s].verdicts[v];
    sum.worst_ratio = std::max(sum.worst_ratio, part[s].worst_ratio);
    sum.seconds += part[s].seconds;
    sum.worst.insert(sum.worst.end(), part[s].worst.begin(), part[s].worst.end());
    keep_worst(sum.worst);
    if (sum.failure.empty()) sum.failure = part[s].failure;
  }
}

Reports compare_on_sampler(std::span<const Solver> solvers, const CompareOptions& options,
                           Shard shard) {
  const Sampler& sampler = find_sampler(options.sampler);
  return Trial(solvers, options).run(shard.part_of(options.count), [&](std::uint64_t i) {
    return sampler.draw(options.seed, i);
  });
}

Reports compare_on_file(std::span<const Solver> solvers, ProblemReader& reader,
                        const CompareOptions& options, Shard shard,
                        const std::function<void(const RowFault&)>& on_bad_row) {
  Trial trial(solvers, options);
  const auto run_chunk = [&](const Chunk& chunk) {
    Batch batch;
    std::vector<RowFault> faults;
    for (ProblemRow& row : reader.problems(chunk)) {
      if (row.line % shard.count != shard.index) continue;
      if (row.fault) {
        faults.push_back(std::move(*row.fault));
      } else {
        batch.problems.push_back(row.problem);
        batch.indices.push_back(row.line);
        batch.ids.push_back(std::move(row.id));
      }
    }
    return std::pair(trial.run(batch), std::move(faults));
  };
  Reports total = trial.blank();
  Progress progress("compare", reader.csv().size());
  map_in_order([&] { return reader.next_chunk(); }, run_chunk,
               [&](const auto& part) {
                 merge_into(total, part.first);
                 std::for_each(part.second.begin(), part.second.end(), on_bad_row);
                 progress.advance(CsvReader::chunk_bytes);
               });
  return total;
}

}  // namespace detail

std::uint64_t SolverReport::problems() const {
  return std::accumulate(verdicts.begin(), verdicts.end(), std::uint64_t{0});
}

std::uint64_t SolverReport::slower() const {
  return count(Verdict::table_omits_word) + count(Verdict::three_turns_win) +
         count(Verdict::missed_root);
}

bool SolverReport::kept_promise() const {
  for (std::size_t v = 0; v < verdicts.size(); ++v) {
    if (verdicts[v] > 0 && !keeps(promise, static_cast<Verdict>(v))) return false;
  }
  return failure.empty();
}

std::vector<SolverReport> compare(std::span<const Solver> solvers, const CompareOptions& options) {
  return detail::compare_on_sampler(solvers, options, {});
}

std::vector<SolverReport> compare(std::span<const Solver> solvers,
                                  std::span<const Problem> problems,
                                  const CompareOptions& options) {
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (const Status status = validate(problems[i]); status != Status::ok) {
      throw std::invalid_argument(fmt::format("problem {}: {}", i, describe(status)));
    }
  }
  return detail::Trial(solvers, options).run({0, problems.size()}, [&](std::uint64_t i) {
    return problems[i];
  });
}

}  // namespace trochoid
