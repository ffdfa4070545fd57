// Switching tests in wind, which pick the words of a cell that are worth a root search. Lengths are
// in radii, the wind blows along +x, and e(h) is the unit vector of heading h.
//
// Beyond 4 radii, a class is a choice of whole turns for the two headings, and has one path. To the
// goal as it stands at time T, that path's length is the maximum, over the straight's heading h, of
//
//     F(h, T) = goal(T) . e(h) + arc_lag(h - start heading) + arc_lag(goal heading - h)
//
// This length less T falls as T grows, and the class arrives when it is zero. In the stretch of
// time that Algorithm 1 has found, two tests are exact.
//
// 1. Which word is it? The first turn is to the left if F rises with h at the start's heading. The
//    goal's heading decides the last turn in the same way.
// 2. Can it win? Any h bounds the length from below. If F(h, T) > T at the best time so far, the
//    class arrives later.
//
// So the closed forms go first, and a root is sought only for an LSR or RSL that passes both tests.
#include "solvers/paper/switched.hpp"

#include <algorithm>
#include <boost/container/static_vector.hpp>
#include <cmath>

#include "solvers/angles.hpp"
#include "trochoid/classify.hpp"

namespace trochoid {
namespace detail {
namespace {

// What a turn adds to a path's length, beyond its progress along the straight.
double arc_lag(double turn) { return std::abs(turn) - std::sin(std::abs(turn)); }
double arc_lag_slope(double turn) { return std::copysign(1 - std::cos(turn), turn); }

// The stretch of the goal's drift in which Algorithm 1 found that it is met.
struct Rendezvous {
  double earliest;
  double latest;
  /// Towards the goal, somewhere within the stretch. The quadrants are the same all along it.
  double bearing;
};

Rendezvous rendezvous_in(const DriftSegment& segment, const WindFrameProblem& frame,
                         double radius) {
  const double from = segment.from / radius;
  const double to = segment.to / radius;
  const double bearing =
      (std::atan2(frame.y, frame.x - from) + std::atan2(frame.y, frame.x - to)) / 2;
  if (frame.wind_ratio == 0) return {0, infinity, bearing};
  return {from / frame.wind_ratio, to / frame.wind_ratio, bearing};
}

// A heading that points ahead is best taken within a quarter turn of the bearing. Any other may be
// turned from either side.
boost::container::static_vector<double, 2> lifts(double heading, double bearing) {
  const double offset = std::remainder(heading - bearing, two_pi);
  if (std::abs(offset) < pi / 2) return {bearing + offset};
  return {bearing + offset, bearing + offset - std::copysign(two_pi, offset)};
}

class PathClass {
 public:
  PathClass(const WindFrameProblem& frame, const Rendezvous& rendezvous, double start, double goal)
      : frame_(frame), rendezvous_(rendezvous), start_(start), goal_(goal) {}

  /// Its word, if it arrives within the rendezvous.
  Word word() const {
    const bool first_left = straight_is_left_of(start_);
    const bool last_left = !straight_is_left_of(goal_);
    if (first_left) return last_left ? Word::LSL : Word::LSR;
    return last_left ? Word::RSL : Word::RSR;
  }

  /// A lower bound on its length to the goal as it stands at `time`. It is the length itself if
  /// that path is `word`, which is LSR or RSL.
  double least_length(Word word, double time) const {
    const double side = turns(word)[0];
    const double x = goal_x(time) + side * (std::sin(start_) + std::sin(goal_));
    const double y = frame_.y - side * (std::cos(start_) + std::cos(goal_));
    const double straight = std::sqrt(std::max(0.0, x * x + y * y - 4));
    const double tangent = std::atan2(y, x) + side * std::atan2(2, straight);
    return length(rendezvous_.bearing + std::remainder(tangent - rendezvous_.bearing, two_pi),
                  time);
  }

 private:
  double goal_x(double time) const { return frame_.x - frame_.wind_ratio * time; }

  double length(double heading, double time) const {
    return goal_x(time) * std::cos(heading) + frame_.y * std::sin(heading) +
           arc_lag(heading - start_) + arc_lag(goal_ - heading);
  }

  // F's slope at `heading` is linear in T, so it changes sign at one time at most, when the
  // straight has exactly that heading. The class arrives on the same side of that time as F = T
  // holds.
  bool straight_is_left_of(double heading) const {
    if (std::abs(heading - rendezvous_.bearing) >= pi / 2) return heading < rendezvous_.bearing;
    const double time = std::clamp(length(heading, 0) / (1 + frame_.wind_ratio * std::cos(heading)),
                                   rendezvous_.earliest, rendezvous_.latest);
    return frame_.y * std::cos(heading) - goal_x(time) * std::sin(heading) +
               arc_lag_slope(heading - start_) - arc_lag_slope(goal_ - heading) >
           0;
  }

  WindFrameProblem frame_;
  Rendezvous rendezvous_;
  double start_;
  double goal_;
};

}  // namespace

FourWords switched_search(const Problem& problem, RootFinding roots) {
  FourWords search(problem, roots);
  const Classification found = classify(problem);
  if (!found.cell) {
    search.solve(four_words);
    return search;
  }
  WordSet unsolved = corrected_table()[*found.cell];
  search.solve_in_closed_form(unsolved);
  unsolved.erase(Word::LSL);
  unsolved.erase(Word::RSR);

  const WindFrameProblem& frame = search.frame();
  const Rendezvous rendezvous = rendezvous_in(found.segments.back(), frame, problem.radius);
  const Slack slack(problem);
  for (const double start : lifts(frame.start_heading, rendezvous.bearing)) {
    for (const double goal : lifts(frame.goal_heading, rendezvous.bearing)) {
      const PathClass path_class(frame, rendezvous, start, goal);
      const Word word = path_class.word();
      if (!unsolved.contains(word)) continue;
      // To win, it must be able to arrive by this time. A tie to rounding is solved, not guessed.
      const double time = std::min(search.best_time(), rendezvous.latest);
      if (time < infinity && path_class.least_length(word, time) > time + 2 * slack(time)) continue;
      search.solve_numerically(word);
      unsolved.erase(word);
    }
  }
  return search;
}

}  // namespace detail

Solution solve_switched(const Problem& problem, RootFinding roots) {
  if (const Status status = validate(problem); status != Status::ok) return {status, {}};
  return detail::switched_search(problem, roots).solution();
}

}  // namespace trochoid
