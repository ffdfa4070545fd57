// What a user should be told about an answer that is right, but perhaps not what was hoped for.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// About one answer: a steep climb, a late arrival, a near miss that would be much faster.
std::vector<std::string> remarks_on(const Request& request, const Flight& flight);

/// The first two of those, counted over many answers.
struct RemarkCounts {
  std::uint64_t steep = 0;
  std::uint64_t late = 0;

  void add(const Request& request, const Trajectory& trajectory);
  RemarkCounts& operator+=(const RemarkCounts& other);
  /// `things` is what was counted, such as "rows".
  std::vector<std::string> remarks(std::string_view things) const;
};

}  // namespace trochoid::detail
