// Exact nearest neighbours by flight time, in a set of poses that changes (docs/planners.md).
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "trochoid/flight_times.hpp"

namespace trochoid {

/// Which way the aircraft flies between a pose of the set and the query. The times differ.
enum class Travel : std::uint8_t { to_query, from_query };

struct Neighbour {
  /// What `add` returned for the pose.
  std::size_t index = 0;
  double seconds = 0;

  friend bool operator==(const Neighbour&, const Neighbour&) = default;
};

/// Answers are those of `solve_direct` on every pose, sorted by time and then by index. Several
/// threads may ask at once, while none adds or removes. Bad conditions, poses and queries throw
/// std::invalid_argument, naming the cause.
class NearestPoses {
 public:
  explicit NearestPoses(const Conditions& conditions);
  NearestPoses(NearestPoses&& other) noexcept;
  NearestPoses& operator=(NearestPoses&& other) noexcept;
  ~NearestPoses();

  /// Returns the pose's index: 0, 1, 2 and so on. No index is used twice.
  std::size_t add(const Pose& pose);
  /// False if the set holds no pose with this index.
  bool remove(std::size_t index);
  std::size_t size() const;

  /// Nothing if the set is empty.
  std::optional<Neighbour> nearest(const Pose& query, Travel travel) const;
  /// The `count` nearest, or all if there are fewer.
  std::vector<Neighbour> nearest(const Pose& query, Travel travel, std::size_t count) const;
  /// All whose flight takes `seconds` or less.
  std::vector<Neighbour> within(const Pose& query, Travel travel, double seconds) const;

 private:
  struct Contents;
  std::unique_ptr<Contents> contents_;
};

}  // namespace trochoid
