// The six words in the usual closed forms, with the headings measured from the line to the goal.
#include <cmath>
#include <numbers>

#include "tests/mutants/plain.hpp"

using std::acos, std::atan2, std::cos, std::fmax, std::fmin, std::hypot, std::sin, std::sqrt;

namespace {

constexpr double pi = std::numbers::pi;
constexpr double rounding = 1e-10;

double arc(double angle) {
  const double turn = angle - 2 * pi * std::floor(angle / (2 * pi));
  return turn > 2 * pi - rounding ? 0 : turn;
}

}  // namespace

double least_time(const Task& task) {
  const double d = hypot(task.x, task.y);
  const double line = atan2(task.y, task.x);
  const double a = task.start_heading - line;
  const double b = task.goal_heading - line;

  const double ll = hypot(d + sin(a) - sin(b), cos(b) - cos(a));
  const double ll_line = ll < rounding ? a : atan2(cos(b) - cos(a), d + sin(a) - sin(b));
  double best = arc(ll_line - a) + ll + arc(b - ll_line);

  const double rr = hypot(d - sin(a) + sin(b), cos(a) - cos(b));
  const double rr_line = rr < rounding ? a : atan2(cos(a) - cos(b), d - sin(a) + sin(b));
  best = fmin(best, arc(a - rr_line) + rr + arc(rr_line - b));

  const double lr = hypot(d + sin(a) + sin(b), cos(a) + cos(b));
  if (lr > 2 - rounding) {
    const double straight = sqrt(fmax(lr * lr - 4, 0));
    const double heading = atan2(2, straight) - atan2(cos(a) + cos(b), d + sin(a) + sin(b));
    best = fmin(best, arc(heading - a) + straight + arc(heading - b));
  }

  const double rl = hypot(d - sin(a) - sin(b), cos(a) + cos(b));
  if (rl > 2 - rounding) {
    const double straight = sqrt(fmax(rl * rl - 4, 0));
    const double heading = atan2(cos(a) + cos(b), d - sin(a) - sin(b)) - atan2(2, straight);
    best = fmin(best, arc(a - heading) + straight + arc(b - heading));
  }

  if (ll < 4) {
    const double middle = pi + 2 * acos(ll / 4);
    best = fmin(best, arc(ll_line + middle / 2 - a) + middle + arc(b - ll_line + middle / 2));
  }
  if (rr < 4) {
    const double middle = pi + 2 * acos(rr / 4);
    best = fmin(best, arc(a - rr_line + middle / 2) + middle + arc(rr_line - b + middle / 2));
  }
  return best;
}
