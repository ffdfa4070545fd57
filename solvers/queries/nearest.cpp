// Best first: boxes and poses wait in order of their lower bounds, and the search ends when none
// can match the worst answer that is kept.
#include "trochoid/nearest.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "solvers/queries/checks.hpp"
#include "solvers/queries/pose_tree.hpp"
#include "solvers/queries/time_bounds.hpp"
#include "trochoid/direct.hpp"

namespace trochoid {
namespace {

using detail::PoseTree;
using detail::StoredPose;

class NeighbourSearch {
 public:
  NeighbourSearch(const Pose& query, Travel travel, const Conditions& conditions, std::size_t count,
                  double seconds)
      : query_(query),
        travel_(travel),
        conditions_(conditions),
        bounds_(query, travel, conditions),
        count_(count),
        limit_(seconds) {}

  std::vector<Neighbour> run(const PoseTree& tree) {
    if (count_ > 0) offer(tree);
    // Batches are cheaper, but an early answer prunes the rest. So they start small, and grow.
    for (std::size_t solved = 0; promising(); solved += problems_.size()) {
      gather(std::min(std::max(count_ - kept_.size(), 1 + solved / 2), largest_batch));
      solve();
      if (kept_.size() >= count_) keep_the_best();
    }
    std::sort(kept_.begin(), kept_.end(), Sooner());
    return std::move(kept_);
  }

 private:
  static constexpr std::size_t smallest_batch = 4;
  static constexpr std::size_t largest_batch = 256;
  static constexpr std::size_t many_answers = 32;

  struct Sooner {
    bool operator()(const Neighbour& a, const Neighbour& b) const {
      return std::tie(a.seconds, a.index) < std::tie(b.seconds, b.index);
    }
  };

  /// Either a subtree or a pose.
  struct Lead {
    double least_seconds;
    const PoseTree* tree;
    const StoredPose* pose;

    bool operator<(const Lead& other) const { return least_seconds > other.least_seconds; }
  };

  // A bound that equals the limit may belong to a tie with a lower index.
  bool promising() const { return !leads_.empty() && leads_.top().least_seconds <= limit_; }

  void offer(const PoseTree& tree) {
    if (tree.size() == 0) return;
    const double least_seconds = bounds_.least_seconds(tree.box());
    if (least_seconds <= limit_) leads_.push({least_seconds, &tree, nullptr});
  }

  void gather(std::size_t wanted) {
    problems_.clear();
    indices_.clear();
    while (problems_.size() < wanted && promising()) {
      const Lead lead = leads_.top();
      leads_.pop();
      if (lead.pose != nullptr) {
        take(*lead.pose);
      } else {
        open(*lead.tree);
      }
    }
  }

  void open(const PoseTree& tree) {
    for (const PoseTree& half : tree.halves()) offer(half);
    for (const StoredPose& pose : tree.poses()) {
      const double least_seconds = bounds_.least_seconds(pose);
      if (least_seconds > limit_) continue;
      // Where many answers are wanted, solving a pose costs less than ranking it first.
      if (count_ >= many_answers) {
        take(pose);
      } else {
        leads_.push({least_seconds, nullptr, &pose});
      }
    }
  }

  void take(const StoredPose& stored) {
    problems_.push_back(travel_ == Travel::to_query
                            ? detail::problem_between(stored.pose, query_, conditions_)
                            : detail::problem_between(query_, stored.pose, conditions_));
    indices_.push_back(stored.index);
  }

  void solve() {
    solutions_.resize(problems_.size());
    if (problems_.size() >= smallest_batch) {
      solve_direct(problems_, solutions_);
    } else {
      for (std::size_t i = 0; i < problems_.size(); ++i) solutions_[i] = solve_direct(problems_[i]);
    }
    for (std::size_t i = 0; i < problems_.size(); ++i) {
      // All else was checked, so a failure means a pose beyond `limits::max_separation`.
      const double seconds = solutions_[i].path.time();
      if (solutions_[i].ok() && seconds <= limit_) kept_.push_back({indices_[i], seconds});
    }
  }

  void keep_the_best() {
    const auto worst = kept_.begin() + static_cast<std::ptrdiff_t>(count_ - 1);
    std::nth_element(kept_.begin(), worst, kept_.end(), Sooner());
    limit_ = worst->seconds;
    kept_.resize(count_);
  }

  Pose query_;
  Travel travel_;
  Conditions conditions_;
  detail::TimeBounds bounds_;
  std::size_t count_;
  double limit_;
  std::priority_queue<Lead> leads_;
  std::vector<Problem> problems_;
  std::vector<std::size_t> indices_;
  std::vector<Solution> solutions_;
  std::vector<Neighbour> kept_;
};

}  // namespace

struct NearestPoses::Contents {
  Conditions conditions;
  PoseTree tree = {};
  /// By index. Empty once removed.
  std::vector<std::optional<Pose>> poses = {};

  std::vector<Neighbour> search(const Pose& query, Travel travel, std::size_t count,
                                double seconds) const {
    if (const Status status = detail::pose_status(query); status != Status::ok)
      detail::refuse_query("the query", status);
    return NeighbourSearch(query, travel, conditions, count, seconds).run(tree);
  }
};

NearestPoses::NearestPoses(const Conditions& conditions)
    : contents_(std::make_unique<Contents>(Contents{conditions})) {
  detail::check_conditions(conditions);
}

NearestPoses::NearestPoses(NearestPoses&& other) noexcept = default;
NearestPoses& NearestPoses::operator=(NearestPoses&& other) noexcept = default;
NearestPoses::~NearestPoses() = default;

std::size_t NearestPoses::add(const Pose& pose) {
  const std::size_t index = contents_->poses.size();
  if (const Status status = detail::pose_status(pose); status != Status::ok)
    detail::refuse_query("pose " + std::to_string(index), status);
  contents_->poses.emplace_back(pose);
  contents_->tree.add({pose, index}, contents_->conditions.radius);
  return index;
}

bool NearestPoses::remove(std::size_t index) {
  if (index >= contents_->poses.size()) return false;
  const std::optional<Pose> pose = std::exchange(contents_->poses[index], std::nullopt);
  if (pose) contents_->tree.remove({*pose, index});
  return pose.has_value();
}

std::size_t NearestPoses::size() const { return contents_->tree.size(); }

std::optional<Neighbour> NearestPoses::nearest(const Pose& query, Travel travel) const {
  const std::vector<Neighbour> found = nearest(query, travel, 1);
  if (found.empty()) return std::nullopt;
  return found.front();
}

std::vector<Neighbour> NearestPoses::nearest(const Pose& query, Travel travel,
                                             std::size_t count) const {
  return contents_->search(query, travel, count, detail::infinity);
}

std::vector<Neighbour> NearestPoses::within(const Pose& query, Travel travel,
                                            double seconds) const {
  if (std::isnan(seconds)) throw std::invalid_argument("the time to search within is not a number");
  return contents_->search(query, travel, size(), seconds);
}

}  // namespace trochoid
