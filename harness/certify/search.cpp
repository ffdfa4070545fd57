#include "harness/certify/search.hpp"

#include <algorithm>
#include <limits>
#include <numbers>
#include <queue>
#include <utility>

#include "harness/certify/box.hpp"
#include "trochoid/harness/certify.hpp"

namespace trochoid::detail {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

struct BoxNode {
  HeadingBox box;
  BoxBound bound;
  std::size_t family = 0;
  /// `done` for a leaf. Otherwise its halves are `first_half` and the node after that.
  Step split = {};
  std::size_t first_half = 0;
};

// Headings beyond a full circle of the swept range add nothing, so open sides end there.
HeadingBox closed(HeadingBox box) {
  const double unswept = std::max(0.0, 2 * std::numbers::pi - (box.high.angle - box.low.angle));
  if (box.lowest.angle == -unbounded) box.lowest = Edge(box.low.angle - unswept);
  if (box.highest.angle == unbounded) box.highest = Edge(box.high.angle + unswept);
  return box;
}

// A bound may rest on a straight at a heading that the box does not pay to turn to. Splitting just
// short of that heading makes one half pay and leaves the other without it.
std::optional<Step> split_at_straight(const HeadingBox& box, Point errand) {
  if (std::norm(errand) < 1 - 1e-9) return std::nullopt;
  const auto worth_it = [](double turn, double room) { return turn > 1e-5 && turn < room; };
  constexpr double nearly = 0.98;
  const double up = std::arg(errand * std::conj(box.high.unit));
  const double down = std::arg(box.low.unit * std::conj(errand));
  if (worth_it(down, box.low.angle - box.lowest.angle) && (up < 0 || down < up))
    return Step{Step::Kind::split_low, box.low.angle - nearly * down};
  if (worth_it(up, box.highest.angle - box.high.angle))
    return Step{Step::Kind::split_high, box.high.angle + nearly * up};
  return std::nullopt;
}

// Otherwise halves the wider side. `done` if rounding leaves nothing between its ends.
Step choose_split(const BoxNode& node) {
  const HeadingBox box = closed(node.box);
  if (const auto split = split_at_straight(box, node.bound.errand)) return *split;
  const double below = box.low.angle - box.lowest.angle;
  const double above = box.highest.angle - box.high.angle;
  if (std::max(below, above) < 1e-14) return {};
  return below > above ? Step{Step::Kind::split_low, box.low.angle - below / 2}
                       : Step{Step::Kind::split_high, box.high.angle + above / 2};
}

class BoxTree {
 public:
  BoxTree(const Request& request, double aim) : aim_(aim) {
    nodes_.reserve(64);
    for (const Family& family : families(request)) {
      views_.emplace_back(request, family);
      add({Edge(-unbounded), Edge(), Edge(family.least_turn), Edge(unbounded)}, views_.size() - 1);
    }
  }

  // Returns whether it met a flight that arrives clearly before the aim.
  bool grow(std::size_t budget) {
    // Most proofs are finished by then, and need not look for such a flight.
    constexpr std::size_t boxes_before_looking = 64;
    while (!short_.empty() && nodes_.size() + 2 <= budget) {
      const std::size_t least = short_.top().second;
      short_.pop();
      const Step split = choose_split(nodes_[least]);
      const bool look = split.kind == Step::Kind::done || nodes_.size() > boxes_before_looking;
      if (look && holds_arrival(nodes_[least]))
        return nodes_[least].bound.time + nodes_[least].bound.doubt < aim_;
      if (split.kind == Step::Kind::done) break;
      divide(least, split);
    }
    return false;
  }

  Proof proof() const {
    Proof steps;
    steps.reserve(2 * nodes_.size());
    for (std::size_t root = 0; root < views_.size(); ++root) write(steps, nodes_[root]);
    return steps;
  }

 private:
  void add(const HeadingBox& box, std::size_t family) {
    const BoxBound bound = bound_box(views_[family], box, aim_);
    if (bound.time < aim_) short_.emplace(bound.time, nodes_.size());
    nodes_.push_back({box, bound, family});
  }

  void divide(std::size_t index, Step split) {
    nodes_[index].split = split;
    nodes_[index].first_half = nodes_.size();
    const auto [lowest, low, high, highest] = nodes_[index].box;
    const std::size_t family = nodes_[index].family;
    const Edge at(split.angle);
    if (split.kind == Step::Kind::split_low) {
      add({at, low, high, highest}, family);
      add({lowest, at, high, highest}, family);
    } else {
      add({lowest, low, high, at}, family);
      add({lowest, low, at, highest}, family);
    }
  }

  // The bound of a single range is exact, so a corner of the box may show that the box's own bound
  // is as good as it gets.
  bool holds_arrival(const BoxNode& node) const {
    const double time = node.bound.time;
    const double soon = std::min(aim_, time + certified_tolerance / 4 * (1 + time));
    const auto arrives = [&](const Edge& low, const Edge& high) {
      const BoxBound exact = bound_box(views_[node.family], {low, low, high, high}, soon);
      return exact.attained && exact.time < soon;
    };
    const auto [lowest, low, high, highest] = closed(node.box);
    return arrives(low, high) || arrives(lowest, highest);
  }

  void write(Proof& steps, const BoxNode& node) const {
    if (node.split.kind == Step::Kind::done) return append_steps(steps, node.box, node.bound);
    steps.push_back(node.split);
    write(steps, nodes_[node.first_half]);
    write(steps, nodes_[node.first_half + 1]);
  }

  using Entry = std::pair<double, std::size_t>;

  double aim_;
  std::vector<FamilyView> views_;
  std::vector<BoxNode> nodes_;
  /// The leaves whose bound is short of the aim, least first.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> short_;
};

}  // namespace

ProofSearch search_for_proof(const Request& request, double aim, std::size_t budget) {
  BoxTree tree(request, aim * request.problem.airspeed / request.problem.radius);
  const bool saw_sooner = tree.grow(budget);
  return {tree.proof(), saw_sooner};
}

}  // namespace trochoid::detail
