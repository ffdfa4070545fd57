// Given the time, the wind drops out: the goal is wherever it has drifted to by then, and the path
// is a still-air path of known length. That length and the final heading leave each word one
// unknown, its first arc, and the direction between the centres of the first and last turns gives
// that. So no root is needed. What remains is whether the centres are as far apart as the word
// needs.
//
// Below, the start is at the origin heading along +x, lengths are in radii, and the first turn is
// to the left. Rounding can put an arc just below zero, so paths without that arc are tried too.
#include "harness/judge/path_taking.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "harness/judge/allowed_miss.hpp"
#include "harness/samplers/portable.hpp"
#include "solvers/angles.hpp"
#include "solvers/three_turns.hpp"

namespace trochoid::detail {
namespace {

double bearing_of(Planar vector) { return std::atan2(vector.y, vector.x); }

// The angle that is `angle` but for whole turns, and nearest to `near`.
double turned_near(double angle, double near) {
  return angle + two_pi * std::round((near - angle) / two_pi);
}

class PathsOfLength {
 public:
  PathsOfLength(double length, double reach, std::optional<Word> likeliest)
      : length_(length), reach_(reach), likeliest_(likeliest) {}

  void try_words(Planar goal, double heading, bool mirror) {
    heading_ = heading;
    mirror_ = mirror;
    const double sine = std::sin(heading);
    const double cosine = std::cos(heading);
    const Planar to_left_centre{goal.x - sine, goal.y + cosine - 1};
    try_lsl(to_left_centre);
    try_lsr({goal.x + sine, goal.y - cosine - 1});
    try_lrl(to_left_centre);
  }

  /// With lengths for its durations.
  const std::optional<Path>& found() const { return found_; }

 private:
  void try_lsl(Planar centres) {
    const double turning = turned_near(heading_, length_ - centres.length());
    if (std::abs(length_ - turning - centres.length()) > reach_) return;
    for (const double first : {std::min(wrap_turn(bearing_of(centres)), turning), 0.0})
      offer({Word::LSL, {first, length_ - turning, turning - first}}, centres);
  }

  void try_lsr(Planar centres) {
    if (centres.length() < 2 - reach_) return;
    const double tangent = std::sqrt(std::max(0.0, centres.length() * centres.length() - 4));
    const double heading = bearing_of(centres) + std::atan2(2, tangent);
    for (const double first : {wrap_turn(heading), 0.0, wrap_turn(heading_)}) {
      const double last = turned_near(first - heading_, length_ - tangent - first);
      // Both arcs give way alike to a straight that would be negative, which keeps the heading.
      const double overlap = std::max(0.0, first + last - length_) / 2;
      offer({Word::LSR, {first - overlap, length_ - first - last + 2 * overlap, last - overlap}},
            centres);
    }
  }

  void try_lrl(Planar centres) {
    const double short_middle = wrap_turn(length_ - heading_) / 2;
    for (const double middle : {short_middle, short_middle + pi}) {
      if (std::abs(4 * std::sin(middle / 2) - centres.length()) > reach_) continue;
      const double outer = length_ - middle;
      for (const double first : {std::min(wrap_turn(bearing_of(centres) + middle / 2), outer), 0.0})
        offer({Word::LRL, {first, middle, outer - first}}, centres);
    }
  }

  // In position, heading and length together.
  double error_of(const Path& path, Planar centres) const {
    const auto [first, middle, last] = path.durations;
    const bool three_turns = has_three_turns(path.word);
    const double bend = three_turns ? middle : 0;
    const double ahead = three_turns ? 4 * std::sin(middle / 2) : middle;
    const double aside = path.word == Word::LSR ? -2 : 0;
    const double sine = std::sin(first - bend / 2);
    const double cosine = std::cos(first - bend / 2);
    const Planar miss{ahead * cosine - aside * sine - centres.x,
                      ahead * sine + aside * cosine - centres.y};
    const double turned = first - bend + turns(path.word)[2] * last;
    return miss.length() + std::abs(turned - turned_near(heading_, turned)) +
           std::abs(path.time() - length_);
  }

  void offer(Path path, Planar centres) {
    for (double& segment : path.durations) segment = std::max(segment, 0.0);
    const double error = error_of(path, centres);
    if (mirror_) path.word = mirrored(path.word);
    const std::pair rank(path.word != likeliest_, error);
    if (!(error <= reach_) || (found_ && rank >= rank_)) return;
    found_ = path;
    rank_ = rank;
  }

  double length_;
  double reach_;
  std::optional<Word> likeliest_;
  double heading_ = 0;
  bool mirror_ = false;
  std::optional<Path> found_;
  std::pair<bool, double> rank_;
};

// Where any final heading will do, the words are LS and, in two ways, LR.
std::array<double, 3> free_headings(Planar goal) {
  const Planar from_centre{goal.x, goal.y - 1};
  const double squared = from_centre.length() * from_centre.length();
  const double bearing = bearing_of(from_centre);
  const double spread =
      std::acos(std::clamp((squared - 3) / (2 * from_centre.length()), -1.0, 1.0));
  return {bearing + std::atan2(1, std::sqrt(std::max(0.0, squared - 1))), bearing - pi / 2 + spread,
          bearing - pi / 2 - spread};
}

// A hair short of a whole turn, in radians: as short as the widest useful tolerance can leave it.
constexpr double nearly_a_circle = 1e-3;

double circles_of(double arc) { return std::floor((arc + nearly_a_circle) / two_pi); }

void move_a_circle_to_the_shorter_end(Path& lengths) {
  auto& [first, middle, last] = lengths.durations;
  const bool first_is_shorter = first < last - two_pi * circles_of(last);
  if (last < two_pi || !(first_is_shorter || (circles_of(last) > 1 && circles_of(first) == 0)))
    return;
  first += two_pi;
  last -= two_pi;
}

}  // namespace

std::optional<Path> path_taking(const Request& request, double time, double tolerance,
                                std::optional<Word> likeliest) {
  const Problem& problem = request.problem;
  if (!(time >= 0 && std::isfinite(time))) return std::nullopt;
  const double start = unwound(problem.start.heading);
  const double east = (problem.goal.x - problem.start.x - problem.wind.x * time) / problem.radius;
  const double north = (problem.goal.y - problem.start.y - problem.wind.y * time) / problem.radius;
  const Planar ahead{east * std::cos(start) + north * std::sin(start),
                     north * std::cos(start) - east * std::sin(start)};
  // The goal's position may be off, its heading moves a centre, and the time is rounded too.
  const double metres = AllowedMiss(problem, time, tolerance).metres + request.within;
  PathsOfLength paths(time * problem.airspeed / problem.radius,
                      2 * (metres / problem.radius + tolerance), likeliest);
  for (const double side : {1, -1}) {
    const Planar goal{ahead.x, side * ahead.y};
    if (request.free_heading) {
      for (const double heading : free_headings(goal)) paths.try_words(goal, heading, side < 0);
    } else {
      paths.try_words(goal, side * (unwound(problem.goal.heading) - start), side < 0);
    }
  }
  std::optional<Path> path = paths.found();
  if (!path) return std::nullopt;
  move_a_circle_to_the_shorter_end(*path);
  for (double& duration : path->durations) duration *= problem.radius / problem.airspeed;
  return path;
}

int circles_in(const Problem& problem, const Path& path, std::size_t segment) {
  if (turns(path.word).at(segment) == 0) return 0;
  const double circles = circles_of(path.durations.at(segment) * problem.airspeed / problem.radius);
  return static_cast<int>(std::min(circles, 1e6));
}

}  // namespace trochoid::detail
