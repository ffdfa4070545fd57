#include "harness/suite/suite.hpp"

#include <fmt/format.h>

#include <array>
#include <set>
#include <stdexcept>

#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/judge/jumps.hpp"
#include "harness/running/parallel.hpp"
#include "harness/suite/accepted_times.hpp"
#include "harness/suite/cases.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/range.hpp"

namespace trochoid::detail {
namespace {

constexpr double suite_tolerance = 1e-6;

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

std::string spans_accepted(const Problem& problem, Promise promise) {
  std::string text;
  for (const auto [low, high] : accepted_times(problem, {promise, {}, suite_tolerance}))
    text += fmt::format("{}{:.9g}:{:.9g}", text.empty() ? "" : " ", low, high);
  return text;
}

bool is_everyday(const TestCase& test) {
  return !test.by_a_hair && Range{.everyday = true}.contains(test.problem);
}

std::string row_of(const TestCase& test, std::uint64_t number) {
  const Problem& problem = test.problem;
  const Path best = certified_path(problem);
  const Path four = best_of_four(problem);
  std::string row;
  append_problem(row, {.id = true}, fmt::format("{}-{}", test.tag, number), problem);
  append_row(row, "", name(best.word), best.durations[0], best.durations[1], best.durations[2],
             with_digits(best.time(), 12), time_across(problem, best, Promise::optimal),
             with_digits(has_three_turns(best.word) ? four.time() : best.time(), 12),
             time_across(problem, four, Promise::best_of_four), test.tag,
             is_everyday(test) ? "everyday" : "extreme", spans_accepted(problem, Promise::optimal),
             spans_accepted(problem, Promise::best_of_four));
  return row;
}

}  // namespace

std::string suite_csv(bool in_wind) {
  std::vector<TestCase> cases;
  std::set<std::string> seen;
  for (const TestCase& test : test_cases(in_wind)) {
    if (seen.insert(as_flags(test.problem)).second) cases.push_back(test);
  }
  std::array<std::string, 2> tiers;
  std::size_t next = 0;
  map_blocks(
      {0, cases.size()}, 1, [&](IndexRange one) { return row_of(cases[one.begin], one.end); },
      [&](const std::string& row) { tiers[is_everyday(cases[next++]) ? 0 : 1] += row; });
  return problem_header({.id = true}) +
         ",word,t1,t2,t3,time,other_time,four_word_time,other_four_word_time,tag,tier,"
         "accepted,accepted_of_four\n" +
         tiers[0] + tiers[1];
}

}  // namespace trochoid::detail
