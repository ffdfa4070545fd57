// A leg's cost depends on its two headings alone, so the cheapest way to each heading at one point
// follows from those at the point before. A leg's time jumps where a loop becomes necessary, and
// the best headings often sit right at that edge. No grid lies on an edge, so each point's
// candidates are joined by the edges that could be the cheapest way in.
//
// A closed route must end on the heading with which it began. So the costs are first carried round
// for each beginning apart, which names the best one. After a few legs the same ways are cheapest
// for all beginnings, so this costs little more than an open route.
#include "solvers/route/pass.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "solvers/tolerance.hpp"

namespace trochoid::detail {
namespace {

/// A heading must gain this much to replace the one in hand, or rounding would keep both moving.
constexpr double least_gain = 1e-14;

/// One for each node of a layer.
using NodeCosts = std::vector<double>;

std::size_t cheapest_of(const NodeCosts& costs) {
  return static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
}

// The headings that can be reached at one point.
struct RouteLayer {
  Headings headings;
  /// For each beginning. The least of each is kept at zero, so a long route loses no precision.
  std::vector<NodeCosts> costs;
  /// For each beginning, what was taken off.
  std::vector<double> spent;
  /// Among the nodes of the point before, if there is one beginning.
  std::vector<std::uint32_t> previous = {};

  /// Of each node, the least or the greatest cost over the beginnings.
  template <class Order>
  NodeCosts extreme_costs(Order order) const {
    NodeCosts extremes = costs[0];
    for (const NodeCosts& row : costs) {
      for (std::size_t i = 0; i < row.size(); ++i)
        extremes[i] = std::min(extremes[i], row[i], order);
    }
    return extremes;
  }

  void settle(std::optional<double> incumbent) {
    for (std::size_t beginning = 0; beginning < costs.size(); ++beginning) {
      NodeCosts& row = costs[beginning];
      for (std::size_t i = 0; i < row.size(); ++i)
        row[i] += headings[i] == incumbent ? 0 : least_gain;
      const double least = row.empty() ? infinity : std::ranges::min(row);
      if (least == infinity) continue;
      for (double& cost : row) cost -= least;
      spent[beginning] += least;
    }
  }
};

// From one layer to the next.
class RouteStep {
 public:
  RouteStep(const RouteLeg& leg, const RouteLayer& before)
      : leg_(leg),
        before_(before),
        lowest_(before.extreme_costs(std::less())),
        highest_(before.extreme_costs(std::greater())),
        after_{{}, std::vector<NodeCosts>(before.costs.size()), before.spent},
        all_ways_(before.headings.size()) {
    std::iota(all_ways_.begin(), all_ways_.end(), 0U);
  }

  RouteLayer take(const HeadingChoice& choice) && {
    LegTable table = leg_.table_with_brackets(before_.headings, choice.headings);
    const NodeCosts reached =
        add_nodes(choice.headings, table,
                  choice.for_near_misses.empty() ? choice.headings : choice.for_near_misses);
    keep_promising(table, choice.headings, reached);
    if (!table.brackets.empty()) {
      const Headings edges =
          leg_.edges(before_.headings, choice.headings, table.brackets, choice.precision);
      add_nodes(edges, leg_.table(before_.headings, edges), {});
    }
    after_.settle(choice.incumbent);
    return std::move(after_);
  }

 private:
  using Ways = std::vector<std::uint32_t>;

  struct Way {
    double cost;
    std::uint32_t from;
  };

  // Returns a cost at which each heading is reached from every beginning.
  NodeCosts add_nodes(const Headings& headings, const LegTable& table,
                      const Headings& for_near_misses) {
    const double near_miss_bound = leg_.near_miss_bound();
    NodeCosts reached;
    auto level_time = table.times.begin();
    for (const double heading : headings) {
      leg_costs_.resize(all_ways_.size());
      const bool may_miss =
          near_miss_bound < infinity && std::ranges::count(for_near_misses, heading) > 0;
      for (double& cost : leg_costs_) {
        cost = std::max(may_miss ? near_miss_bound : *level_time, leg_.climb_time());
        ++level_time;
      }
      is_exact_.assign(all_ways_.size(), false);
      const Way sure = cheapest_way(highest_, all_ways_, heading);
      reached.push_back(sure.cost);
      if (before_.costs.size() > 1) {
        add_for_each_beginning(heading, sure.cost);
      } else if (sure.cost < infinity) {
        after_.headings.push_back(heading);
        after_.costs[0].push_back(sure.cost);
        after_.previous.push_back(sure.from);
      }
    }
    return reached;
  }

  void add_for_each_beginning(double heading, double at_most) {
    Ways ways = all_ways_;
    std::erase_if(ways,
                  [&](std::uint32_t way) { return lowest_[way] + leg_costs_[way] > at_most; });
    after_.headings.push_back(heading);
    for (std::size_t beginning = 0; beginning < before_.costs.size(); ++beginning)
      after_.costs[beginning].push_back(cheapest_way(before_.costs[beginning], ways, heading).cost);
  }

  // The table only ranks the ways in. The single solver has the last word, since it knows the climb
  // and will give the leg, and it is asked until no other way can be cheaper.
  Way cheapest_way(const NodeCosts& before, const Ways& ways, double heading) {
    for (;;) {
      Way best{infinity, 0};
      for (const std::uint32_t way : ways) {
        if (const double cost = before[way] + leg_costs_[way]; cost < best.cost) best = {cost, way};
      }
      if (best.cost == infinity || is_exact_[best.from]) return best;
      leg_costs_[best.from] = leg_.cost(before_.headings[best.from], heading);
      is_exact_[best.from] = true;
      const double cost = before[best.from] + leg_costs_[best.from];
      if (cost <= best.cost * (1 + 1e-13)) return {cost, best.from};
    }
  }

  // An edge is no use if other ways reach the headings on both sides of it much sooner. The cap
  // keeps a run of legs, each on an edge, from growing.
  void keep_promising(LegTable& table, const Headings& goals, const NodeCosts& reached) const {
    const auto excess = [&](const EdgeBracket& bracket) {
      const auto& [start, fast, slow, divide, three_turns] = bracket;
      return lowest_[start] + table.times[fast * lowest_.size() + start] -
             std::max(reached[fast], reached[slow]) -
             leg_.radian_time() * std::abs(goals[slow] - goals[fast]);
    };
    std::erase_if(table.brackets, [&](const EdgeBracket& edge) { return !(excess(edge) <= 0); });
    const std::size_t most = 2 * goals.size();
    if (table.brackets.size() <= most) return;
    std::ranges::sort(table.brackets, {}, excess);
    table.brackets.resize(most);
  }

  const RouteLeg& leg_;
  const RouteLayer& before_;
  NodeCosts lowest_;
  NodeCosts highest_;
  RouteLayer after_;
  Ways all_ways_;
  /// Of the leg from each node to the heading in hand: bounds, until the solver is asked.
  NodeCosts leg_costs_;
  std::vector<bool> is_exact_;
};

Headings cheapest_open(std::span<const RouteLeg> legs, const HeadingChoices& choices) {
  const Headings firsts = choices(0).headings;
  std::vector<RouteLayer> layers{{firsts, {NodeCosts(firsts.size())}, {0}}};
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    RouteLayer layer = RouteStep(legs[leg], layers.back()).take(choices(leg + 1));
    if (layer.headings.empty()) break;
    layers.back().costs.clear();
    layers.push_back(std::move(layer));
  }
  Headings headings(layers.size());
  std::size_t node = cheapest_of(layers.back().costs[0]);
  for (std::size_t point = layers.size(); point-- > 0;) {
    headings[point] = layers[point].headings[node];
    if (point > 0) node = layers[point].previous[node];
  }
  return headings;
}

double cheapest_beginning(std::span<const RouteLeg> legs, const HeadingChoices& choices) {
  const HeadingChoice first = choices(0);
  const std::size_t count = first.headings.size();
  if (count == 1) return first.headings[0];
  RouteLayer layer{first.headings, std::vector(count, NodeCosts(count, infinity)),
                   std::vector(count, 0.0)};
  for (std::size_t i = 0; i < count; ++i) layer.costs[i][i] = 0;
  for (std::size_t leg = 0; leg < legs.size(); ++leg)
    layer = RouteStep(legs[leg], layer).take(leg + 1 < legs.size() ? choices(leg + 1) : first);
  NodeCosts round_trips(count);
  for (std::size_t i = 0; i < count; ++i) round_trips[i] = layer.spent[i] + layer.costs[i][i];
  return first.headings[cheapest_of(round_trips)];
}

}  // namespace

Headings cheapest_headings(std::span<const RouteLeg> legs, const HeadingChoices& choices,
                           bool closed) {
  if (!closed) return cheapest_open(legs, choices);
  const double heading = cheapest_beginning(legs, choices);
  return cheapest_open(legs, [&](std::size_t point) {
    return point % legs.size() == 0 ? HeadingChoice{{heading}} : choices(point);
  });
}

}  // namespace trochoid::detail
