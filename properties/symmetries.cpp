#include "properties/symmetries.hpp"

#include <cmath>
#include <utility>

#include "properties/generators.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::symmetry {

Solved translated(Solved flight) {
  const double x = flight.problem.radius * any_decimal(1000);
  const double y = -flight.problem.radius * any_decimal(1000);
  for (Pose* pose : {&flight.problem.start, &flight.problem.goal})
    *pose = {pose->x + x, pose->y + y, pose->heading};
  return flight;
}

Solved rotated(Solved flight) {
  const double angle = any_angle();
  const auto turn = [&](const Pose& pose) {
    return Pose{pose.x * std::cos(angle) - pose.y * std::sin(angle),
                pose.x * std::sin(angle) + pose.y * std::cos(angle), pose.heading + angle};
  };
  Problem& problem = flight.problem;
  const Pose wind = turn({problem.wind.x, problem.wind.y});
  problem = {
      turn(problem.start), turn(problem.goal), {wind.x, wind.y}, problem.airspeed, problem.radius};
  return flight;
}

Solved reflected(Solved flight) {
  for (Pose* pose : {&flight.problem.start, &flight.problem.goal})
    *pose = {pose->x, -pose->y, -pose->heading};
  flight.problem.wind.y = -flight.problem.wind.y;
  flight.path.word = mirrored(flight.path.word);
  return flight;
}

Solved scaled(Solved flight) {
  const double length = std::pow(7.0, any_index(9) - 4);
  const double speed = std::pow(3.0, any_index(9) - 4);
  Problem& problem = flight.problem;
  for (double* metres :
       {&problem.start.x, &problem.start.y, &problem.goal.x, &problem.goal.y, &problem.radius})
    *metres *= length;
  for (double* rate : {&problem.wind.x, &problem.wind.y, &problem.airspeed}) *rate *= speed;
  for (double& duration : flight.path.durations) duration *= length / speed;
  return flight;
}

Solved reversed(Solved flight) {
  Problem& problem = flight.problem;
  std::swap(problem.start, problem.goal);
  problem.start.heading += pi;
  problem.goal.heading += pi;
  problem.wind = {-problem.wind.x, -problem.wind.y};
  std::swap(flight.path.durations[0], flight.path.durations[2]);
  // Flown backwards, a left turn is a right turn, and the last comes first.
  if (turns(flight.path.word)[0] == turns(flight.path.word)[2])
    flight.path.word = mirrored(flight.path.word);
  return flight;
}

}  // namespace trochoid::detail::symmetry
