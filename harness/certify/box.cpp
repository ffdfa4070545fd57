// After its sweep, a flight's spare time moves it within a disc that a chord has cut. The goal is
// out of reach while it lies beyond the rim, the chord or a corner, and each gives a direction.
#include "harness/certify/box.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

namespace trochoid::detail {
namespace {

constexpr double no_arrival = std::numeric_limits<double>::infinity();
constexpr double full_circle = 2 * std::numbers::pi;

// What is kept in hand against rounding, so that the checker confirms all that is claimed here.
constexpr double rounding_margin = 3 * std::numeric_limits<double>::epsilon();

double along(Point u, Point v) { return u.real() * v.real() + u.imag() * v.imag(); }
double size_of(Point v) { return std::sqrt(along(v, v)); }

// A disc starts with `radius`, grows at `growth` and moves at `velocity`. The direction in which it
// first touches `goal`, or else one in which it never gets as far. Nothing if it holds the goal.
std::optional<Point> parting_direction(Point goal, double radius, double growth, Point velocity) {
  const double distance = size_of(goal);
  if (distance <= radius) return std::nullopt;
  const double speed = size_of(velocity);
  const double a = (growth - speed) * (growth + speed);
  const double b = growth * radius + along(goal, velocity);
  const double c = (distance - radius) * (distance + radius);
  const double discriminant = b * b + a * c;
  if ((growth > 0 || radius > 0) && discriminant > 0 && (b > 0 || a > 0)) {
    const double root = std::sqrt(discriminant);
    return goal - velocity * (b > 0 ? c / (b + root) : (root - b) / a);
  }
  if (speed == 0) return goal;
  // The directions that part them now are a fan about the goal's, and those in which the disc
  // loses ground a fan about its wake. Take one well inside both.
  const double now = std::acos(radius / distance);
  const double later = std::acos(std::min(1.0, growth / speed));
  return goal * std::polar(1.0, std::arg(-velocity * std::conj(goal)) * now / (now + later));
}

class Bounder {
 public:
  Bounder(const FamilyView& view, const HeadingBox& box)
      : view_(view), box_(box), has_gap_(box.highest.angle - box.lowest.angle < full_circle) {
    const Edge& once = view.last.angle < box.high.angle ? view.last : box.high;
    sweep_time_ = 2 * (box.high.angle - box.low.angle) - once.angle;
    rest_ = view.goal + Point(0, 1) * (2.0 * (box.high.unit - box.low.unit) - once.unit + 1.0);
    margin_ = rounding_margin * (2 + sweep_time_ + size_of(view.goal));
    bound_.time = std::max(view.wait, sweep_time_);
    if (has_gap_) middle_ = std::polar(1.0, (box.lowest.angle + box.highest.angle) / 2);
  }

  BoxBound raise(double aim) {
    constexpr int most_rounds = 6;
    for (int round = 0; round < most_rounds && bound_.time < aim && !bound_.attained; ++round) {
      const double before = bound_.time;
      project(parting(view_.wind, 1));
      if (has_gap_) {
        project(-middle_);
        if (bound_.time < aim) project(parting(view_.wind + box_.lowest.unit, 0));
        if (bound_.time < aim) project(parting(view_.wind + box_.highest.unit, 0));
      }
      if (bound_.time < aim) project_upwind();
      bound_.attained = !has_gap_ || bound_.time <= before + margin_;
    }
    if (bound_.slowest && bound_.time < aim)
      bound_.errand = (rest_ - view_.wind * bound_.time) / (bound_.time - sweep_time_);
    return bound_;
  }

 private:
  std::optional<Point> parting(Point velocity, double growth) const {
    const double spare = bound_.time - sweep_time_;
    return parting_direction(rest_ - view_.wind * sweep_time_ - velocity * spare,
                             view_.within + growth * spare, growth, velocity);
  }

  double top_speed(Point u) const {
    if (!has_gap_ || along(u, middle_) >= along(box_.highest.unit, middle_)) return 1;
    return std::max(along(u, box_.lowest.unit), along(u, box_.highest.unit));
  }

  double distance(Point u, double speed) const {
    return along(u, rest_) - view_.within + speed * sweep_time_ - margin_;
  }

  void project(std::optional<Point> direction) {
    if (!direction || bound_.time == no_arrival) return;
    const Point u = *direction / size_of(*direction);
    const double speed = top_speed(u);
    const double gain_margin = rounding_margin * (1 + view_.wind_speed);
    const double gain = speed + along(u, view_.wind) + gain_margin;
    if (!(gain * bound_.time < distance(u, speed))) return;
    bound_.time = gain > 0 ? distance(u, speed) / gain : no_arrival;
    (gain > 0 ? bound_.slowest : bound_.lost) = u;
    if (gain > 0) bound_.doubt = 2 * (margin_ + gain_margin * bound_.time) / gain;
  }

  // In a wind of just the airspeed, no other direction shows that lost ground is lost for good.
  void project_upwind() {
    if (view_.wind_speed < 1 - rounding_margin) return;
    bound_.lost_upwind = distance(-view_.wind / view_.wind_speed, 1) > 0;
    if (bound_.lost_upwind) bound_.time = no_arrival;
  }

  const FamilyView& view_;
  const HeadingBox& box_;
  bool has_gap_;
  Point middle_;
  double sweep_time_;
  Point rest_;
  double margin_;
  BoxBound bound_;
};

}  // namespace

FamilyView::FamilyView(const Request& request, const Family& family) : last(family.most_turn) {
  const Problem& problem = request.problem;
  const Point to_frame = std::polar(1.0, -problem.start.heading);
  const auto seen = [&](double x, double y) {
    const Point turned = Point(x, y) * to_frame;
    return family.side > 0 ? turned : std::conj(turned);
  };
  goal = seen(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y) / problem.radius;
  wind = seen(problem.wind.x, problem.wind.y) / problem.airspeed;
  wind_speed = size_of(wind);
  within = request.within / problem.radius;
  wait = earliest_allowed(request) * problem.airspeed / problem.radius * (1 - rounding_margin);
}

BoxBound bound_box(const FamilyView& view, const HeadingBox& box, double aim) {
  return Bounder(view, box).raise(aim);
}

void append_steps(Proof& proof, const HeadingBox& box, const BoxBound& bound) {
  for (const std::optional<Point>& u : {bound.slowest, bound.lost}) {
    if (!u) continue;
    // The checker looks for the gap just above the highest heading.
    double angle = std::arg(*u);
    while (angle <= box.highest.angle && box.highest.angle < full_circle) angle += full_circle;
    proof.push_back({Step::Kind::project, angle});
  }
  if (bound.lost_upwind) proof.push_back({Step::Kind::project_upwind});
  proof.push_back({Step::Kind::done});
}

}  // namespace trochoid::detail
