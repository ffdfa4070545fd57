#pragma once

#include <vector>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

using Headings = std::vector<double>;

/// The flight from one point of a route to the next, as a function of its two headings.
class RouteLeg {
 public:
  explicit RouteLeg(const Request& request) : request_(request) {}

  const Problem& problem() const { return request_.problem; }
  Request request(double start, double goal) const;

  /// Infinite if the wind puts the goal out of reach.
  double time(double start, double goal) const;

  /// No flight is shorter than its climb.
  double climb_time() const { return earliest_allowed(request_); }

  /// The times without the climb, in a row for each start.
  std::vector<double> level_times(const Headings& starts, const Headings& goals) const;

  /// For each start, the goal headings at which the level time jumps or has a corner, on the faster
  /// side and within `precision`. They are sought between `goals`, which rise.
  Headings edges(const Headings& starts, const Headings& goals, double precision) const;

 private:
  std::vector<Problem> pairs(const Headings& starts, const Headings& goals) const;
  bool stays_far() const;

  Request request_;
};

}  // namespace trochoid::detail
