// The paper's search for errors in five million problems.
#include <fmt/format.h>

#include "experiments/experiment.hpp"
#include "experiments/sweep.hpp"
#include "harness/core/text.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

// Relative to the best time. The first is the one that verdicts use.
constexpr std::array tolerances{1e-9, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

struct ErrorCounts {
  Counters<tolerances.size()> original;
  Counters<tolerances.size()> corrected;
  std::uint64_t three_turns;
  std::uint64_t direct_wrong;

  ErrorCounts& operator+=(const ErrorCounts& other) {
    original += other.original;
    corrected += other.corrected;
    three_turns += other.three_turns;
    direct_wrong += other.direct_wrong;
    return *this;
  }
};

void count_errors(ErrorCounts& counts, const Problem& problem, bool exhaustive) {
  const Path direct = solve_direct(problem).path;
  const Path optimum = exhaustive ? solve_exhaustive(problem).path : direct;
  Path best_of_four = optimum;
  if (turns(optimum.word)[1] != 0) {
    best_of_four =
        (exhaustive ? solve_exhaustive(problem, four_words) : solve_techy(problem, bracketed_roots))
            .path;
  }
  counts.three_turns += is_slower(problem, best_of_four.time(), optimum.time()) ? 1 : 0;
  counts.direct_wrong +=
      !fly(problem, direct).reached || is_slower(problem, direct.time(), optimum.time()) ? 1 : 0;

  const auto tally = [&](const DecisionTable& table, Counters<tolerances.size()>& wrong) {
    const Solution answer = solve_with_table(problem, table, bracketed_roots);
    const bool arrives = answer.ok() && fly(problem, answer.path).reached;
    for (std::size_t t = 0; t < tolerances.size(); ++t) {
      wrong[t] +=
          !arrives || answer.path.time() > best_of_four.time() * (1 + tolerances[t]) ? 1 : 0;
    }
  };
  tally(shkel_table(), counts.original);
  tally(corrected_table(), counts.corrected);
}

std::string tolerance_note(const ErrorCounts& counts, std::uint64_t total, const Estimate& paper) {
  std::string note = "The paper gives no tolerance.";
  for (std::size_t t = 1; t < tolerances.size(); ++t) {
    const Estimate rate = proportion(counts.original[t], total, 1e6);
    if (rate.interval.low > paper.interval.high) continue;
    note += fmt::format(" Ignoring errors under {:g}% of the path's time gives {:.2g} per million.",
                        100 * tolerances[t], rate.value);
    break;
  }
  return note + fmt::format(
                    " If the paper saw 3 in one million and not 15 in five, its own interval "
                    "reaches {:.2g}.",
                    proportion(3, 1'000'000, 1e6).interval.high);
}

void add_error_claims(Findings& findings, std::string_view reading, const ErrorCounts& counts,
                      std::uint64_t total) {
  const Estimate paper = proportion(3 * paper_search_size / 1'000'000, paper_search_size, 1e6);
  const Estimate original = proportion(counts.original[0], total, 1e6);
  Ruling rare = intervals_overlap(paper, original);
  Ruling none = holds_if(counts.corrected[0] == 0,
                         "no path is slower than the best of the four words by 1e-9 of its time");
  for (Ruling* ruling : {&rare, &none}) {
    if (total < paper_search_size && ruling->outcome == Outcome::reproduced)
      ruling->outcome = Outcome::inconclusive;
  }
  const std::string too_few =
      total < paper_search_size ? "A quick run has too few problems to confirm this. " : "";
  findings.claims.push_back({"original_table_errors", reading,
                             "The original table errs 3 times in a million", "per million", 3,
                             original, rare, too_few + tolerance_note(counts, total, paper)});
  findings.claims.push_back(
      {"corrected_table_errors", reading, "The corrected table makes no error in 5 million",
       "per million", 0, proportion(counts.corrected[0], total, 1e6), none,
       too_few + fmt::format("That is among the four words. Within 4R, a three-turn path beats "
                             "them on {:.1f}% of all problems.",
                             proportion(counts.three_turns, total, 100).value)});
}

}  // namespace

Findings run_errors(const RunPlan& plan) {
  const bool exhaustive = plan.size == RunSize::full;
  const std::uint64_t total = plan.large_problems();
  Findings findings{"Errors of the two tables"};
  TextTable rates{
      {"sampler", "tolerance", "original wrong", "per million", "low", "high", "corrected wrong"}};
  TextTable others{{"sampler", "problems", "three turns win", "per cent",
                    exhaustive ? "direct misses goal or optimum" : "direct misses goal"}};
  for (const std::string_view reading : readings) {
    const Sampler& sampler = find_sampler(reading);
    const auto counts = sweep<ErrorCounts>(
        fmt::format("errors, {}", reading), total, [&](ErrorCounts& sum, std::uint64_t i) {
          count_errors(sum, sampler.draw(plan.seed, i), exhaustive);
        });
    add_error_claims(findings, reading, counts, total);
    if (counts.direct_wrong > 0)
      findings.failures.push_back(
          fmt::format("direct is wrong on {} problems", counts.direct_wrong));
    for (std::size_t t = 0; t < tolerances.size(); ++t) {
      const Estimate rate = proportion(counts.original[t], total, 1e6);
      rates.push_back({std::string(reading), fmt::format("{:g}", tolerances[t]),
                       std::to_string(counts.original[t]), fmt::format("{:.1f}", rate.value),
                       fmt::format("{:.1f}", rate.interval.low),
                       fmt::format("{:.1f}", rate.interval.high),
                       std::to_string(counts.corrected[t])});
    }
    others.push_back({std::string(reading), std::to_string(total),
                      std::to_string(counts.three_turns),
                      fmt::format("{:.2f}", proportion(counts.three_turns, total, 100).value),
                      std::to_string(counts.direct_wrong)});
  }
  findings.paragraphs = {
      fmt::format("{} problems for each reading. Algorithm 1 runs with bracketed roots here, not "
                  "the paper's Newton starts, so that any error is the table's. "
                  "It is compared with the best of the four words from {}. A path is wrong if it "
                  "misses the goal, or is slower by more than the tolerance times the best time.",
                  with_commas(total),
                  exhaustive ? "the exhaustive solver"
                             : "the direct solver, or the bracketed baseline where three turns win "
                               "(--full uses the exhaustive solver)")};
  findings.tables = {{"error_rates", "Errors against the tolerance, with 95% intervals", rates},
                     {"three_turns", "Problems on which four words are not enough", others}};
  return findings;
}

}  // namespace trochoid::detail
