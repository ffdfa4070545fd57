#include "trochoid/classify.hpp"

#include <algorithm>
#include <boost/container/static_vector.hpp>
#include <cmath>

#include "solvers/angles.hpp"
#include "solvers/scaled_path.hpp"
#include "trochoid/frames.hpp"

namespace trochoid {
namespace {

using detail::infinity;
using detail::pi;

// The table holds beyond this many radii.
constexpr double long_path_distance = 4;

// The goal never drifts this far before it is met, and squares of such drifts stay finite.
constexpr double farthest_drift = 1e100;

// At a transition point an arc often vanishes. Rounding must not make it a full circle.
double arc(double angle) {
  constexpr double rounding = 1e-12;
  return detail::wrap_turn(angle + rounding) - rounding;
}

// The shorter of LSL and LSR in still air, to a goal more than 4 radii away.
double left_dubins_length(const WindFrameProblem& problem) {
  const auto [x, y, start, goal, wind_ratio] = problem;
  const double across_x = x + std::sin(start);
  const double across_y = y - std::cos(start);
  double shortest = infinity;
  for (const double last_turn : {1.0, -1.0}) {
    const double centre_x = across_x - last_turn * std::sin(goal);
    const double centre_y = across_y + last_turn * std::cos(goal);
    const double offset = 1 - last_turn;
    const double straight =
        std::sqrt(std::max(0.0, centre_x * centre_x + centre_y * centre_y - offset * offset));
    const double heading = std::atan2(centre_y * straight + centre_x * offset,
                                      centre_x * straight - centre_y * offset);
    shortest =
        std::min(shortest, arc(heading - start) + straight + arc(last_turn * (goal - heading)));
  }
  return shortest;
}

double dubins_length(WindFrameProblem problem, double drift) {
  problem.x -= drift;
  return std::min(left_dubins_length(problem), left_dubins_length(detail::mirror(problem)));
}

// A quadrant changes where the goal crosses a line through the start that is parallel or
// perpendicular to one of the two headings. It crosses each of the four at most once. Headings are
// known to `rounding`, and a line that close to the track, or to another line, is the same line.
auto transition_points(const WindFrameProblem& problem, double rounding) {
  boost::container::static_vector<double, 5> drifts;
  if (problem.wind_ratio == 0) return drifts;
  const auto add = [&](double drift) {
    if (!(drift > rounding * std::abs(problem.y) && drift < farthest_drift)) return;
    const auto place = std::lower_bound(drifts.begin(), drifts.end(), drift);
    if (place == drifts.end() || *place != drift) drifts.insert(place, drift);
  };
  const auto add_lines_of = [&](double heading) {
    const double slope = std::tan(heading);
    if (std::abs(slope) > rounding) add(problem.x - problem.y / slope);
    if (std::abs(slope) * rounding < 1) add(problem.x + problem.y * slope);
  };
  add_lines_of(problem.start_heading);
  const double quarter_turns = (problem.goal_heading - problem.start_heading) / (detail::pi / 2);
  if (std::abs(quarter_turns - std::rint(quarter_turns)) > rounding)
    add_lines_of(problem.goal_heading);
  return drifts;
}

// Any point of a segment gives its cell (Proposition 1). The paper takes the midpoint. The middle
// bearing is used here, because on a very long segment the midpoint is on a border to rounding.
Cell cell_of_segment(const WindFrameProblem& problem, double from, double to) {
  const double bearing =
      (std::atan2(problem.y, problem.x - from) + std::atan2(problem.y, problem.x - to)) / 2;
  return {quadrant(problem.start_heading - bearing), quadrant(problem.goal_heading - bearing)};
}

std::optional<Cell> walk_segments(const Problem& problem, Classification* trace) {
  const WindFrameProblem frame = to_wind_frame(problem);
  const double metres = problem.radius;
  const double seconds = problem.radius / problem.airspeed;

  const double largest_heading =
      std::max(std::abs(problem.start.heading), std::abs(problem.goal.heading));
  auto ends = transition_points(
      frame, 2 * std::numeric_limits<double>::epsilon() * (detail::pi + largest_heading));
  if (trace != nullptr) {
    for (const double drift : ends) trace->transition_points.push_back(drift * metres);
  }
  // In still air the goal stays put, and its one segment is a point.
  ends.push_back(frame.wind_ratio == 0 ? 0 : infinity);

  for (std::size_t i = 0;; ++i) {
    const double from = i == 0 ? 0 : ends[i - 1];
    const double to = ends[i];
    const double nearest_x = frame.x - std::clamp(frame.x, from, to);
    const double closest = std::sqrt(nearest_x * nearest_x + frame.y * frame.y);
    if (trace != nullptr) {
      trace->segments.push_back({from * metres, to * metres, closest * metres, {}, {}});
    }
    if (closest <= long_path_distance) return std::nullopt;
    if (i + 1 == ends.size()) return cell_of_segment(frame, from, to);

    const double aircraft_time = dubins_length(frame, to);
    const double goal_time = to / frame.wind_ratio;
    if (trace != nullptr) {
      trace->segments.back().aircraft_time = aircraft_time * seconds;
      trace->segments.back().goal_time = goal_time * seconds;
    }
    if (aircraft_time <= goal_time) return cell_of_segment(frame, from, to);
  }
}

}  // namespace

Classification classify(const Problem& problem) {
  Classification trace;
  if (validate(problem) == Status::ok) trace.cell = walk_segments(problem, &trace);
  return trace;
}

std::optional<Cell> find_cell(const Problem& problem) {
  return validate(problem) == Status::ok ? walk_segments(problem, nullptr) : std::nullopt;
}

}  // namespace trochoid
