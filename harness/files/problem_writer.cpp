#include "harness/files/problem_writer.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/csv/csv_writer.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {

namespace {

// An empty cell would read back as a term that was left out.
void append_term(std::string& csv, const FurtherTerm& term, const Request& request) {
  const std::optional<double> value =
      term.amount != nullptr ? request.*term.amount : term.of(request);
  csv += ',';
  if (value && !std::isfinite(*value)) csv += '?';
  if (value) append_cell(csv, *value);
}

std::string_view status_of(const Record& record) {
  if (record.reply.kind == Reply::Kind::refusal) return record.reply.message;
  if (record.fault) return record.fault->status;
  return is_mishap(record.finding.cause) ? name(Cause::unreadable) : name(Status::ok);
}

std::size_t duration_columns(ProblemColumns columns) {
  return columns.is_timed() || columns.long_words ? Trajectory::max_segments : 3;
}

}  // namespace

std::string problem_header(ProblemColumns columns) {
  std::string header = fmt::format("{}x0,y0,psi0,x1,y1,psi1,wind_x,wind_y,airspeed,radius{}",
                                   columns.id ? "id," : "", columns.altitude ? ",z0,z1" : "");
  for (const FurtherTerm& term : further_terms) {
    if (columns.has(term)) header += fmt::format(",{}", term.name);
  }
  return header;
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
  for (const FurtherTerm& term : further_terms) {
    if (columns.has(term)) append_term(csv, term, request);
  }
}

std::string solution_header(ProblemColumns columns) {
  std::string header = problem_header(columns) + ",solver,status,word";
  for (std::size_t i = 0; i < duration_columns(columns); ++i) header += fmt::format(",t{}", i + 1);
  return header + (columns.is_timed() ? ",time,late_by\n" : ",time\n");
}

void append_solution(std::string& csv, ProblemColumns columns, const Record& record,
                     std::string_view solver) {
  const Reply& reply = record.reply;
  const std::span<const Segment> segments = reply.segments;
  append_request(csv, columns, record.id, record.request);
  append_cells(csv, "", solver, status_of(record), reply.segments.word(), "");
  for (std::size_t i = 0; i < duration_columns(columns); ++i) {
    if (i < segments.size()) append_cell(csv, segments[i].duration);
    csv += ',';
  }
  if (reply.kind == Reply::Kind::path || reply.kind == Reply::Kind::time) {
    append_cell(csv, reply.amount);
  } else if (reply.is_bare_number() && !record.fault && !is_mishap(record.finding.cause)) {
    append_cell(csv, record.finding.time);
  }
  if (columns.is_timed()) csv += ',';
  if (columns.is_timed() && !segments.empty() && !record.fault) {
    if (const auto seconds = late_by(record.request, reply.segments.time()))
      append_cell(csv, *seconds);
  }
  csv += '\n';
}

std::optional<double> late_by(const Request& request, double time) {
  const double allowed = earliest_allowed(request);
  if (allowed == 0) return std::nullopt;
  const double seconds = time - allowed;
  if (seconds <= 1e-12 * time) return 0;
  if (request.not_before > 0) return seconds;
  Request level = request;
  level.problem.goal_altitude = level.problem.start_altitude;
  return solve_flight(level).trajectory.time() < allowed ? std::optional(seconds) : std::nullopt;
}

std::string flag_of(const FurtherTerm& term) { return "--" + replace_all(term.name, "_", "-"); }

std::string as_flags(const Request& request) {
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] =
      request.problem;
  std::string flags = fmt::format(
      "--start {},{},{} --goal {},{}{} --wind {},{} --airspeed {} --radius {}", start.x, start.y,
      start.heading, goal.x, goal.y, request.free_heading ? "" : fmt::format(",{}", goal.heading),
      wind.x, wind.y, airspeed, radius);
  if (ProblemColumns::of(request).altitude)
    flags += fmt::format(" --altitude {},{}", start_altitude, goal_altitude);
  for (const FurtherTerm& term : further_terms) {
    if (const auto value = term.of(request)) flags += fmt::format(" {} {}", flag_of(term), *value);
  }
  return flags;
}

}  // namespace trochoid::detail
