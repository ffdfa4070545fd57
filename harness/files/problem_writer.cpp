#include "harness/files/problem_writer.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/csv/csv_writer.hpp"

namespace trochoid::detail {

namespace {

// An empty cell would read back as a term that was left out.
void append_optional(std::string& csv, bool has_column, std::optional<double> value) {
  if (!has_column) return;
  csv += ',';
  if (value && !std::isfinite(*value)) csv += '?';
  if (value) append_cell(csv, *value);
}

std::size_t duration_columns(ProblemColumns columns) {
  return columns.is_timed() || columns.long_words ? Trajectory::max_segments : 3;
}

}  // namespace

std::string problem_header(ProblemColumns columns) {
  return fmt::format("{}x0,y0,psi0,x1,y1,psi1,wind_x,wind_y,airspeed,radius{}{}{}{}{}",
                     columns.id ? "id," : "", columns.altitude ? ",z0,z1" : "",
                     columns.not_before ? ",not_before" : "",
                     columns.climb_rate ? ",climb_rate" : "", columns.sink_rate ? ",sink_rate" : "",
                     columns.within ? ",within" : "");
}

void append_request(std::string& csv, ProblemColumns columns, std::string_view id,
                    const Request& request) {
  if (columns.id) append_cells(csv, id, "");
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] =
      request.problem;
  append_cells(csv, start.x, start.y, start.heading, goal.x, goal.y, "");
  if (request.free_heading) {
    csv += "free";
  } else {
    append_cell(csv, goal.heading);
  }
  append_cells(csv, "", wind.x, wind.y, airspeed, radius);
  if (columns.altitude) append_cells(csv, "", start_altitude, goal_altitude);
  append_optional(csv, columns.not_before, request.not_before);
  append_optional(csv, columns.climb_rate, request.climb_rate);
  append_optional(csv, columns.sink_rate, request.sink_rate);
  append_optional(csv, columns.within, request.within);
}

std::string solution_header(ProblemColumns columns) {
  std::string header = problem_header(columns) + ",solver,status,word";
  for (std::size_t i = 0; i < duration_columns(columns); ++i) header += fmt::format(",t{}", i + 1);
  return header + (columns.is_timed() ? ",time,late_by\n" : ",time\n");
}

void append_answer(std::string& csv, ProblemColumns columns, const ProblemRow& row,
                   const AnswerCells& answer) {
  const auto& [solver, status, trajectory, time] = answer;
  const std::span<const Segment> segments = trajectory.segments();
  append_request(csv, columns, row.id, row.request);
  append_cells(csv, "", solver, status, trajectory.word(), "");
  for (std::size_t i = 0; i < duration_columns(columns); ++i) {
    if (i < segments.size()) append_cell(csv, segments[i].duration);
    csv += ',';
  }
  if (time) append_cell(csv, *time);
  if (columns.is_timed()) csv += ',';
  if (!segments.empty() && !row.fault && earliest_allowed(row.request) > 0)
    append_cell(csv, late_by(row.request, trajectory));
  csv += '\n';
}

void append_solution(std::string& csv, ProblemColumns columns, const ProblemRow& row,
                     std::string_view solver, const Flight& flight) {
  if (row.fault || !flight.ok())
    return append_answer(csv, columns, row,
                         {solver, row.fault ? row.fault->status : name(flight.status)});
  append_answer(csv, columns, row,
                {solver, name(flight.status), flight.trajectory, flight.trajectory.time()});
}

double late_by(const Request& request, const Trajectory& trajectory) {
  const double seconds = trajectory.time() - earliest_allowed(request);
  return seconds > 1e-12 * trajectory.time() ? seconds : 0;
}

std::string as_flags(const Problem& problem) {
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  return fmt::format("--start {},{},{} --goal {},{},{} --wind {},{} --airspeed {} --radius {}",
                     start.x, start.y, start.heading, goal.x, goal.y, goal.heading, wind.x, wind.y,
                     airspeed, radius);
}

}  // namespace trochoid::detail
