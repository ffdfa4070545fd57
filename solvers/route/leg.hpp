#pragma once

#include <optional>
#include <span>
#include <vector>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

using Headings = std::vector<double>;

/// Two goal headings with an edge between them, for one start heading. The time jumps where a loop
/// becomes necessary, and has a corner where a straight gives way to a third turn.
struct EdgeBracket {
  /// Among the starts and the goals of a `LegTable`.
  std::size_t start;
  std::size_t fast_goal;
  std::size_t slow_goal;
  /// At a jump, a time between the two sides'. At a corner, nothing.
  std::optional<double> divide;
  bool fast_has_three_turns;
};

/// Exact flights without the climb, from some headings to others.
struct LegTable {
  /// In a row for each goal.
  std::vector<double> times;
  std::vector<EdgeBracket> brackets = {};
};

/// The flight from one point of a route to the next, as a function of its two headings.
class RouteLeg {
 public:
  explicit RouteLeg(const Request& request);

  const Problem& problem() const { return request_.problem; }
  Request request(double start, double goal) const;
  double radian_time() const { return problem().radius / problem().airspeed; }

  /// Whether the goal is near enough for the time to have edges.
  bool is_close() const { return is_close_; }

  /// A leg is exact until it is given leave to miss its goal by this many metres.
  void allow_miss(double within) { request_.within = within; }
  /// The least `within` that the flight on these headings needs: 0 if it is exact.
  double miss(double start, double goal) const;

  /// The time, and a charge for any miss. Infinite if the wind puts the goal out of reach.
  double cost(double start, double goal) const;
  /// No flight is shorter than its climb.
  double climb_time() const { return climb_time_; }
  /// No near miss is shorter than this. Infinite for an exact leg.
  double near_miss_bound() const;

  LegTable table(const Headings& starts, const Headings& goals) const;
  /// The same with the brackets between `goals`, which rise.
  LegTable table_with_brackets(const Headings& starts, const Headings& goals) const;

  /// The goal heading of each edge, on its faster side and within `precision`.
  Headings edges(const Headings& starts, const Headings& goals,
                 std::span<const EdgeBracket> brackets, double precision) const;

 private:
  Request request_;
  double climb_time_;
  bool is_close_;
};

}  // namespace trochoid::detail
