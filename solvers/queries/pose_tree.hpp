// A k-d tree over position and heading. It knows nothing of flight times.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "trochoid/problem.hpp"

namespace trochoid::detail {

/// x, y, and the heading in [-pi, pi].
using PoseKey = std::array<double, 3>;

struct StoredPose {
  StoredPose(const Pose& given, std::size_t number);

  Pose pose;
  std::size_t index;
  PoseKey key;
  /// Of half the key's heading, so that two poses' mean heading takes no trigonometry.
  double half_cosine;
  double half_sine;
};

struct PoseBox {
  static constexpr double none = std::numeric_limits<double>::infinity();
  PoseKey low{none, none, none};
  PoseKey high{-none, -none, -none};

  void include(const PoseKey& key);
};

class PoseTree {
 public:
  /// A radian of heading counts for `radius` metres in choosing where to split.
  void add(const StoredPose& pose, double radius);
  /// The pose must be in the tree.
  void remove(const StoredPose& pose);

  std::size_t size() const { return size_; }
  /// Holds every pose, and may still hold the places of removed ones.
  const PoseBox& box() const { return box_; }
  /// Two, or none in a leaf.
  const std::vector<PoseTree>& halves() const { return halves_; }
  /// None, except in a leaf.
  const std::vector<StoredPose>& poses() const { return poses_; }

 private:
  using Poses = std::vector<StoredPose>;
  static constexpr std::size_t leaf_size = 16;

  PoseTree& half_for(const StoredPose& pose);
  void collect(Poses& poses) const;
  void build(Poses::iterator first, Poses::iterator last, double radius);

  PoseBox box_;
  std::vector<PoseTree> halves_;
  Poses poses_;
  std::size_t size_ = 0;
  std::size_t additions_until_rebuilt_ = leaf_size;
  /// The second half starts at this key and index. The index parts poses whose keys are equal.
  std::size_t axis_ = 0;
  std::pair<double, std::size_t> border_;
};

}  // namespace trochoid::detail
