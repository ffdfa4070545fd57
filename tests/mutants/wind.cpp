// LSL, LSR and LRL to the drifting goal, for the problem and for its mirror image. Points are
// complex numbers, turned so that the start heads along +x.
#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

#include "tests/mutants/plain.hpp"

using std::abs, std::acos, std::arg, std::atan2, std::fmax, std::fmin, std::norm, std::sqrt;

namespace {

using Point = std::complex<double>;
constexpr Point left(0, 1);
constexpr double pi = std::numbers::pi;
constexpr double rounding = 1e-10;

double arc(double angle) {
  const double turn = angle - 2 * pi * std::floor(angle / (2 * pi));
  return turn > 2 * pi - rounding ? 0 : turn;
}

// How long it takes to meet a drifting point, flying straight.
double intercept(Point point, Point wind) {
  const double closing = (point * conj(wind)).real();
  const double headway = 1 - norm(wind);
  return (sqrt(closing * closing + headway * norm(point)) - closing) / headway;
}

// The times between which a drifting point is within `reach` of the origin.
std::pair<double, double> near_from_to(Point point, Point wind, double reach) {
  if (norm(wind) == 0) return {0, abs(point) < reach ? HUGE_VAL : 0};
  const Point along = point / wind;
  const double half = sqrt(fmax(reach * reach / norm(wind) - along.imag() * along.imag(), 0));
  return {fmax(along.real() - half, 0), fmax(along.real() + half, 0)};
}

// Visits each time at which a monotone function passes a whole number of turns.
void each_root(const auto& spare, double from, double to, double slack, const auto& visit) {
  if (!(from < to)) return;
  const double sign = spare(to) > spare(from) ? 1 : -1;
  const double first = std::ceil((sign * spare(from) - slack) / (2 * pi));
  for (int more = 0; more < 40; ++more) {
    const double level = 2 * pi * (first + more);
    if (level > sign * spare(to) + slack) return;
    double low = from;
    double high = to;
    for (int step = 0; step < 52; ++step) {
      const double middle = (low + high) / 2;
      (sign * spare(middle) < level ? low : high) = middle;
    }
    visit(low);
  }
}

double least_turning_left(Point goal, double heading, Point wind, double best) {
  const Point to_left = goal + left * std::polar(1.0, heading) - left;
  for (const double turning : {arc(heading), arc(heading) + 2 * pi}) {
    const Point gap = to_left - wind * turning;
    const double straight = intercept(gap, wind);
    if (straight < rounding || arc(arg(gap - wind * straight)) < turning + rounding)
      best = fmin(best, turning + straight);
  }

  const Point to_right = goal - left * std::polar(1.0, heading) - left;
  const auto [overlap, apart] = near_from_to(to_right, wind, 2 - rounding);
  for (const auto& [from, to] : {std::pair(0.0, overlap), std::pair(apart, best)}) {
    const Point base = to_right - wind * from;
    const auto straight = [&](double t) { return sqrt(fmax(norm(to_right - wind * t) - 4, 0)); };
    const auto first = [&](double t) {
      return arg(base) + arg((to_right - wind * t) / base) + atan2(2, straight(t));
    };
    const auto spare = [&](double t) { return t - straight(t) - 2 * first(t) + heading; };
    each_root(spare, fmax(from, intercept(goal, wind)), fmin(to, best), rounding, [&](double t) {
      if (arc(first(t)) + straight(t) + arc(first(t) - heading) < t + 1) best = fmin(best, t);
    });
  }

  const auto [begin, end] = near_from_to(to_left, wind, 4);
  for (const double side : {1, -1}) {
    const auto middle = [&](double t) {
      return pi + side * 2 * acos(fmin(sqrt(norm(to_left - wind * t)) / 4, 1));
    };
    const auto spare = [&](double t) { return t - 2 * middle(t) - heading; };
    const auto visit = [&](double t) {
      const double first = arg(to_left - wind * t) + middle(t) / 2;
      if (arc(first) + middle(t) + arc(heading + middle(t) - first) < t + 1) best = fmin(best, t);
    };
    // The spare time has one extreme, and is monotone on either side of it. Where the circles
    // are just in reach, it has only half of its digits.
    double low = begin;
    double high = fmin(end, best);
    for (int step = 0; step < 60 && low < high; ++step) {
      const double third = (high - low) / 3;
      const bool rises = side * spare(low + third) < side * spare(high - third);
      (rises ? high : low) = rises ? high - third : low + third;
    }
    each_root(spare, begin, fmin(low, best), 2e-7, visit);
    each_root(spare, low, fmin(end, best), 2e-7, visit);
  }
  return best;
}

}  // namespace

double least_time(const Task& task) {
  const Point nose = std::polar(1.0, task.start_heading);
  const Point goal = Point(task.x, task.y) / nose;
  const Point wind = Point(task.wind_x, task.wind_y) / nose;
  const double heading = task.goal_heading - task.start_heading;
  const double best = least_turning_left(goal, heading, wind, HUGE_VAL);
  return least_turning_left(conj(goal), -heading, conj(wind), best);
}
