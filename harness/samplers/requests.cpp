#include "harness/samplers/requests.hpp"

#include <cmath>

#include "harness/samplers/hard.hpp"
#include "harness/samplers/portable.hpp"
#include "solvers/angles.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

double radian_time_of(const Problem& problem) { return problem.radius / problem.airspeed; }

// Keeps the wind's direction, so that what was aimed along it still is.
void set_wind_ratio(Problem& problem, double ratio) {
  const Planar wind{problem.wind.x, problem.wind.y};
  const Planar along = wind.length() > 0 ? (1 / wind.length()) * wind : Planar{1, 0};
  problem.wind = {ratio * problem.airspeed * along.x, ratio * problem.airspeed * along.y};
}

void maybe_strengthen_wind(Problem& problem, Choices& choices) {
  const int kind = choices.index(8);
  if (kind == 4 || kind == 5) set_wind_ratio(problem, choices.between(1, 3));
  if (kind == 6) set_wind_ratio(problem, choices.near(1));
  if (kind == 7) set_wind_ratio(problem, choices.magnitude(0, 2));
}

// By the clock, by a climb or by a descent.
void hold_until(Request& request, double seconds, Choices& choices) {
  const int kind = choices.index(4);
  if (kind < 2) {
    request.not_before = seconds;
    return;
  }
  const double rate = request.problem.airspeed / 8;
  request.problem.start_altitude = 0;
  request.problem.goal_altitude = kind == 2 ? rate * seconds : -rate * seconds;
  (kind == 2 ? request.climb_rate : request.sink_rate) = rate;
}

}  // namespace

Request free_request(const Problem& problem) { return {.problem = problem, .free_heading = true}; }

Request storm_request(const Problem& problem, Choices& choices) {
  Problem calm = problem;
  calm.wind = {};
  const double time = solve_direct(calm).path.time();
  Problem storm = problem;
  set_wind_ratio(storm, choices.between(1, 3));
  storm.goal.x += storm.wind.x * time;
  storm.goal.y += storm.wind.y * time;
  return {storm};
}

Request timed_request(const Problem& problem, Choices& choices) {
  const double delay = choices.between(0, 2 * two_pi) * radian_time_of(problem);
  return {.problem = problem, .not_before = solve_direct(problem).path.time() + delay};
}

Request hard_request(Choices& choices) {
  Request request{hard_conditions(choices)};
  Problem& problem = request.problem;
  maybe_strengthen_wind(problem, choices);
  problem.goal = hard_goal(choices, problem, 2);
  request.free_heading = choices.one_in(2);
  if (choices.one_in(2)) {
    const double circles = choices.one_in(8) ? choices.index(1000) : choices.index(3);
    hold_until(request, (choices.arc() + two_pi * circles) * radian_time_of(problem), choices);
  }
  return request;
}

double FlownRequest::time() const {
  double total = 0;
  for (const Segment& segment : segments) total += segment.duration;
  return total;
}

FlownRequest flown_request(Choices& choices) {
  FlownRequest flown{{hard_conditions(choices)}, {}};
  Problem& problem = flown.request.problem;
  maybe_strengthen_wind(problem, choices);
  const int count = 1 + choices.index(choices.one_in(4) ? 5 : 3);
  PortableFlight flight{problem.radius, problem.start.heading};
  for (int i = 0; i < count; ++i) {
    const int turn = choices.index(3) - 1;
    const double length = turn == 0 ? choices.distance(2) : choices.arc();
    const double seconds = length * radian_time_of(problem);
    flown.segments.push_back({turn, seconds});
    flight.fly(turn, seconds / radian_time_of(problem),
               seconds * Planar{problem.wind.x, problem.wind.y});
  }
  problem.goal = {problem.start.x + flight.moved.x, problem.start.y + flight.moved.y,
                  flight.heading};
  flown.request.free_heading = choices.one_in(2);
  if (choices.one_in(2)) {
    const double share = choices.one_in(2) ? 1 : 1 - choices.magnitude(-3, 0);
    hold_until(flown.request, share * flown.time(), choices);
  }
  return flown;
}

Request with_rounded_poses(Request request, double within, Choices& choices) {
  const auto error = [&] {
    return within / 10 * (choices.one_in(2) ? choices.between(-1, 1) : choices.one_of({0, 1, -1}));
  };
  for (Pose* pose : {&request.problem.start, &request.problem.goal}) {
    pose->x += error();
    pose->y += error();
    pose->heading += error() / request.problem.radius;
  }
  request.within = within;
  return request;
}

}  // namespace trochoid::detail
