#include "harness/files/problem_writer.hpp"

#include <fmt/format.h>

#include "harness/csv/csv_writer.hpp"

namespace trochoid::detail {

std::string problem_header(ProblemColumns columns) {
  return fmt::format("{}x0,y0,psi0,x1,y1,psi1,wind_x,wind_y,airspeed,radius{}",
                     columns.id ? "id," : "", columns.altitude ? ",z0,z1" : "");
}

void append_problem(std::string& csv, ProblemColumns columns, std::string_view id,
                    const Problem& problem) {
  if (columns.id) {
    append_cell(csv, id);
    csv += ',';
  }
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  append_cells(csv, start.x, start.y, start.heading, goal.x, goal.y, goal.heading, wind.x, wind.y,
               airspeed, radius);
  if (columns.altitude) append_cells(csv, "", start_altitude, goal_altitude);
}

std::string solution_header(ProblemColumns columns) {
  return problem_header(columns) + ",solver,status,word,t1,t2,t3,time\n";
}

void append_solution(std::string& csv, ProblemColumns columns, const ProblemRow& row,
                     std::string_view solver, const Solution& solution) {
  append_problem(csv, columns, row.id, row.problem);
  csv += ',';
  if (row.fault || !solution.ok()) {
    append_row(csv, solver, row.fault ? row.fault->status : name(solution.status), "", "", "", "",
               "");
    return;
  }
  const auto& [first, middle, last] = solution.path.durations;
  append_row(csv, solver, name(Status::ok), name(solution.path.word), first, middle, last,
             solution.path.time());
}

std::string as_flags(const Problem& problem) {
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  return fmt::format("--start {},{},{} --goal {},{},{} --wind {},{} --airspeed {} --radius {}",
                     start.x, start.y, start.heading, goal.x, goal.y, goal.heading, wind.x, wind.y,
                     airspeed, radius);
}

}  // namespace trochoid::detail
