// What the runs of a program tell of its speed. A run takes a start-up, and then a time for each
// problem.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "harness/judge/entrant.hpp"

namespace trochoid::detail {

class Pace {
 public:
  /// A run that ended well.
  void add(std::size_t problems, double seconds) {
    ++runs_;
    problems_ += problems;
    seconds_ += seconds;
    shortest_ = std::min(shortest_, seconds);
    if (problems == 1) longest_alone_ = std::max(longest_alone_, seconds);
  }

  bool known() const { return runs_ > 0; }

  Effort effort(std::uint64_t starts) const {
    return {starts, startup(), solving(), problems_ == runs_ ? runs_ : problems_ - runs_};
  }

  /// Seconds after which a run is far overdue.
  double overdue(std::size_t problems) const {
    return 2 * std::max(startup(), longest_alone_) +
           4 * most_each() * static_cast<double>(problems);
  }

  /// As many problems as take ten start-ups, or a second.
  double good_batch() const { return std::max(1.0, 10 * startup()) / most_each(); }

 private:
  double startup() const { return known() ? shortest_ : 0; }
  double solving() const {
    return std::max(0.0, seconds_ - static_cast<double>(runs_) * startup());
  }
  // Start-ups vary, and so may hide some of the solving.
  double most_each() const { return (solving() + startup() / 10) / static_cast<double>(problems_); }

  std::uint64_t runs_ = 0;
  std::uint64_t problems_ = 0;
  double seconds_ = 0;
  double shortest_ = std::numeric_limits<double>::infinity();
  double longest_alone_ = 0;
};

}  // namespace trochoid::detail
