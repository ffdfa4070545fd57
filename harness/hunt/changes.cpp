// Turning, mirroring, moving or scaling a problem, or wrapping its headings, cannot alter the
// answer. If one of these mends a failure, that says more about its cause than any bound. Failing
// those, the wind is taken away, and a segment that vanishes is lengthened.
#include <algorithm>
#include <array>
#include <cmath>

#include "harness/hunt/explain.hpp"
#include "harness/hunt/thresholds.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

struct Change {
  std::string_view need;
  Problem (*apply)(const Geometry&);
  /// The quantity whose bound would say the same more sharply.
  std::string_view subject = {};
  /// It sets wind apart from still air, which a solver's code often does too.
  bool is_a_border = false;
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
constexpr double plain_segment = 0.3;

Problem with_plain_ends(const Geometry& g) {
  Geometry moved = g;
  for (const std::size_t end : {0, 2}) {
    if (g.lengths[end] >= vanishing_length) continue;
    moved.problem = with_segment(moved, end, plain_segment);
    moved.best.durations[end] = plain_segment * g.problem.radius / g.problem.airspeed;
  }
  return moved.problem;
}

// Each leaves a problem as it is if it does not apply.
constexpr std::array<Change, 13> changes{{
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
     [](const Geometry& g) { return turned_to_x(g, wind_of(g)); }, "the wind's direction", true},
    {"a goal that is not along +x: turned so that it is, the problem is solved",
     [](const Geometry& g) { return turned_to_x(g, line_of(g)); }, "the direction to the goal"},
    {"a start heading other than 0: turned to that, the problem is solved",
     [](const Geometry& g) { return turned_to_x(g, start_of(g)); }, "the start heading"},
    {"these axes: turned by 1 rad, the problem is solved",
     [](const Geometry& g) { return rotated_by(g.problem, 1); }},
    {"this side: the mirror image is solved",
     [](const Geometry& g) { return mirror_image(g.problem); }},
    {"wind: the same path is found in still air",
     [](const Geometry& g) { return with_wind(g, 0, 0, true); }, "wind", true},
    {"an end arc of the best path that vanishes", with_plain_ends,
     "the best path's shorter end arc"},
    {"a middle segment of the best path that vanishes",
     [](const Geometry& g) {
       return g.lengths[1] < vanishing_length ? with_segment(g, 1, plain_segment) : g.problem;
     },
     "the best path's straight"},
}};

Need need_of(const Change& change) {
  const auto is_border = change.is_a_border;
  return {is_border ? Need::Kind::border : Need::Kind::change, std::string(change.need),
          [is_border](const Geometry& g) { return !is_border || g.problem.wind != Wind{}; },
          [apply = change.apply](const Geometry& g) { return std::vector{apply(g)}; },
          change.subject};
}

}  // namespace

std::optional<Need> change_that_mends(const Walk& walk, const Experiments& experiments) {
  const Geometry& example = walk.failures.front().geometry;
  const std::size_t tried = std::min({walk.failures.size(), failures_to_change,
                                      experiments.is_costly ? 1 : 2 + experiments.count / 200});
  std::vector<Problem> problems;
  std::vector<const Change*> made_by;
  for (const Change& change : changes) {
    if (change.apply(example) == example.problem) continue;
    for (std::size_t i = 0; i < tried; ++i) {
      const Geometry& failure = walk.failures[i * walk.failures.size() / tried].geometry;
      if (change.apply(failure) == failure.problem) continue;
      problems.push_back(change.apply(failure));
      made_by.push_back(&change);
    }
  }
  const Records records = experiments.examiner.ask(problems);
  for (std::size_t first = 0; first < records.size();) {
    const auto count = static_cast<std::size_t>(std::ranges::count(made_by, made_by[first]));
    const auto mended =
        std::ranges::count_if(std::span(records).subspan(first, count), experiments.is_right);
    if (experiments.is_right(records[first]) &&
        static_cast<double>(mended) >= nearly_all * static_cast<double>(count) && 2 * count > tried)
      return need_of(*made_by[first]);
    first += count;
  }
  return std::nullopt;
}

}  // namespace trochoid::detail::hunting
