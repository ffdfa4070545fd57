#include "harness/tables/confirm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/judge/allowed_miss.hpp"
// GCC 14 wrongly sees an index out of bounds in Boost's shifts.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Warray-bounds"
#include <boost/multiprecision/cpp_bin_float.hpp>
#pragma GCC diagnostic pop

#include "harness/tables/word_lead.hpp"
#include "solvers/angles.hpp"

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

  // The Dubins length of a word to where the goal is at `time`, or infinity if it has no path. Of
  // the two paths with three turns, `wide` asks for the one whose middle arc exceeds half a turn.
  Real length(Word word, const Real& time, bool wide = true) const {
    const auto [first, middle, last] = turns(word);
    const Real x = x_ - wind_x_ * time - last * sin(goal_) + first * sin(start_);
    const Real y = y_ - wind_y_ * time + last * cos(goal_) - first * cos(start_);
    const Real square = x * x + y * y - (first - last) * (first - last);
    if (square < 0 || (middle != 0 && square > 16)) return std::numeric_limits<Real>::infinity();
    const Real between = sqrt(square);
    const Real direction = atan2(y, x) + atan2(Real(first - last), between);
    // A middle arc leaves and rejoins the line between the centres at this angle.
    const Real bend =
        middle == 0 ? Real(0) : Real(full_turn_ / 4 + (wide ? 1 : -1) * acos(between / 4));
    return arc(first * (direction - start_) + bend) + (middle == 0 ? between : Real(2 * bend)) +
           arc(last * (goal_ - direction) + bend);
  }

  // Polishes a root that was found in double precision, by the secant method.
  std::optional<Real> meeting_time(const Path& path) const {
    const bool wide = path.durations[1] > pi;
    Real time = path.time();
    Real previous = time * (1 + Real("1e-18"));
    Real previous_gap = previous - length(path.word, previous, wide);
    for (int step = 0; step < 10; ++step) {
      const Real gap = time - length(path.word, time, wide);
      if (!isfinite(gap - previous_gap)) break;
      if (abs(gap) < Real("1e-40")) return time;
      const Real next = time - gap * (time - previous) / (gap - previous_gap);
      previous = time;
      previous_gap = gap;
      time = next;
    }
    return std::nullopt;
  }

  const SectorTable::Row* row_at(const Real& time, const SectorTable& table) const {
    const LongPath test = table.long_path();
    const Real x = x_ - wind_x_ * time;
    const Real y = y_ - wind_y_ * time;
    const Real alpha = arc(start_ - atan2(y, x));
    const Real beta = arc(goal_ - atan2(y, x));
    const Real c = test == LongPath::lim ? Real(cos(alpha) + cos(beta))
                                         : Real(abs(cos(alpha)) + abs(cos(beta)));
    const Real threshold = test == LongPath::four_radii
                               ? Real(4)
                               : Real(abs(sin(alpha)) + abs(sin(beta)) + sqrt(4 - c * c));
    const Real distance = sqrt(x * x + y * y);
    if (distance <= threshold && (wind_x_ != 0 || wind_y_ != 0)) return nullptr;
    const Cell cell{1 + static_cast<int>(table.sectors() * alpha / full_turn_),
                    1 + static_cast<int>(table.sectors() * beta / full_turn_)};
    return table.row_at(cell, static_cast<double>(distance), distance > threshold);
  }

 private:
  Real arc(const Real& angle) const { return angle - full_turn_ * floor(angle / full_turn_); }

  Real x_, y_, start_, goal_, wind_x_, wind_y_;
  Real full_turn_ = boost::math::constants::two_pi<Real>();
};

}  // namespace

std::optional<Confirmation> confirm(const SectorTable& table, const Witness& witness,
                                    const Solution& rival) {
  const PreciseProblem precise(witness.problem);
  const auto time = precise.meeting_time(solve_one_word(witness.problem, witness.word).path);
  if (!time || precise.row_at(*time, table) != &table.rows()[witness.row]) return std::nullopt;
  // Beyond 4R the shortest length changes more slowly than time, so no word arrives any earlier.
  // Nearer and in wind, that rests on the solvers' double precision.
  for (const Word other : all_words) {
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
  return result.cost > 0 ? std::optional(result) : std::nullopt;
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
          metres <= AllowedMiss(problem, path.time(), tolerance).metres && radians <= tolerance};
}

}  // namespace trochoid::detail
