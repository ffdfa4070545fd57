#include "harness/samplers/range.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/samplers/portable.hpp"
#include "harness/text/text.hpp"
#include "solvers/angles.hpp"
#include "trochoid/direct.hpp"

namespace trochoid {
namespace {

double radii_to_goal(const Problem& problem) {
  return detail::Planar{problem.goal.x - problem.start.x, problem.goal.y - problem.start.y}
             .length() /
         problem.radius;
}

double share_of_wind(const Problem& problem) {
  return detail::Planar{problem.wind.x, problem.wind.y}.length() / problem.airspeed;
}

bool has_no_segment_under(double radii, const Problem& problem, const Solution& solution) {
  return !solution.ok() ||
         std::ranges::min(solution.path.durations) * problem.airspeed >= radii * problem.radius;
}

}  // namespace

bool Range::contains(const Problem& problem) const {
  // As a user would work them out, to the last digit.
  const auto is_at_a_fit_distance = [&] {
    const double distance =
        std::hypot(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y) /
        problem.radius;
    return distance >= min_distance && distance <= max_distance;
  };
  return ((min_distance == 0 && std::isinf(max_distance)) || is_at_a_fit_distance()) &&
         (max_wind >= 1 ||
          std::hypot(problem.wind.x, problem.wind.y) / problem.airspeed <= max_wind) &&
         !(everyday && detail::Extremes(problem).any()) &&
         (min_segment == 0 || has_no_segment_under(min_segment, problem, solve_direct(problem)));
}

std::string to_string(const Range& range) {
  const Range whole;
  std::string flags = range.everyday ? "--everyday" : "";
  const auto add = [&](std::string_view flag, double Range::*bound) {
    if (range.*bound != whole.*bound) flags += fmt::format(" --{} {}", flag, range.*bound);
  };
  add("min-distance", &Range::min_distance);
  add("max-distance", &Range::max_distance);
  add("max-wind", &Range::max_wind);
  add("min-segment", &Range::min_segment);
  return std::string(detail::trim(flags));
}

namespace detail {

Extremes::Extremes(const Problem& problem) {
  const auto mark = [&](Extreme way, bool holds) { set(static_cast<std::size_t>(way), holds); };
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  const double distance = radii_to_goal(problem);
  const double share = share_of_wind(problem);
  mark(Extreme::far, distance > everyday_distance);
  mark(Extreme::near, distance > 0 && distance < least_everyday_distance);
  mark(Extreme::strong_wind, share > everyday_wind);
  mark(Extreme::faint_wind, wind != Wind{} && share < 1e-3);
  mark(Extreme::units, radius < 0.1 || radius > 10'000 || airspeed < 0.1 || airspeed > 500);
  mark(Extreme::origin, Planar{start.x, start.y}.length() > everyday_distance * radius);
  mark(Extreme::heading, std::max(std::abs(start.heading), std::abs(goal.heading)) > two_pi);
}

bool is_within(const Range& range, const Problem& problem, Promise promise) {
  return range.contains(problem) &&
         (promise == Promise::optimal || range.min_segment == 0 ||
          has_no_segment_under(range.min_segment, problem, solve_techy(problem, bracketed_roots)));
}

Range range_without(std::span<const Problem> problems) {
  double nearest = limits::max_separation;
  double calmest = 1;
  for (const Problem& problem : problems) {
    nearest = std::min(nearest, radii_to_goal(problem));
    calmest = std::min(calmest, share_of_wind(problem));
  }
  // By powers of ten, which leave room for what the hunt did not see.
  const auto power_below = [](double x) { return static_cast<int>(std::ceil(std::log10(x))) - 1; };
  if (nearest > everyday_distance) return {.max_distance = power_of_ten(power_below(nearest))};
  if (calmest > everyday_wind)
    return {.max_wind = 1 - 1 / power_of_ten(std::max(1, power_below(1 / (1 - calmest))))};
  return {.everyday = true};
}

void check_range(const Range& range) {
  if (!(range.max_wind >= 0 && range.max_wind <= 1))
    throw std::invalid_argument("the greatest wind is a share of the airspeed, from 0 to 1");
  if (!(range.min_segment >= 0 && range.min_segment <= 1))
    throw std::invalid_argument("the least segment is from 0 to 1 radii");
  const double farthest =
      std::min(range.max_distance, range.everyday ? everyday_distance : limits::max_separation);
  if (!(range.min_distance >= 0 && range.min_distance < farthest)) {
    throw std::invalid_argument(fmt::format(
        "the least distance must be from 0 to below the greatest, which is {} radii", farthest));
  }
}

}  // namespace detail
}  // namespace trochoid
