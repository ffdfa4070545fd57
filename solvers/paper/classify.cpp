#include "trochoid/classify.hpp"

#include <algorithm>
#include <boost/container/static_vector.hpp>
#include <cmath>
#include <complex>

#include "solvers/angles.hpp"
#include "solvers/scaled_path.hpp"
#include "trochoid/frames.hpp"

namespace trochoid {
namespace {

using detail::infinity;
using detail::pi;

// Every test calls a path long beyond this many radii.
constexpr double long_path_distance = 4;

// The goal never drifts this far before it is met, and squares of such drifts stay finite.
constexpr double farthest_drift = 1e100;

// At a transition point an arc often vanishes. Rounding must not make it a full circle.
double arc(double angle) {
  constexpr double rounding = 1e-12;
  return detail::wrap_turn(angle + rounding) - rounding;
}

// The shorter of LSL and LSR in still air, to a goal that is long.
double left_dubins_length(const WindFrameProblem& problem) {
  const auto [x, y, start, goal, wind_ratio] = problem;
  const double across_x = x + std::sin(start);
  const double across_y = y - std::cos(start);
  double shortest = infinity;
  for (const double last_turn : {1.0, -1.0}) {
    const double centre_x = across_x - last_turn * std::sin(goal);
    const double centre_y = across_y + last_turn * std::cos(goal);
    const double offset = 1 - last_turn;
    const double square = centre_x * centre_x + centre_y * centre_y - offset * offset;
    // Only Shkel and Lumelsky's test lets the circles overlap, and then there is no LSR.
    if (square < -1e-12) continue;
    const double straight = std::sqrt(std::max(0.0, square));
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

// The drift up to which the goal is sure to stay long under `shkel` or `lim`. It is negative if the
// goal is not long at first.
//
// Both tests say that the point (d - |sin alpha| - |sin beta|, c) lies more than 2 from the origin,
// on the right. That point moves no faster than d does, plus 2 for each radian of bearing. So where
// it has a margin m, the goal can drift m d / (d + 2 + m) and still be long: no step can pass over
// a short stretch. Stopping early is safe too, since all four words are then tried.
double long_until(const WindFrameProblem& problem, LongPath test) {
  constexpr double rounding = 1e-12;
  constexpr double close_enough = 1e-6;
  constexpr int max_steps = 500;
  const std::complex<double> start = std::polar(1.0, problem.start_heading);
  const std::complex<double> goal = std::polar(1.0, problem.goal_heading);
  const auto margin_at = [&](double x, double distance) {
    const std::complex<double> to_line(x / distance, -problem.y / distance);
    const std::complex<double> alpha = start * to_line;
    const std::complex<double> beta = goal * to_line;
    const double gap = std::max(0.0, distance - std::abs(alpha.imag()) - std::abs(beta.imag()));
    const double c = test == LongPath::lim ? alpha.real() + beta.real()
                                           : std::abs(alpha.real()) + std::abs(beta.real());
    return std::sqrt(gap * gap + c * c) - 2 - rounding;
  };

  if (std::abs(problem.y) > long_path_distance) return infinity;
  double x = problem.x;
  for (int step = 0; step < max_steps; ++step) {
    const double distance = std::sqrt(x * x + problem.y * problem.y);
    if (x < 0 && distance > long_path_distance) return infinity;
    const double margin = margin_at(x, distance);
    if (step == 0 && !(margin > 0)) return -1;
    if (problem.wind_ratio == 0) return infinity;
    if (margin < close_enough) break;
    x -= std::max(margin * distance / (distance + 2 + margin), distance - long_path_distance);
  }
  return problem.x - x;
}

std::optional<Cell> walk_segments(const Problem& problem, LongPath test, Classification* trace) {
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
  const double last_long = test == LongPath::four_radii ? infinity : long_until(frame, test);

  for (std::size_t i = 0;; ++i) {
    const double from = i == 0 ? 0 : ends[i - 1];
    const double to = std::clamp(last_long, from, ends[i]);
    const double nearest_x = frame.x - std::clamp(frame.x, from, to);
    const double closest = std::sqrt(nearest_x * nearest_x + frame.y * frame.y);
    if (trace != nullptr) {
      trace->segments.push_back({from * metres, to * metres, closest * metres, {}, {}});
    }
    if (test == LongPath::four_radii ? closest <= long_path_distance : last_long < 0)
      return std::nullopt;
    if (to == ends.back()) return cell_of_segment(frame, from, to);

    const double aircraft_time = dubins_length(frame, to);
    const double goal_time = to / frame.wind_ratio;
    if (trace != nullptr) {
      trace->segments.back().aircraft_time = aircraft_time * seconds;
      trace->segments.back().goal_time = goal_time * seconds;
    }
    if (aircraft_time <= goal_time) return cell_of_segment(frame, from, to);
    if (to == last_long) return std::nullopt;
  }
}

}  // namespace

Classification classify_under(const Problem& problem, LongPath test) {
  Classification trace;
  if (validate(problem) == Status::ok) trace.cell = walk_segments(problem, test, &trace);
  return trace;
}

std::optional<Cell> find_cell_under(const Problem& problem, LongPath test) {
  return validate(problem) == Status::ok ? walk_segments(problem, test, nullptr) : std::nullopt;
}

Classification classify(const Problem& problem) {
  return classify_under(problem, LongPath::four_radii);
}

std::optional<Cell> find_cell(const Problem& problem) {
  return find_cell_under(problem, LongPath::four_radii);
}

}  // namespace trochoid
