#pragma once

#include <array>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

inline std::array<Segment, 3> segments_of(const Path& path) {
  const std::array<int, 3> turn = turns(path.word);
  return {
      {{turn[0], path.durations[0]}, {turn[1], path.durations[1]}, {turn[2], path.durations[2]}}};
}

}  // namespace trochoid::detail
