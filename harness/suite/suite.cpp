#include "harness/suite/suite.hpp"

#include <fmt/format.h>

#include <array>
#include <set>
#include <stdexcept>

#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/judge/jumps.hpp"
#include "harness/suite/cases.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/range.hpp"

namespace trochoid::detail {
namespace {

double with_digits(double value, int digits) {
  return parse_number(fmt::format("{:.{}g}", value, digits)).value;
}

// With as few digits as leave it certified.
Path certified_path(const Problem& problem) {
  const Path exact = solve_direct(problem).path;
  for (const int digits : {12, 17}) {
    Path path = exact;
    for (double& duration : path.durations)
      duration = duration < 1e-14 * exact.time() ? 0 : with_digits(duration, digits);
    if (certify(problem, {Status::ok, path}).certified()) return path;
  }
  throw std::logic_error("no certificate for " + as_flags(problem));
}

std::string time_across(const Problem& problem, const Path& path, Promise among) {
  const std::optional<double> time = time_across_jump({{problem}, path, among});
  return time ? fmt::format("{:.6g}", *time) : "";
}

}  // namespace

std::string suite_csv(bool in_wind) {
  std::array<std::string, 2> tiers;
  std::set<std::string> seen;
  for (const auto& [tag, problem, by_a_hair] : test_cases(in_wind)) {
    if (!seen.insert(as_flags(problem)).second) continue;
    const Path best = certified_path(problem);
    const Path four = best_of_four(problem);
    const bool everyday = !by_a_hair && Range{.everyday = true}.contains(problem);
    std::string& csv = tiers[everyday ? 0 : 1];
    append_problem(csv, {.id = true}, fmt::format("{}-{}", tag, seen.size()), problem);
    append_row(csv, "", name(best.word), best.durations[0], best.durations[1], best.durations[2],
               with_digits(best.time(), 12), time_across(problem, best, Promise::optimal),
               with_digits(has_three_turns(best.word) ? four.time() : best.time(), 12),
               time_across(problem, four, Promise::best_of_four), tag,
               everyday ? "everyday" : "extreme");
  }
  return problem_header({.id = true}) +
         ",word,t1,t2,t3,time,other_time,four_word_time,other_four_word_time,tag,tier\n" +
         tiers[0] + tiers[1];
}

}  // namespace trochoid::detail
