#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

inline std::array<Segment, 3> segments_of(const Path& path) {
  const std::array<int, 3> turn = turns(path.word);
  return {
      {{turn[0], path.durations[0]}, {turn[1], path.durations[1]}, {turn[2], path.durations[2]}}};
}

/// A trajectory's segments as they are put together: none empty, and no two alike in a row.
class Segments {
 public:
  void append(const Segment& segment) {
    if (!(segment.duration > 0)) return;
    if (size_ == 0 || segments_[size_ - 1].turn != segment.turn) {
      segments_.at(size_++).turn = segment.turn;
    }
    segments_[size_ - 1].duration += segment.duration;
  }

  std::span<Segment> all() { return std::span(segments_).first(size_); }

 private:
  std::array<Segment, Trajectory::max_segments> segments_{};
  std::size_t size_ = 0;
};

}  // namespace trochoid::detail
