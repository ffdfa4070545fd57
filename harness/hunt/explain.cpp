#include "harness/hunt/explain.hpp"

#include <algorithm>
#include <map>

#include "harness/hunt/thresholds.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

// With one heading turned to this angle from the line to where the goal is met, which stays put.
Problem with_heading_from_the_line(const Geometry& geometry, Pose Problem::*end, double angle) {
  Problem problem = geometry.problem;
  (problem.*end).heading = wound_like((problem.*end).heading, geometry.when_met.bearing + angle);
  return with_goal_when_met(problem, geometry.when_met);
}

// Just inside the cell, just outside it, and a little farther inside, at the nearer border of each
// heading.
void add_steps_across_borders(const Geometry& geometry, std::vector<Problem>& problems) {
  constexpr double beside = 1e-5;
  for (Pose Problem::*end : {&Problem::start, &Problem::goal}) {
    const double angle = wrap_turn((geometry.problem.*end).heading - geometry.when_met.bearing);
    const double border = pi / 2 * std::round(angle / (pi / 2));
    for (const double side : {1, -1, 3})
      problems.push_back(with_heading_from_the_line(
          geometry, end, border + side * std::copysign(beside, angle - border)));
  }
}

// Random steps may miss a border that is near the end of a feature's usual values. With few
// problems to spend, only the features that are unusual in the example are tried.
std::vector<Step> steps_to_the_ends(const Walk& walk, const Experiments& experiments) {
  std::vector<Step> steps;
  for (const Feature* feature : experiments.examiner.domain().features.all()) {
    if (experiments.count < problems_for_a_fault / 2 &&
        !feature->is_unusual(feature->measure(walk.failures.front().geometry)))
      continue;
    for (std::size_t i = 0; !feature->wraps && i <= agreeing_bisections; ++i) {
      const Failure& from = walk.failures[i * walk.failures.size() / (agreeing_bisections + 1)];
      for (const double end : {feature->usual.low, feature->usual.high})
        steps.push_back({from.geometry, feature, end, 0});
    }
  }
  return steps;
}

}  // namespace

Walk walk_from(const Failure& example, const Experiments& experiments) {
  const Domain& domain = experiments.examiner.domain();
  SeededChoices choices = domain.choices(Domain::Stream::walk, 0);
  Walk walk{{example}, {}};
  std::vector<Step> steps;
  int rounds_left = walking_rounds;
  const auto propose = [&] {
    steps.clear();
    std::vector<Problem> problems;
    const auto known = static_cast<int>(walk.failures.size());
    for (std::size_t i = 0; rounds_left > 0 && i < experiments.count / 4 / walking_rounds; ++i) {
      const Geometry& from =
          walk.failures[std::max(choices.index(known), choices.index(known))].geometry;
      steps.push_back(choices.one_in(4) ? domain.features.nudged(from, choices)
                                        : domain.features.redrawn(from, choices));
      problems.push_back(steps.back().problem());
    }
    if (--rounds_left == 0) {
      for (const Step& step : steps_to_the_ends(walk, experiments)) {
        steps.push_back(step);
        problems.push_back(step.problem());
      }
    }
    return problems;
  };
  experiments.examiner.inquire(propose, [&](const Records& records) {
    for (std::size_t i = 0; i < records.size(); ++i) {
      if (experiments.is_right(records[i])) walk.exits.push_back(steps[i]);
      const auto failure = experiments.new_failure(records[i]);
      if (failure && failure->is_gross() == example.is_gross()) walk.failures.push_back(*failure);
    }
  });
  return walk;
}

std::vector<Cell> cells_that_confine(const Experiments& experiments) {
  std::map<std::string, std::vector<const Geometry*>> by_cell;
  double in_cells = 0;
  for (const Failure* failure : experiments.group) {
    const std::optional<Cell> cell = failure->geometry.cell();
    in_cells += cell ? 1 : 0;
    if (cell) by_cell[name(*cell)].push_back(&failure->geometry);
  }
  if (in_cells < nearly_all * static_cast<double>(experiments.group.size())) return {};

  std::vector<Problem> problems;
  for (const auto& [cell, members] : by_cell) {
    const std::size_t tried = std::min(members.size(), failures_to_change);
    for (std::size_t i = 0; i < tried; ++i)
      add_steps_across_borders(*members[i * members.size() / tried], problems);
  }
  const Records records = experiments.examiner.ask(problems);
  std::vector<Cell> cells;
  for (std::size_t i = 0; i < records.size(); i += 3) {
    const auto inside = experiments.new_failure(records[i]);
    const std::optional<Cell> cell = inside ? inside->geometry.cell() : std::nullopt;
    const Finding& outside = records[i + 1].finding;
    // Where the best word changes at the border too, the cell may have nothing to do with it.
    if (cell && inside->is_gross() && by_cell.contains(name(*cell)) &&
        experiments.is_right(records[i + 1]) && experiments.new_failure(records[i + 2]) &&
        outside.best.value_or(Path{}).word == inside->geometry.best.word &&
        std::ranges::count(cells, *cell) == 0)
      cells.push_back(*cell);
  }
  std::size_t confined = 0;
  for (const Cell cell : cells) confined += by_cell[name(cell)].size();
  return 2 * confined > experiments.group.size() ? cells : std::vector<Cell>();
}

std::vector<Need> needs_of(const Failure& example, const Experiments& experiments) {
  const Walk walk = walk_from(example, experiments);
  const std::optional<Need> change = change_that_mends(walk, experiments);
  std::vector<Need> needs = bounds_on(walk, experiments);
  if (!change || std::ranges::count(needs, Need::Kind::region, &Need::kind) > 0) return needs;
  // A bound on the same thing says more.
  const auto sharper = std::ranges::find(needs, change->subject, &Need::subject);
  if (sharper == needs.end()) needs.insert(needs.begin(), *change);
  return needs;
}

}  // namespace trochoid::detail::hunting
