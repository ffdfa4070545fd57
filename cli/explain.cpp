#include "cli/explain.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/files/table_file.hpp"
#include "harness/record/record.hpp"
#include "harness/text/table.hpp"
#include "harness/text/text.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::cli {
namespace {

std::string describe_segment(const DriftSegment& segment, double radius, LongPath test,
                             bool has_cell) {
  const std::string text = fmt::format("  {:.6g} to {:.6g} m: the goal comes within {:.4g} R",
                                       segment.from, segment.to, segment.closest_approach / radius);
  if (segment.to == 0 && has_cell && segment.closest_approach <= 4 * radius)
    return text + "; the air is still, so they meet here\n";
  if (test == LongPath::four_radii && segment.closest_approach <= 4 * radius)
    return text + ", which fails the 4R check\n";
  if (!segment.aircraft_time)
    return text + (has_cell ? "; the last segment, so they meet here\n"
                            : ", and is not long at the start\n");
  return fmt::format(
      "{}; to its end the aircraft needs {:.6g} s and the goal {:.6g} s, so they meet {}\n", text,
      *segment.aircraft_time, *segment.goal_time,
      *segment.aircraft_time <= *segment.goal_time ? "here" : "later");
}

std::string describe_candidates(const Problem& problem, WordSet listed, const Solution& solution) {
  detail::Table table{{"word", "t1 (s)", "t2 (s)", "t3 (s)", "time (s)", "Algorithm 1", ""}};
  for (const Word word : all_words) {
    const bool chosen = solution.ok() && solution.path.word == word;
    const Solution candidate = chosen ? solution : solve_exhaustive(problem, {word});
    const auto [first, middle, last] = candidate.path.durations;
    table.push_back({name(word)});
    for (const double seconds : {first, middle, last, candidate.path.time()}) {
      table.back().push_back(candidate.ok() ? fmt::format("{:.9f}", seconds) : "-");
    }
    table.back().emplace_back(listed.contains(word) ? "tries it" : "skips it");
    table.back().emplace_back(chosen ? "<- returned" : "");
  }
  return detail::aligned(table);
}

std::string why_no_row(const detail::SectorTable& table) {
  if (!table.is_the_papers_kind())
    return "No row applies, so all six words are tried. In wind, only a goal that stays long has "
           "one\n";
  return fmt::format("No cell: {} the table does not apply, and all four words are tried\n",
                     table.long_path() == LongPath::four_radii
                         ? "within 4R"
                         : "the goal is not long until it is met, so");
}

std::string explain_problem(const Problem& problem, const Solver& solver,
                            const Solution& solution) {
  const WindFrameProblem frame = to_wind_frame(problem);
  const auto own = detail::table_of(solver);
  const detail::SectorTable table = own ? *own : corrected_table();
  Classification trace;
  const detail::SectorTable::Row* const row = table.find_row(problem, &trace);
  std::string text = fmt::format(
      "Wind frame: goal at ({:.6g}, {:.6g}) R, headings {:.6g} and {:.6g} rad, wind {:.6g} of "
      "airspeed\n",
      frame.x, frame.y, frame.start_heading, frame.goal_heading, frame.wind_ratio);
  text += trace.transition_points.empty()
              ? "Transition points: none\n"
              : fmt::format("Transition points, in metres of the goal's drift: {:.6g}\n",
                            fmt::join(trace.transition_points, ", "));
  text += "Segments:\n";
  for (const DriftSegment& segment : trace.segments)
    text += describe_segment(segment, problem.radius, table.long_path(), row != nullptr);

  const WordSet listed = table.words_of(row);
  text += row != nullptr
              ? fmt::format("Cell {} of {} lists: {}\n", row_name(table, *row),
                            own ? "the solver's table" : "the corrected table", to_string(listed))
              : why_no_row(table);
  text += fmt::format("Candidates, each word's fastest path, for solver {}:\n",
                      detail::printable(solver.name));
  text += describe_candidates(problem, listed, solution);
  return text;
}

std::string explain_request(const Request& request, const Flight& flight) {
  std::string text = "This is beyond the paper's problem, so Algorithm 1 does not apply\n";
  const Flight soonest = solve_flight({request.problem, request.free_heading});
  if (earliest_allowed(request) > 0)
    text += fmt::format("First time allowed: {:.9f} s\n", earliest_allowed(request));
  if (soonest.ok() && (earliest_allowed(request) > 0 || request.within > 0)) {
    text += fmt::format("The fastest exact level flight: {} in {:.9f} s\n",
                        soonest.trajectory.word(), soonest.trajectory.time());
  }
  if (!flight.ok()) return text;
  const Pose& end = flight.trajectory.problem().goal;
  return text +
         fmt::format("Returned: {} in {:.9f} s, to ({:.9g}, {:.9g}) with heading {:.9g} rad\n",
                     flight.trajectory.word(), flight.trajectory.time(), end.x, end.y, end.heading);
}

}  // namespace

std::string explain(const Request& request, const Solver& solver, const Flight& flight) {
  std::string text =
      detail::is_papers_problem(request)
          ? explain_problem(request.problem, solver,
                            {flight.status, flight.trajectory.as_path().value_or(Path{})})
          : explain_request(request, flight);
  if (flight.ok())
    text += fmt::format("Ground length: {:.9g} m\n", flight.trajectory.ground_length());
  text.pop_back();
  return "# " + detail::replace_all(text, "\n", "\n# ") + '\n';
}

}  // namespace trochoid::cli
