// The minimum time jumps where the drifting goal just grazes what is in reach. It can graze an edge
// of that set, where a segment vanishes, or in a storm its side, where the straight is at right
// angles to its own ground track. Each such path has one unknown left, which is chosen to end as
// near the goal as it can.
#include <algorithm>
#include <cmath>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

struct Approach {
  double arc;
  double miss;
};

// Where, near `arc` and within `arcs`, a left turn comes closest to a drifting point that starts
// at `point` from its centre. By Gauss and Newton's method, with shorter steps where they fail.
Approach closest_on_turn(const Vector& point, const Vector& wind, double arc, Interval arcs) {
  Approach best{0, infinity};
  for (int step = 0; step < 12; ++step) {
    arc = std::clamp(arc, arcs.from, arcs.to);
    const Vector nose = unit(arc);
    const Vector gap = point - wind * arc + to_left(nose);
    if (gap.norm() >= best.miss) {
      arc = (arc + best.arc) / 2;
      continue;
    }
    best = {arc, gap.norm()};
    const Vector velocity = nose + wind;
    arc += std::clamp(gap.dot(velocity) / (velocity.squaredNorm() + 1e-300), -1.0, 1.0);
  }
  return best;
}

class NearMisses {
 public:
  NearMisses(const View& view, Tolerance tolerance, Earliest& earliest)
      : view_(view), tolerance_(tolerance), earliest_(earliest) {}

  void try_all() const {
    if (view_.free_heading) {
      try_straight(Word::LSL, view_.goal, {1, 0}, 0, 0);
    } else {
      try_one_arc(view_.left_turn);
      try_one_arc(view_.left_turn + two_pi);
    }
    try_no_straight();
    if (view_.headway >= 0) return;
    const Vector across = std::sqrt(-view_.headway) * to_left(view_.wind);
    try_side_of_storm((across - view_.wind) / (1 - view_.headway));
    try_side_of_storm((-across - view_.wind) / (1 - view_.headway));
  }

 private:
  // The arcs are given. They leave `gap` to a straight along `nose`, before any drift.
  void try_straight(Word word, const Vector& gap, const Vector& nose, double first,
                    double last) const {
    const Vector left_over = gap - view_.wind * (first + last);
    const Vector velocity = nose + view_.wind;
    const double allowed = tolerance_.position * tolerance_.position;
    const double aside = cross(velocity, left_over);
    if (aside * aside > allowed * velocity.squaredNorm()) return;
    const double ahead = left_over.dot(velocity);
    const double straight = ahead > 0 ? ahead / velocity.squaredNorm() : 0;
    if ((left_over - straight * velocity).squaredNorm() > allowed) return;
    earliest_.offer(view_, word, {first, straight, last});
  }

  // SL, LS, and L alone, which has no unknown unless the heading may be off.
  void try_one_arc(double turn) const {
    try_straight(Word::LSL, view_.to_left_centre(), {1, 0}, 0, turn);
    try_straight(Word::LSL, view_.to_left_centre(), view_.goal_nose, turn, 0);
    if (tolerance_.heading == 0) return;
    const Interval arcs =
        earliest_.wanted() & Interval{turn - tolerance_.heading, turn + tolerance_.heading};
    if (arcs.empty() || view_.goal.norm() > 2 + view_.wind_speed * arcs.to + tolerance_.position) {
      return;
    }
    const auto [arc, miss] = closest_on_turn(view_.to_goal(), view_.wind, turn, arcs);
    if (miss <= tolerance_.position) earliest_.offer(view_, Word::LSL, {arc, 0, 0});
  }

  // LR, or L alone if the heading is free. The target must be `reach` from the first centre, on the
  // right of the nose. Nothing drifts across the wind, so that leaves two directions for the nose.
  void try_no_straight() const {
    const double reach = view_.free_heading ? 1 : 2;
    const Vector target = view_.free_heading ? view_.to_goal() : view_.to_right_centre();
    const Vector downwind =
        view_.wind_speed > 1e-100 ? Vector(view_.wind / view_.wind_speed) : Vector(1, 0);
    const double across = cross(target, downwind);
    if (std::abs(across) > reach + tolerance_.position) return;
    const double cosine = std::clamp(across / reach, -1.0, 1.0);
    const double sine = std::sqrt(1 - cosine * cosine);
    // A miss across the wind moves those directions by up to its square root.
    const double leeway =
        tolerance_.position + 3 * reach * (1 + view_.wind_speed) * std::sqrt(tolerance_.position);
    for (const double side : {sine, -sine}) {
      const double drift = target.dot(downwind) - reach * side;
      const Interval times = earliest_.wanted() & Interval{0, reach * two_pi};
      if (drift + leeway < view_.wind_speed * times.from) continue;
      if (drift - leeway > view_.wind_speed * times.to) continue;
      const double heading = angle_of(cosine * downwind + side * to_left(downwind));
      for (const double arc : {heading, heading + two_pi}) {
        const auto drifts_there = [&](double time) {
          return std::abs(drift - view_.wind_speed * time) <= leeway;
        };
        if (view_.free_heading) {
          if (drifts_there(arc)) try_turn(arc);
          continue;
        }
        if (drifts_there(2 * arc - view_.left_turn)) try_two_turns(arc, view_.left_turn);
        if (drifts_there(2 * arc + view_.right_turn)) try_two_turns(arc, -view_.right_turn);
      }
    }
  }

  void try_turn(double guess) const {
    const Interval arcs = earliest_.wanted();
    if (arcs.empty()) return;
    const auto [arc, miss] = closest_on_turn(view_.to_goal(), view_.wind, guess, arcs);
    if (miss <= tolerance_.position) earliest_.offer(view_, Word::LSL, {arc, 0, 0});
  }

  // The second centre moves as the aircraft does on its first turn, only twice as far.
  void try_two_turns(double guess, double net_turn) const {
    const Vector point = (view_.to_right_centre() + view_.wind * net_turn) / 2;
    const auto [arc, miss] =
        closest_on_turn(point, view_.wind, guess, {std::max(0.0, net_turn), infinity});
    if (2 * miss <= tolerance_.position)
      earliest_.offer(view_, Word::LSR, {arc, 0, arc - net_turn});
  }

  // On this heading the straight gains nothing along the nose, so the turns must last just long
  // enough for the wind to bring the target abeam.
  void try_side_of_storm(const Vector& nose) const {
    const auto turning_needed = [&](const Vector& target) { return -target.dot(nose); };
    const auto plausible = [&](const Vector& target) {
      return std::abs(turning_needed(target) - two_pi) <= two_pi + tolerance_.position;
    };
    if (!plausible(view_.to_goal()) && !plausible(view_.to_right_centre()) &&
        !plausible(view_.to_left_centre())) {
      return;
    }
    const double first = wrap_turn(angle_of(nose));
    if (view_.free_heading) {
      return try_straight(Word::LSL, view_.to_goal() + to_left(nose), nose, first, 0);
    }
    try_straight(Word::LSR, view_.to_right_centre() + 2 * to_left(nose), nose, first,
                 wrap_turn(first - view_.left_turn));
    for (const double turn : {view_.left_turn, view_.left_turn + two_pi}) {
      if (first <= turn) try_straight(Word::LSL, view_.to_left_centre(), nose, first, turn - first);
    }
  }

  const View& view_;
  Tolerance tolerance_;
  Earliest& earliest_;
};

}  // namespace

void offer_near_misses(const Views& views, Tolerance tolerance, Earliest& earliest) {
  for (const View& view : views) NearMisses(view, tolerance, earliest).try_all();
}

}  // namespace trochoid::detail::flight
