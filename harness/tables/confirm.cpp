#include "harness/tables/confirm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/core/allowed_miss.hpp"
// GCC 14 wrongly sees an index out of bounds in Boost's shifts.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Warray-bounds"
#include <boost/multiprecision/cpp_bin_float.hpp>
#pragma GCC diagnostic pop

#include "harness/hunt/referee.hpp"
#include "solvers/angles.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {
namespace {

using Real = boost::multiprecision::cpp_bin_float_50;

Real printed(double value) { return Real(fmt::format("{}", value)); }

class PreciseProblem {
 public:
  explicit PreciseProblem(const Problem& problem)
      : x_(printed(problem.goal.x)),
        y_(printed(problem.goal.y)),
        start_(printed(problem.start.heading)),
        goal_(printed(problem.goal.heading)),
        wind_x_(printed(problem.wind.x)),
        wind_y_(printed(problem.wind.y)) {}

  // The Dubins length of a word to where the goal is at `time`.
  Real length(Word word, const Real& time) const {
    const int first = turns(word)[0];
    const int last = turns(word)[2];
    const Real x = x_ - wind_x_ * time - last * sin(goal_) + first * sin(start_);
    const Real y = y_ - wind_y_ * time + last * cos(goal_) - first * cos(start_);
    const Real straight = sqrt(x * x + y * y - (first - last) * (first - last));
    const Real heading = atan2(y, x) + atan2(Real(first - last), straight);
    return arc(first * (heading - start_)) + straight + arc(last * (goal_ - heading));
  }

  // Polishes a root that was found in double precision, by the secant method.
  std::optional<Real> meeting_time(const Path& path) const {
    Real time = path.time();
    Real previous = time * (1 + Real("1e-18"));
    Real previous_gap = previous - length(path.word, previous);
    for (int step = 0; step < 10; ++step) {
      const Real gap = time - length(path.word, time);
      if (abs(gap) < Real("1e-40")) return time;
      const Real next = time - gap * (time - previous) / (gap - previous_gap);
      previous = time;
      previous_gap = gap;
      time = next;
    }
    return std::nullopt;
  }

  std::optional<Cell> cell_at(const Real& time) const {
    const Real x = x_ - wind_x_ * time;
    const Real y = y_ - wind_y_ * time;
    if (x * x + y * y <= 16) return std::nullopt;
    const auto quadrant_of = [&](const Real& heading) {
      return 1 + static_cast<int>(4 * arc(heading - atan2(y, x)) / full_turn_);
    };
    return Cell{quadrant_of(start_), quadrant_of(goal_)};
  }

 private:
  Real arc(const Real& angle) const { return angle - full_turn_ * floor(angle / full_turn_); }

  Real x_, y_, start_, goal_, wind_x_, wind_y_;
  Real full_turn_ = boost::math::constants::two_pi<Real>();
};

}  // namespace

std::optional<Confirmation> confirm(const Witness& witness, const Solution& rival) {
  const PreciseProblem precise(witness.problem);
  const auto time =
      precise.meeting_time(solve_words(witness.problem, {witness.word}, bracketed_roots).path);
  if (!time || precise.cell_at(*time) != witness.cell) return std::nullopt;
  // Beyond 4R the shortest length changes more slowly than time, so no word arrives any earlier.
  for (const Word other : four_words) {
    if (other != witness.word && !(precise.length(other, *time) > *time + Real("1e-30")))
      return std::nullopt;
  }
  Confirmation result{time->str(30), std::numeric_limits<double>::infinity()};
  if (rival.ok()) {
    // A rival with a vanishing arc, or one that meets the goal within 4R, may resist polishing.
    const auto rival_time = precise.meeting_time(rival.path);
    const bool polished = rival_time && abs(*rival_time - rival.path.time()) < 1e-6;
    result.cost = static_cast<double>((polished ? *rival_time : Real(rival.path.time())) - *time);
  }
  return result;
}

Arrival fly_precisely(const Problem& problem, const Path& path, double tolerance) {
  if (const Arrival rough = fly(problem, path, tolerance); !std::isfinite(rough.position_error))
    return rough;
  const Real airspeed = printed(problem.airspeed);
  const Real radius = printed(problem.radius);
  Real x = printed(problem.start.x) - printed(problem.goal.x);
  Real y = printed(problem.start.y) - printed(problem.goal.y);
  Real heading = printed(problem.start.heading);
  for (std::size_t i = 0; i < path.durations.size(); ++i) {
    const Real seconds = printed(path.durations[i]);
    const int turn = turns(path.word)[i];
    const Real half_arc = seconds * airspeed / radius / 2;
    const Real chord = 2 * radius * (turn == 0 ? half_arc : Real(sin(half_arc)));
    x += chord * cos(heading + turn * half_arc) + seconds * printed(problem.wind.x);
    y += chord * sin(heading + turn * half_arc) + seconds * printed(problem.wind.y);
    heading += 2 * turn * half_arc;
  }
  const Real circles =
      (heading - printed(problem.goal.heading)) / boost::math::constants::two_pi<Real>();
  const auto metres = static_cast<double>(sqrt(x * x + y * y));
  const double radians = two_pi * static_cast<double>(abs(circles - round(circles)));
  return {metres, radians,
          metres <= allowed_miss(problem, path.time(), tolerance) && radians <= tolerance};
}

}  // namespace trochoid::detail
