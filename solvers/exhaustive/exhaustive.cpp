// Each word, with each count of whole turns, is one equation in one angle. Every root of every
// equation becomes a candidate, and the fastest candidate that arrives wins. Nothing here relies on
// the arguments by which `direct` skips candidates.
#include "trochoid/exhaustive.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/angles.hpp"
#include "solvers/exhaustive/dense_roots.hpp"
#include "solvers/plane.hpp"
#include "solvers/scaled_path.hpp"
#include "solvers/three_turns.hpp"

namespace trochoid {
namespace detail {
namespace {

using plane::cross;
using plane::to_left;
using plane::unit;
using plane::Vector;

// All candidates of one word, in the view where its first turn is to the left.
class Candidates {
 public:
  Candidates(const WindFrameProblem& view, Word word, Slack slack, Fastest& fastest)
      : word_(word),
        last_turn_(turns(word)[0] * turns(word)[2]),
        start_heading_(view.start_heading),
        left_turn_(wrap_turn(view.goal_heading - view.start_heading)),
        wind_(view.wind_ratio, 0),
        centres_(Vector(view.x, view.y) + last_turn_ * to_left(unit(view.goal_heading)) -
                 to_left(unit(view.start_heading))),
        slack_(slack),
        fastest_(fastest) {}

  void try_all() const {
    for (int circles = -2; circles <= 1; ++circles) {
      const double net_turn = left_turn_ + two_pi * circles;
      if (std::abs(net_turn) >= fastest_.time()) continue;
      if (!detail::has_three_turns(word_)) {
        try_turn_straight_turn(net_turn);
      } else {
        try_three_turns(net_turn);
      }
    }
  }

 private:
  // The unknown is the first arc. The straight's ground velocity must point along the gap that the
  // two turns leave.
  void try_turn_straight_turn(double net_turn) const {
    const double offset = 1 - last_turn_;
    const auto last_arc = [&](double first_arc) { return last_turn_ * (net_turn - first_arc); };
    const auto gap = [&](double first_arc, const Vector& nose) -> Vector {
      return centres_ - wind_ * (first_arc + last_arc(first_arc)) + offset * to_left(nose);
    };
    const auto misalignment = [&](double first_arc) -> Jet {
      const Vector nose = unit(start_heading_ + first_arc);
      const Vector left_over = gap(first_arc, nose);
      return {cross(nose + wind_, left_over), -nose.dot(left_over),
              offset * nose.dot(nose + wind_) - cross(nose, left_over),
              2 * offset * cross(nose, wind_) + nose.dot(left_over)};
    };
    const auto consider = [&](double first_arc) {
      const Vector nose = unit(start_heading_ + first_arc);
      const Vector velocity = nose + wind_;
      const Vector left_over = gap(first_arc, nose);
      const double straight = std::max(0.0, left_over.dot(velocity) / velocity.squaredNorm());
      offer({first_arc, straight, std::abs(last_arc(first_arc))},
            (left_over - straight * velocity).norm());
    };

    const double from = last_turn_ > 0 ? 0 : std::max(0.0, net_turn);
    const double to = last_turn_ > 0 ? std::min(net_turn, two_pi) : from + two_pi;
    if (from <= to) DenseRoots(misalignment, consider).scan(from, to);
  }

  // The unknown is the middle arc. It fixes the time, and the distance between the outer centres.
  void try_three_turns(double net_turn) const {
    const auto centres_then = [&](double middle_arc) -> Vector {
      return centres_ - wind_ * (2 * middle_arc + net_turn);
    };
    const auto mismatch = [&](double middle_arc) -> Jet {
      const Vector centres = centres_then(middle_arc);
      const Vector half = unit(middle_arc / 2);
      return {centres.squaredNorm() - 16 * half.y() * half.y(),
              -4 * centres.dot(wind_) - 16 * half.x() * half.y(),
              8 * wind_.squaredNorm() - 8 + 16 * half.y() * half.y(), 16 * half.x() * half.y()};
    };
    const auto consider = [&](double middle_arc) {
      const Vector centres = centres_then(middle_arc);
      const double outer_arcs = middle_arc + net_turn;
      const double aligned =
          wrap_turn(std::atan2(centres.y(), centres.x()) - start_heading_ + middle_arc / 2);
      for (const double first_arc : {std::min(aligned, outer_arcs), 0.0}) {
        const Vector reached =
            4 * std::sin(middle_arc / 2) * unit(start_heading_ + first_arc - middle_arc / 2);
        offer({first_arc, middle_arc, outer_arcs - first_arc}, (centres - reached).norm());
      }
    };

    const double from = std::max(0.0, -net_turn);
    const bool ever_close = centres_.norm() <= 5 + wind_.norm() * (2 * two_pi + net_turn);
    if (from <= two_pi && ever_close) DenseRoots(mismatch, consider).scan(from, two_pi);
  }

  void offer(const Lengths& lengths, double miss) const {
    if (miss <= slack_(lengths[0] + lengths[1] + lengths[2])) fastest_.offer(word_, lengths);
  }

  Word word_;
  double last_turn_;
  double start_heading_;
  double left_turn_;
  Vector wind_;
  Vector centres_;  // From the centre of the first turn to that of the last, before any drift.
  Slack slack_;
  Fastest& fastest_;
};

}  // namespace
}  // namespace detail

Solution solve_exhaustive(const Problem& problem, WordSet words) {
  if (const Status status = validate(problem); status != Status::ok) return {status, {}};
  const WindFrameProblem frame = to_wind_frame(problem);
  detail::Fastest fastest;
  for (const Word word : all_words) {
    if (!words.contains(word)) continue;
    const WindFrameProblem view = turns(word)[0] > 0 ? frame : detail::mirror(frame);
    detail::Candidates(view, word, detail::Slack(problem), fastest).try_all();
  }
  return fastest.in_seconds(problem);
}

}  // namespace trochoid
