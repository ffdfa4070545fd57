#include "solvers/route/leg.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "solvers/angles.hpp"
#include "solvers/three_turns.hpp"
#include "solvers/tolerance.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/flight_times.hpp"
#include "trochoid/frames.hpp"

namespace trochoid::detail {
namespace {

/// A miss is charged as flying this many times as far. Otherwise the search would cut every corner
/// by all that is allowed, where it should only keep rounding from adding a loop.
constexpr double miss_charge = 4;

struct LevelFlight {
  double time;
  bool three_turns;
};

// `headings(i)` gives the two of flight i. The problems go in blocks that stay in the cache.
template <class HeadingPairs>
std::vector<LevelFlight> level_flights(const Problem& leg, std::size_t count,
                                       HeadingPairs headings) {
  constexpr std::size_t block = 256;
  std::vector<Problem> problems(std::min(count, block), leg);
  std::vector<Solution> solutions(problems.size());
  std::vector<LevelFlight> flights(count);
  for (std::size_t first = 0; first < count; first += block) {
    const std::size_t size = std::min(block, count - first);
    for (std::size_t i = 0; i < size; ++i)
      std::tie(problems[i].start.heading, problems[i].goal.heading) = headings(first + i);
    solve_direct(std::span(problems).first(size), std::span(solutions).first(size));
    for (std::size_t i = 0; i < size; ++i) {
      const Path& path = solutions[i].path;
      flights[first + i] = {path.time(), has_three_turns(path.word)};
      if (solutions[i].ok()) continue;
      // The batch solver refuses strong wind.
      const Flight flight = solve_flight({problems[i]});
      flights[first + i].time = flight.ok() ? flight.trajectory.time() : infinity;
    }
  }
  return flights;
}

// In a row for each goal.
std::vector<LevelFlight> all_flights(const Problem& leg, const Headings& starts,
                                     const Headings& goals) {
  return level_flights(leg, starts.size() * goals.size(), [&](std::size_t i) {
    return std::pair(starts[i % starts.size()], goals[i / starts.size()]);
  });
}

std::vector<double> times_of(const std::vector<LevelFlight>& flights) {
  std::vector<double> times(flights.size());
  std::ranges::transform(flights, times.begin(), &LevelFlight::time);
  return times;
}

std::vector<Pose> poses_at(const Pose& place, const Headings& headings) {
  std::vector<Pose> poses;
  poses.reserve(headings.size());
  for (const double heading : headings) poses.push_back({place.x, place.y, heading});
  return poses;
}

double miss_of(const Flight& flight, const Problem& asked) {
  const Pose& end = flight.trajectory.problem().goal;
  if (end == asked.goal) return 0;
  return std::max(
      std::hypot(end.x - asked.goal.x, end.y - asked.goal.y),
      asked.radius * std::abs(std::remainder(end.heading - asked.goal.heading, two_pi)));
}

// There are no edges while the goal, seen from the air, stays beyond 4 radii. It is met by the time
// that it takes to reach it from 2 radii farther off, after two whole turns.
bool stays_far(const Problem& leg) {
  if (validate(leg) != Status::ok) return false;
  const WindFrameProblem frame = to_wind_frame(leg);
  const double latest = (std::hypot(frame.x, frame.y) + 2 + 2 * two_pi) / (1 - frame.wind_ratio);
  const double drift = std::clamp(frame.x, 0.0, frame.wind_ratio * latest);
  return std::hypot(frame.x - drift, frame.y) > 4;
}

}  // namespace

RouteLeg::RouteLeg(const Request& request)
    : request_(request),
      climb_time_(earliest_allowed(request)),
      is_close_(!stays_far(request.problem)) {
  request_.within = 0;
}

Request RouteLeg::request(double start, double goal) const {
  Request request = request_;
  request.problem.start.heading = start;
  request.problem.goal.heading = goal;
  return request;
}

double RouteLeg::miss(double start, double goal) const {
  const Request asked = request(start, goal);
  return miss_of(solve_flight(asked), asked.problem);
}

double RouteLeg::cost(double start, double goal) const {
  const Request asked = request(start, goal);
  const Flight flight = solve_flight(asked);
  if (!flight.ok()) return infinity;
  return flight.trajectory.time() +
         miss_charge * miss_of(flight, asked.problem) / problem().airspeed;
}

// At the best speed over the ground, to the nearest place that counts as the goal.
double RouteLeg::near_miss_bound() const {
  if (request_.within == 0) return infinity;
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem();
  return (std::hypot(goal.x - start.x, goal.y - start.y) - request_.within) /
         (airspeed + std::hypot(wind.x, wind.y));
}

LegTable RouteLeg::table(const Headings& starts, const Headings& goals) const {
  const Problem& leg = problem();
  if (validate(leg) != Status::ok) return {times_of(all_flights(leg, starts, goals))};
  // A path's headings, flown in the opposite order, cover the same ground in the same time. So the
  // goals' headings can stand first, and give the rows.
  return {flight_times(poses_at(leg.start, goals), poses_at(leg.goal, starts),
                       {leg.wind, leg.airspeed, leg.radius})};
}

LegTable RouteLeg::table_with_brackets(const Headings& starts, const Headings& goals) const {
  if (goals.size() < 2 || !is_close_) return table(starts, goals);
  const std::vector<LevelFlight> flights = all_flights(problem(), starts, goals);
  LegTable table{times_of(flights)};
  for (std::size_t goal = 1; goal < goals.size(); ++goal) {
    // A smooth time changes by a few radians' turning for each radian of heading.
    const double smooth_rise = radian_time() * (0.01 + 8 * (goals[goal] - goals[goal - 1]));
    for (std::size_t start = 0; start < starts.size(); ++start) {
      const auto flight = [&](std::size_t to) { return flights[to * starts.size() + start]; };
      const auto [fast, slow] = flight(goal - 1).time < flight(goal).time
                                    ? std::pair(goal - 1, goal)
                                    : std::pair(goal, goal - 1);
      EdgeBracket bracket{start, fast, slow, {}, flight(fast).three_turns};
      if (const double rise = flight(slow).time - flight(fast).time; rise > smooth_rise)
        bracket.divide = flight(fast).time + std::min(rise / 2, 3 * radian_time());
      if (bracket.divide || flight(fast).three_turns != flight(slow).three_turns)
        table.brackets.push_back(bracket);
    }
  }
  return table;
}

Headings RouteLeg::edges(const Headings& starts, const Headings& goals,
                         std::span<const EdgeBracket> brackets, double precision) const {
  Headings fast;
  Headings slow;
  double widest = 0;
  for (const EdgeBracket& bracket : brackets) {
    fast.push_back(goals[bracket.fast_goal]);
    slow.push_back(goals[bracket.slow_goal]);
    widest = std::max(widest, std::abs(slow.back() - fast.back()));
  }
  const auto halfway = [&](std::size_t i) {
    return std::pair(starts[brackets[i].start], (fast[i] + slow[i]) / 2);
  };
  while (widest > precision) {
    const std::vector<LevelFlight> middles = level_flights(problem(), brackets.size(), halfway);
    for (std::size_t i = 0; i < brackets.size(); ++i) {
      const bool like_fast = brackets[i].divide
                                 ? middles[i].time < *brackets[i].divide
                                 : middles[i].three_turns == brackets[i].fast_has_three_turns;
      (like_fast ? fast : slow)[i] = halfway(i).second;
    }
    widest /= 2;
  }
  return fast;
}

}  // namespace trochoid::detail
