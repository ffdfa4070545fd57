#include "solvers/queries/pose_tree.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/angles.hpp"

namespace trochoid::detail {

StoredPose::StoredPose(const Pose& given, std::size_t number)
    : pose(given),
      index(number),
      key{given.x, given.y, std::remainder(given.heading, two_pi)},
      half_cosine(std::cos(key[2] / 2)),
      half_sine(std::sin(key[2] / 2)) {}

void PoseBox::include(const PoseKey& key) {
  for (std::size_t axis = 0; axis < key.size(); ++axis) {
    low[axis] = std::min(low[axis], key[axis]);
    high[axis] = std::max(high[axis], key[axis]);
  }
}

// A subtree is built again each time that it doubles, so no order of arrival can unbalance it.
void PoseTree::add(const StoredPose& pose, double radius) {
  if (additions_until_rebuilt_ == 0) {
    Poses all{pose};
    collect(all);
    *this = {};
    build(all.begin(), all.end(), radius);
    return;
  }
  --additions_until_rebuilt_;
  ++size_;
  box_.include(pose.key);
  if (halves_.empty()) {
    poses_.push_back(pose);
  } else {
    half_for(pose).add(pose, radius);
  }
}

void PoseTree::remove(const StoredPose& pose) {
  --size_;
  if (halves_.empty()) {
    std::erase_if(poses_, [&](const StoredPose& other) { return other.index == pose.index; });
  } else {
    half_for(pose).remove(pose);
  }
}

PoseTree& PoseTree::half_for(const StoredPose& pose) {
  return halves_[std::pair(pose.key[axis_], pose.index) < border_ ? 0 : 1];
}

void PoseTree::collect(Poses& poses) const {
  poses.insert(poses.end(), poses_.begin(), poses_.end());
  for (const PoseTree& half : halves_) half.collect(poses);
}

void PoseTree::build(Poses::iterator first, Poses::iterator last, double radius) {
  size_ = static_cast<std::size_t>(last - first);
  additions_until_rebuilt_ = std::max(size_, leaf_size / 2);
  std::for_each(first, last, [&](const StoredPose& pose) { box_.include(pose.key); });
  if (size_ <= leaf_size) {
    poses_.assign(first, last);
    return;
  }

  const std::array widths{box_.high[0] - box_.low[0], box_.high[1] - box_.low[1],
                          (box_.high[2] - box_.low[2]) * radius};
  axis_ = static_cast<std::size_t>(std::max_element(widths.begin(), widths.end()) - widths.begin());
  const auto rank = [&](const StoredPose& pose) { return std::pair(pose.key[axis_], pose.index); };
  const auto middle = first + (last - first) / 2;
  std::nth_element(first, middle, last,
                   [&](const StoredPose& a, const StoredPose& b) { return rank(a) < rank(b); });
  border_ = rank(*middle);
  halves_.resize(2);
  halves_[0].build(first, middle, radius);
  halves_[1].build(middle, last, radius);
}

}  // namespace trochoid::detail
