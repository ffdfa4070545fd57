// Turning, mirroring, moving or scaling a problem, or wrapping its headings, cannot alter the
// answer. If one of these mends a failure, that says more about its cause than any bound. Failing
// those, the wind is taken away or a faint one added, and a segment that vanishes is lengthened.
#include <algorithm>
#include <array>
#include <cmath>

#include "harness/hunt/explain.hpp"
#include "harness/hunt/thresholds.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

enum class Air : std::uint8_t { any, still, windy };

bool is_in(Air air, const Geometry& g) {
  return air == Air::any || (air == Air::still) == (g.problem.wind == Wind{});
}

struct Change {
  std::string_view need;
  Problem (*apply)(const Geometry&);
  /// The quantity whose bound would say the same more sharply.
  std::string_view subject = {};
  Need::Kind kind = Need::Kind::symmetry;
  /// Only there can the fault be.
  Air air = Air::any;
};

Problem with_headings(Problem problem, double (*wrap)(double)) {
  for (Pose* pose : {&problem.start, &problem.goal}) pose->heading = wrap(pose->heading);
  return problem;
}

Problem turned_to_x(const Geometry& g, double direction) {
  return std::isnan(direction) || std::abs(direction) < 1e-12 ? g.problem
                                                              : rotated_by(g.problem, -direction);
}

// In radii.
constexpr double plain_length = 0.3;
// Of the airspeed.
constexpr double faint_wind = 0.01;

Problem with_plain_ends(const Geometry& g) {
  Geometry moved = g;
  for (const std::size_t end : {0, 2}) {
    if (g.lengths[end] >= vanishing_length) continue;
    moved.problem = with_segment(moved, end, plain_length);
    moved.best.durations[end] = plain_length * g.problem.radius / g.problem.airspeed;
  }
  return moved.problem;
}

// Each leaves a problem as it is if it does not apply.
constexpr std::array<Change, 14> all_changes{{
    {"a heading outside 0 to 2 pi",
     [](const Geometry& g) { return with_headings(g.problem, wrap_turn); }},
    {"a heading outside -pi to pi",
     [](const Geometry& g) {
       return with_headings(g.problem, [](double h) { return std::remainder(h, two_pi); });
     }},
    {"a start away from the origin",
     [](const Geometry& g) { return with_start_at(g.problem, 0, 0); }, "a start"},
    {"a radius other than 1 m", [](const Geometry& g) { return with_radius(g.problem, 1); },
     "a radius"},
    {"an airspeed other than 1 m/s", [](const Geometry& g) { return with_airspeed(g.problem, 1); },
     "an airspeed"},
    {"a wind that is not along +x: turned so that it is, the problem is solved",
     [](const Geometry& g) { return turned_to_x(g, wind_of(g)); }, "the wind's direction",
     Need::Kind::symmetry, Air::windy},
    {"a goal that is not along +x: turned so that it is, the problem is solved",
     [](const Geometry& g) { return turned_to_x(g, line_of(g)); }, "the direction to the goal"},
    {"a start heading other than 0: turned to that, the problem is solved",
     [](const Geometry& g) { return turned_to_x(g, start_of(g)); }, "the start heading"},
    {"these axes: turned by 1 rad, the problem is solved",
     [](const Geometry& g) { return rotated_by(g.problem, 1); }},
    {"this side: the mirror image is solved",
     [](const Geometry& g) { return mirror_image(g.problem); }},
    {"wind: the same path is found in still air",
     [](const Geometry& g) { return with_wind(g, 0, 0, true); }, "wind", Need::Kind::ingredient,
     Air::windy},
    {"wind exactly 0", [](const Geometry& g) { return with_wind(g, faint_wind, 0, true); }, "wind",
     Need::Kind::ingredient, Air::still},
    {"an end arc of the best path that vanishes", with_plain_ends,
     "the best path's shorter end arc", Need::Kind::ingredient},
    {"a middle segment of the best path that vanishes",
     [](const Geometry& g) {
       return g.lengths[1] < vanishing_length ? with_segment(g, 1, plain_length) : g.problem;
     },
     "the best path's straight", Need::Kind::ingredient},
}};

// The example first. Empty if the change leaves that, or most of the others, as they are.
std::vector<Problem> failures_changed(const Change& change, const Walk& walk, std::size_t most) {
  const Failure& example = walk.failures.front();
  // Where a segment vanishes the last digits decide, and any symmetry may be lucky.
  if (!is_in(change.air, example.geometry) || change.apply(example.geometry) == example.problem() ||
      (example.tier == Tier::edge && change.kind == Need::Kind::symmetry))
    return {};
  std::vector<const Geometry*> failures;
  for (const Failure& failure : walk.failures) {
    if (is_in(change.air, failure.geometry)) failures.push_back(&failure.geometry);
  }
  const std::size_t tried = std::min(failures.size(), most);
  std::vector<Problem> changed;
  for (std::size_t i = 0; i < tried; ++i) {
    const Geometry& failure = *failures[i * failures.size() / tried];
    if (const Problem problem = change.apply(failure); problem != failure.problem)
      changed.push_back(problem);
  }
  return 2 * changed.size() > tried ? changed : std::vector<Problem>();
}

Need need_of(const Change& change) {
  return {change.kind, std::string(change.need),
          [air = change.air](const Geometry& g) { return is_in(air, g); },
          [apply = change.apply](const Geometry& g) { return std::vector{apply(g)}; },
          change.subject};
}

}  // namespace

bool is_mended_without(const Need& need, const Experiments& experiments) {
  const std::span group = experiments.group;
  const std::size_t tried = std::min(group.size(), failures_to_change);
  std::vector<Problem> problems;
  for (std::size_t i = 0; i < tried; ++i)
    problems.push_back(need.lacking(group[i * group.size() / tried]->geometry).front());
  const auto mended =
      std::ranges::count_if(experiments.examiner.ask(problems), experiments.is_mended);
  return static_cast<double>(mended) >= mended_share * static_cast<double>(tried);
}

std::optional<Need> change_that_mends(const Walk& walk, const Experiments& experiments) {
  const std::size_t most =
      std::min(failures_to_change, experiments.is_costly ? 1 : 2 + experiments.count / 200);
  std::vector<Problem> problems;
  std::vector<const Change*> made_by;
  for (const Change& change : all_changes) {
    const std::vector<Problem> changed = failures_changed(change, walk, most);
    problems.insert(problems.end(), changed.begin(), changed.end());
    made_by.resize(problems.size(), &change);
  }
  const Records records = experiments.examiner.ask(problems);
  // A symmetry before an ingredient, and then whichever mends the most.
  const Change* best = nullptr;
  double best_share = 0;
  for (std::size_t first = 0, count = 0; first < records.size(); first += count) {
    const Change* change = made_by[first];
    count = static_cast<std::size_t>(std::ranges::count(made_by, change));
    const auto mended =
        std::ranges::count_if(std::span(records).subspan(first, count), experiments.is_mended);
    const double share =
        std::min(static_cast<double>(mended) / static_cast<double>(count), nearly_all);
    if (!experiments.is_mended(records[first]) || share < mended_share) continue;
    if (best == nullptr || (change->kind == best->kind && share > best_share)) {
      best = change;
      best_share = share;
    }
  }
  return best == nullptr ? std::nullopt : std::optional(need_of(*best));
}

}  // namespace trochoid::detail::hunting
