// The paper's search for errors in five million problems.
#include <fmt/format.h>

#include "experiments/authors_test.hpp"
#include "experiments/experiment.hpp"
#include "experiments/sweep.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/text/text.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

// Relative to the best time. The first is the one that verdicts use.
constexpr std::array tolerances{1e-9, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

struct ErrorCounts {
  Counters<tolerances.size()> original;
  Counters<tolerances.size()> corrected;
  std::uint64_t by_authors_rule;
  std::uint64_t three_turns;
  std::uint64_t direct_wrong;

  ErrorCounts& operator+=(const ErrorCounts& other) {
    original += other.original;
    corrected += other.corrected;
    by_authors_rule += other.by_authors_rule;
    three_turns += other.three_turns;
    direct_wrong += other.direct_wrong;
    return *this;
  }
};

void count_errors(ErrorCounts& counts, const Problem& problem, bool exhaustive) {
  const Path direct = solve_direct(problem).path;
  const Path optimum = exhaustive ? solve_exhaustive(problem).path : direct;
  const Path four = exhaustive && has_three_turns(optimum.word)
                        ? solve_exhaustive(problem, four_words).path
                        : best_of_four(problem, optimum);
  counts.three_turns += is_slower(problem, four.time(), optimum.time()) ? 1 : 0;
  counts.direct_wrong +=
      !fly(problem, direct).reached || is_slower(problem, direct.time(), optimum.time()) ? 1 : 0;

  const auto tally = [&](const DecisionTable& table, Counters<tolerances.size()>& wrong) {
    const Solution answer = solve_with_table(problem, table, bracketed_roots);
    const bool arrives = answer.ok() && fly(problem, answer.path).reached;
    for (std::size_t t = 0; t < tolerances.size(); ++t) {
      wrong[t] += !arrives || answer.path.time() > four.time() * (1 + tolerances[t]) ? 1 : 0;
    }
    return answer.path;
  };
  const Path original = tally(shkel_table(), counts.original);
  counts.by_authors_rule += fails_authors_test(problem, original, four) ? 1 : 0;
  tally(corrected_table(), counts.corrected);
}

// Failures by the authors' rule are so rare that the paper's number of problems holds only a few.
constexpr std::uint64_t authors_test_factor = 10;

std::uint64_t count_authors_failures(std::uint64_t seed, std::uint64_t total) {
  return sweep<std::uint64_t>(
      "errors, the authors' test", total, [&](std::uint64_t& count, std::uint64_t i) {
        const Problem problem = draw_authors_problem(seed, i);
        const auto cell = find_cell(problem);
        if (!cell) return;
        const Path optimum = solve_direct(problem).path;
        if (shkel_table()[*cell].contains(optimum.word)) return;
        count += fails_authors_test(problem,
                                    solve_with_table(problem, shkel_table(), bracketed_roots).path,
                                    best_of_four(problem, optimum))
                     ? 1
                     : 0;
      });
}

// The authors' rule is offered as the cause only if the paper's figure lies on its side of ours.
std::string cause_note(const Estimate& paper, const Estimate& ours,
                       const Estimate& in_authors_test) {
  const bool explains =
      in_authors_test.interval.low <= paper.interval.high && paper.value < ours.value;
  const bool fits_paper = intervals_overlap(paper, in_authors_test).outcome == Outcome::reproduced;
  return fmt::format(
      "We count any loss of time. The authors' published test counts a path only if it is 5% "
      "longer over the ground, and draws other winds. That gives {:.2g} per million ({:.2g} to "
      "{:.2g}){}. {}",
      in_authors_test.value, in_authors_test.interval.low, in_authors_test.interval.high,
      explains && !fits_paper ? ", so the paper's figure lies between the two" : "",
      explains ? "A looser test is the likely cause, but that is not known."
               : "That does not explain the paper's figure.");
}

Row rate_row(Entry sampler, Entry rule, std::uint64_t wrong, std::uint64_t total) {
  const Estimate rate = proportion(wrong, total, 1e6);
  return {std::move(sampler),
          std::move(rule),
          wrong,
          decimals(rate.value, 1),
          decimals(rate.interval.low, 1),
          decimals(rate.interval.high, 1)};
}

void add_error_claims(Findings& findings, std::string_view reading, const ErrorCounts& counts,
                      const Estimate& in_authors_test, std::uint64_t total) {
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
  findings.claims.push_back(
      {"original_table_errors",
       reading,
       "The original table errs 3 times in a million",
       "per million",
       3,
       original,
       rare,
       total < paper_search_size ? too_few : cause_note(paper, original, in_authors_test),
       {},
       "the original table's errors"});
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
  Table rates{
      {"sampler", "tolerance", "original wrong", "per million", "low", "high", "corrected wrong"}};
  Table others{{"sampler", "problems", "three turns win", "per cent",
                exhaustive ? "direct misses goal or optimum" : "direct misses goal"}};
  constexpr const char* authors_rule = "5% longer over the ground";
  const std::uint64_t authors_total = authors_test_factor * total;
  const std::uint64_t authors_failures = count_authors_failures(plan.seed, authors_total);
  Table rules{{"sampler", "an error is", "errors", "per million", "low", "high"},
              rate_row("the authors' test", authors_rule, authors_failures, authors_total)};
  for (const std::string_view reading : readings) {
    const Sampler& sampler = find_sampler(reading);
    const auto counts = sweep<ErrorCounts>(
        fmt::format("errors, {}", reading), total, [&](ErrorCounts& sum, std::uint64_t i) {
          count_errors(sum, sampler.draw(plan.seed, i), exhaustive);
        });
    add_error_claims(findings, reading, counts, proportion(authors_failures, authors_total, 1e6),
                     total);
    rules.push_back(rate_row(reading, "any loss of time", counts.original[0], total));
    rules.push_back(rate_row(reading, authors_rule, counts.by_authors_rule, total));
    if (counts.direct_wrong > 0)
      findings.failures.push_back(
          fmt::format("direct is wrong on {} problems", counts.direct_wrong));
    for (std::size_t t = 0; t < tolerances.size(); ++t) {
      rates.push_back(rate_row(reading, digits(tolerances[t], 6), counts.original[t], total));
      rates.back().emplace_back(counts.corrected[t]);
    }
    others.push_back({reading, total, counts.three_turns,
                      decimals(proportion(counts.three_turns, total, 100).value, 2),
                      counts.direct_wrong});
  }
  findings.paragraphs = {
      fmt::format("{} problems for each reading. Algorithm 1 runs with bracketed roots here, not "
                  "the paper's Newton starts, so that any error is the table's. "
                  "It is compared with the best of the four words from {}. A path is wrong if it "
                  "misses the goal, or is slower by more than the tolerance times the best time.",
                  with_commas(total),
                  exhaustive ? "the exhaustive solver"
                             : "the direct solver, or the bracketed baseline where three turns win "
                               "(--full uses the exhaustive solver)"),
      "The paper does not say what it counted as an error. The authors' comparison test of June "
      "2023 (castacks/trochoids, commit 7461959) draws the curvature uniformly in [0.001, 0.1], "
      "with an airspeed of 50 and wind components within 35 either way. It fails a path only if "
      "its length over the ground is more than 5% above the other's. The second table applies that "
      "rule, with our solvers, and gives that test ten times as many problems. We do not know that "
      "it gave the paper's figure."};
  findings.tables = {
      {"error_rates", "Errors against the tolerance, with 95% intervals", rates},
      {"error_rules",
       "The original table's errors by our rule and by the authors', with 95% intervals", rules},
      {"three_turns", "Problems on which four words are not enough", others}};
  return findings;
}

}  // namespace trochoid::detail
