// Apart from the best, the judge accepts only times that a path takes. A span of time can hold one
// only if its middle is a path's time at a tolerance as wide as the span, so halving finds them
// all.
#include "harness/suite/accepted_times.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "harness/judge/best_flight.hpp"
#include "harness/judge/jumps.hpp"
#include "harness/judge/path_taking.hpp"
#include "solvers/angles.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

// In radii. Beyond this, a widened tolerance says nothing.
constexpr double widest_span = 0.1;
// In still air, no excused path differs from the best by more. A headwind stretches that.
constexpr double longest_detour = 6 * two_pi;
constexpr double most_stretch = 25;
constexpr int halvings_at_an_edge = 5;

class TimeScan {
 public:
  TimeScan(const Problem& problem, Rules rules)
      : request_{problem},
        rules_(std::move(rules)),
        optimum_(best_flight(request_)),
        unit_(problem.radius / problem.airspeed) {}

  std::vector<Interval> run() {
    const Problem& problem = request_.problem;
    const double four = best_of_four(problem).time();
    for (const double time : {optimum_.time(), four}) add_span_around(time);
    if (four == optimum_.time() && !is_at_a_jump()) return spans_;
    // With an arc that is all but a circle, the span may be narrower than the scan sees.
    for (const int circles : {1, 2, 3}) add_span_around(optimum_.time() + circles * two_pi * unit_);
    const double headway = 1 - std::hypot(problem.wind.x, problem.wind.y) / problem.airspeed;
    const double detour = longest_detour * unit_ * std::min(1 / headway, most_stretch);
    scan({std::max(0.0, optimum_.time() - detour),
          std::min(four, optimum_.time() + detour) + detour});
    std::ranges::sort(spans_, {}, &Interval::low);
    return spans_;
  }

 private:
  double allowance_at(double time) const { return rules_.tolerance * (time + unit_); }

  bool is_accepted(double time) const {
    return time >= 0 &&
           !is_fault(judge_reply(request_, Reply::of(std::optional(time)), optimum_, rules_).cause,
                     rules_.promise);
  }

  bool is_at_a_jump() const {
    return is_near_a_jump({request_, optimum_, Promise::optimal, rules_.tolerance});
  }

  bool is_known(Interval times) const {
    return std::ranges::any_of(
        spans_, [&](Interval span) { return span.low <= times.low && times.high <= span.high; });
  }

  double edge_from(double time, double side) const {
    double step = allowance_at(time) / 2;
    // Longer strides would step over gaps.
    for (; is_accepted(time + side * step); step *= 1.25) time += side * step;
    for (int i = 0; i < halvings_at_an_edge; ++i) {
      step /= 2;
      if (is_accepted(time + side * step)) time += side * step;
    }
    return time;
  }

  void add_span_around(double time) {
    if (is_known({time, time}) || !is_accepted(time)) return;
    Interval span{edge_from(time, -1), edge_from(time, 1)};
    std::erase_if(spans_, [&](Interval other) {
      if (other.high < span.low || span.high < other.low) return false;
      span = {std::min(span.low, other.low), std::max(span.high, other.high)};
      return true;
    });
    spans_.push_back(span);
  }

  void scan(Interval whole) {
    std::vector<Interval> open{whole};
    while (!open.empty()) {
      const auto [low, high] = open.back();
      open.pop_back();
      const double middle = (low + high) / 2;
      const double width = high - low;
      const double tolerance = rules_.tolerance + width / (middle + unit_);
      if (is_known({low, high}) ||
          (width < widest_span * unit_ && !path_taking(request_, middle, tolerance)))
        continue;
      if (width <= 2 * allowance_at(middle)) {
        add_span_around(middle);
      } else {
        open.insert(open.end(), {{middle, high}, {low, middle}});
      }
    }
  }

  Request request_;
  Rules rules_;
  Segments optimum_;
  double unit_;
  std::vector<Interval> spans_;
};

}  // namespace

std::vector<Interval> accepted_times(const Problem& problem, const Rules& rules) {
  return TimeScan(problem, rules).run();
}

}  // namespace trochoid::detail
