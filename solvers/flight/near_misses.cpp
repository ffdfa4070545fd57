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
Approach closest_on_turn(const Vector& point, const Vector& wind, double arc, TimeSpan arcs) {
  Approach best{0, infinity};
  for (int step = 0; step < 12; ++step) {
    arc = std::clamp(arc, arcs.from, arcs.to);
    if (step > 0 && std::abs(arc - best.arc) * (1 + wind.norm()) <= 1e-3 * best.miss) break;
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
      : view_(view),
        reach_(view.reach()),
        target_(view.target()),
        tolerance_(tolerance),
        earliest_(earliest) {}

  void try_all() const {
    if (view_.free_heading) {
      try_straight(Word::LSL, view_.goal, {1, 0}, 0, 0);
    } else {
      try_one_arc(view_.left_turn);
      try_one_arc(view_.left_turn + two_pi);
    }
    try_no_straight();
    if (view_.headway < 0) try_side_of_storm();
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
    const TimeSpan arcs{turn - tolerance_.heading, turn + tolerance_.heading};
    if (view_.distance > 2 + view_.wind_speed * arcs.to + tolerance_.position) return;
    try_turn(turn, arcs & earliest_.wanted());
  }

  // LR, or L alone if the heading is free. The target must be `reach_` from the first centre, on
  // the right of the nose. Nothing drifts across the wind, so that leaves two directions for the
  // nose.
  void try_no_straight() const {
    const Vector downwind =
        view_.wind_speed > 1e-100 ? Vector(view_.wind / view_.wind_speed) : Vector(1, 0);
    const double across = cross(target_, downwind);
    if (std::abs(across) > reach_ + tolerance_.position) return;
    const double cosine = std::clamp(across / reach_, -1.0, 1.0);
    const double sine = std::sqrt(1 - cosine * cosine);
    for (const double side : {sine, -sine}) {
      try_switch_at(cosine * downwind + side * to_left(downwind),
                    target_.dot(downwind) - reach_ * side);
    }
  }

  // The first arc ends near this nose, and by then the air must have moved by about `drift`.
  void try_switch_at(const Vector& nose, double drift) const {
    // A miss across the wind moves the nose by up to its square root.
    const double leeway =
        tolerance_.position + 3 * reach_ * (1 + view_.wind_speed) * std::sqrt(tolerance_.position);
    const auto drifts_there = [&](TimeSpan times) {
      return drift + leeway >= view_.wind_speed * times.from &&
             drift - leeway <= view_.wind_speed * times.to;
    };
    if (!drifts_there(earliest_.wanted() & TimeSpan{0, reach_ * two_pi})) return;
    const double heading = angle_of(nose);
    for (const double arc : {heading, heading + two_pi}) {
      if (view_.free_heading) {
        if (drifts_there({arc, arc})) try_turn(arc, earliest_.wanted());
        continue;
      }
      for (const double net_turn : {view_.left_turn, -view_.right_turn}) {
        const double time = 2 * arc - net_turn;
        if (drifts_there({time, time})) try_two_turns(arc, net_turn);
      }
    }
  }

  void try_turn(double guess, TimeSpan arcs) const {
    if (arcs.empty()) return;
    const auto [arc, miss] = closest_on_turn(view_.to_goal(), view_.wind, guess, arcs);
    if (miss <= tolerance_.position) earliest_.offer(view_, Word::LSL, {arc, 0, 0});
  }

  // The second centre moves as the aircraft does on its first turn, only twice as far.
  void try_two_turns(double guess, double net_turn) const {
    const Vector point = (target_ + view_.wind * net_turn) / 2;
    const auto [arc, miss] =
        closest_on_turn(point, view_.wind, guess, {std::max(0.0, net_turn), infinity});
    if (2 * miss <= tolerance_.position)
      earliest_.offer(view_, Word::LSR, {arc, 0, arc - net_turn});
  }

  // On two headings, one for each side of the wind, a straight gains nothing along the nose. Then
  // the arcs must last just as long as the wind takes to bring the gap abeam.
  void try_side_of_storm() const {
    const Vector upwind = view_.wind * (-1 / (1 - view_.headway));
    const Vector leftwards = -std::sqrt(-view_.headway) * to_left(upwind);
    const auto nose_towards = [&](const Vector& target, double reach) -> Vector {
      return upwind + std::copysign(1.0, cross(view_.wind, target) - reach) * leftwards;
    };

    const Vector nose = nose_towards(target_, reach_);
    const Vector gap = target_ + reach_ * to_left(nose);
    const bool in_time = gap.dot(nose + view_.wind) < -view_.headway * earliest_.wanted().to;
    if (in_time && std::abs(gap.dot(nose) + reach_ * pi) <= reach_ * pi + tolerance_.position) {
      const double first = wrap_turn(angle_of(nose));
      const double last = view_.free_heading ? 0 : wrap_turn(first - view_.left_turn);
      try_straight(view_.free_heading ? Word::LSL : Word::LSR, gap, nose, first, last);
    }
    if (view_.free_heading) return;

    const Vector centres = view_.to_left_centre();
    const Vector along = nose_towards(centres, 0);
    for (const double turn : {view_.left_turn, view_.left_turn + two_pi}) {
      if (std::abs(centres.dot(along) + turn) > tolerance_.position) continue;
      const double first = wrap_turn(angle_of(along));
      if (first <= turn) try_straight(Word::LSL, centres, along, first, turn - first);
    }
  }

  const View& view_;
  double reach_;
  Vector target_;
  Tolerance tolerance_;
  Earliest& earliest_;
};

}  // namespace

void offer_near_misses(const Views& views, Tolerance tolerance, Earliest& earliest) {
  for (const View& view : views) NearMisses(view, tolerance, earliest).try_all();
}

}  // namespace trochoid::detail::flight
