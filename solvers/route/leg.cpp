#include "solvers/route/leg.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solvers/angles.hpp"
#include "solvers/tolerance.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/flight_times.hpp"
#include "trochoid/frames.hpp"

namespace trochoid::detail {
namespace {

double seconds_of(const Flight& flight) {
  return flight.ok() ? flight.trajectory.time() : infinity;
}

struct LevelFlight {
  double time;
  bool three_turns;
};

// The batch solver refuses strong wind, so those problems go one at a time.
std::vector<LevelFlight> level_flights(const std::vector<Problem>& problems) {
  std::vector<Solution> solutions(problems.size());
  solve_direct(problems, solutions);
  std::vector<LevelFlight> flights(problems.size());
  for (std::size_t i = 0; i < problems.size(); ++i) {
    const Path& path = solutions[i].path;
    flights[i] = {solutions[i].ok() ? path.time() : seconds_of(solve_flight({problems[i]})),
                  turns(path.word)[1] != 0};
  }
  return flights;
}

std::vector<Pose> poses_at(const Pose& place, const Headings& headings) {
  std::vector<Pose> poses;
  poses.reserve(headings.size());
  for (const double heading : headings) poses.push_back({place.x, place.y, heading});
  return poses;
}

// Two goal headings with an edge between them. The time jumps where a loop becomes necessary, and
// has a corner where a straight gives way to a third turn.
struct EdgeBracket {
  double fast;
  double slow;
  /// At a jump, a time between the two sides'. At a corner, nothing.
  std::optional<double> divide;
  bool fast_has_three_turns;

  void narrow(double heading, LevelFlight flight) {
    const bool like_fast =
        divide ? flight.time < *divide : flight.three_turns == fast_has_three_turns;
    (like_fast ? fast : slow) = heading;
  }
};

}  // namespace

Request RouteLeg::request(double start, double goal) const {
  Request request = request_;
  request.problem.start.heading = start;
  request.problem.goal.heading = goal;
  return request;
}

double RouteLeg::time(double start, double goal) const {
  return seconds_of(solve_flight(request(start, goal)));
}

std::vector<double> RouteLeg::level_times(const Headings& starts, const Headings& goals) const {
  const Problem& leg = problem();
  if (validate(leg) == Status::ok) {
    return flight_times(poses_at(leg.start, starts), poses_at(leg.goal, goals),
                        {leg.wind, leg.airspeed, leg.radius});
  }
  std::vector<double> times;
  for (const LevelFlight& flight : level_flights(pairs(starts, goals)))
    times.push_back(flight.time);
  return times;
}

Headings RouteLeg::edges(const Headings& starts, const Headings& goals, double precision) const {
  if (goals.size() < 2 || stays_far()) return {};
  // A smooth time changes by a few of these for each radian of heading.
  const double radian_time = problem().radius / problem().airspeed;
  const std::vector<Problem> problems = pairs(starts, goals);
  const std::vector<LevelFlight> flights = level_flights(problems);
  std::vector<EdgeBracket> brackets;
  std::vector<Problem> probes;
  double widest = 0;
  for (std::size_t i = 1; i < flights.size(); ++i) {
    if (i % goals.size() == 0) continue;
    const auto [fast, slow] =
        flights[i - 1].time < flights[i].time ? std::pair(i - 1, i) : std::pair(i, i - 1);
    EdgeBracket bracket{
        problems[fast].goal.heading, problems[slow].goal.heading, {}, flights[fast].three_turns};
    const double width = std::abs(bracket.slow - bracket.fast);
    const double rise = flights[slow].time - flights[fast].time;
    if (rise > radian_time * (0.01 + 8 * width))
      bracket.divide = flights[fast].time + std::min(rise / 2, 3 * radian_time);
    if (!bracket.divide && flights[fast].three_turns == flights[slow].three_turns) continue;
    brackets.push_back(bracket);
    probes.push_back(problems[i]);
    widest = std::max(widest, width);
  }
  while (widest > precision) {
    for (std::size_t i = 0; i < brackets.size(); ++i)
      probes[i].goal.heading = (brackets[i].fast + brackets[i].slow) / 2;
    const std::vector<LevelFlight> middles = level_flights(probes);
    for (std::size_t i = 0; i < brackets.size(); ++i)
      brackets[i].narrow(probes[i].goal.heading, middles[i]);
    widest /= 2;
  }
  Headings found;
  for (const EdgeBracket& bracket : brackets) found.push_back(bracket.fast);
  return found;
}

std::vector<Problem> RouteLeg::pairs(const Headings& starts, const Headings& goals) const {
  std::vector<Problem> problems;
  problems.reserve(starts.size() * goals.size());
  for (const double start : starts) {
    for (const double goal : goals) problems.push_back(request(start, goal).problem);
  }
  return problems;
}

// There are no edges while the goal, seen from the air, stays beyond 4 radii. It is met by the time
// that it takes to reach it from 2 radii farther off, after two whole turns.
bool RouteLeg::stays_far() const {
  const Problem& leg = problem();
  if (validate(leg) != Status::ok) return false;
  const WindFrameProblem frame = to_wind_frame(leg);
  const double latest = (std::hypot(frame.x, frame.y) + 2 + 2 * two_pi) / (1 - frame.wind_ratio);
  const double drift = std::clamp(frame.x, 0.0, frame.wind_ratio * latest);
  return std::hypot(frame.x - drift, frame.y) > 4;
}

}  // namespace trochoid::detail
