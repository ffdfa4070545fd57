// What the runs of a program tell of its speed. A run takes a start-up, and then a time for each
// problem.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "harness/entrant/entrant.hpp"

namespace trochoid::detail {

class Pace {
 public:
  /// A run that ended well.
  void add(std::size_t problems, double seconds) {
    shortest_ = std::min(shortest_, seconds);
    if (problems == 1) {
      longest_alone_ = std::max(longest_alone_, seconds);
    } else {
      ++batches_;
      // The shortest run, which stands for the start-up, had a problem too.
      timed_ += problems - 1;
      batch_seconds_ += seconds;
    }
  }

  bool known() const { return shortest_ < std::numeric_limits<double>::infinity(); }
  double startup() const { return known() ? shortest_ : 0; }
  std::uint64_t timed_problems() const { return timed_; }
  Effort effort(std::uint64_t starts) const { return {starts, startup(), solving(), timed_}; }

  /// Seconds after which a run is far overdue.
  double overdue(std::size_t problems) const {
    return 2 * std::max(startup(), longest_alone_) +
           4 * most_each() * static_cast<double>(problems);
  }

  /// As many problems as take ten start-ups, or a second.
  double good_batch() const { return std::max(1.0, 10 * startup()) / most_each(); }

 private:
  double solving() const {
    return std::max(0.0, batch_seconds_ - static_cast<double>(batches_) * startup());
  }

  // Start-ups vary by a tenth or so, which may hide some of the solving.
  double most_each() const {
    const auto timed = static_cast<double>(timed_);
    return solving() / std::max(timed, 1.0) + startup() / 10 / std::max(timed, 1000.0);
  }

  double shortest_ = std::numeric_limits<double>::infinity();
  double longest_alone_ = 0;
  std::uint64_t batches_ = 0;
  std::uint64_t timed_ = 0;
  double batch_seconds_ = 0;
};

}  // namespace trochoid::detail
