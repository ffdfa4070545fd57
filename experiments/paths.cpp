// Figs. 1 to 4. The paper does not give its examples' numbers, so these are ours.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "experiments/experiment.hpp"
#include "report/figures/problem_scene.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

Figure candidates_figure() {
  const Problem problem{{0, 0, -0.5}, {640, 300, -0.6}, {7, 0}, 20, 70};
  const Cell cell = find_cell(problem).value();
  return scene_figure("fig1_candidates",
                      fmt::format("Fig. 1. The four candidates, with the optimum in bold. "
                                  "Algorithm 1 finds cell {}, which leaves only {} to solve.",
                                  name(cell), to_string(corrected_table()[cell])),
                      both_frames(problem, solve_direct(problem).path));
}

Figure twin_figure() {
  const Problem problem{{0, 0, -1.6}, {640, 130, -2.0}, {8, 0}, 20, 70};
  const Path path = solve_direct(problem).path;
  Scene scene("Over the ground and through the air");
  scene.add_path(problem, path, Frame::ground, true);
  scene.add_guide(track_of({problem, path}, Frame::air));
  const Pose met = state_at(problem, path, path.time(), Frame::air).pose;
  scene.add_pose(problem.start, "start");
  scene.add_pose(problem.goal, "goal");
  scene.add_pose(met, "");
  scene.add_label(met.x - 190, met.y + 100, "its Dubins twin");
  scene.add_guide({problem.goal, met});
  scene.add_label(met.x + 160, met.y - 18, "the goal's drift");
  scene.add_wind(problem.wind);
  return scene_figure("fig2_twin",
                      "Fig. 2. A trochoidal path, and the Dubins path that the same controls trace "
                      "through the air.",
                      {scene});
}

Figure transitions_figure() {
  const Problem problem{{0, 0, 0.65}, {950, 520, -0.6}, {10, 0}, 20, 70};
  const Classification trace = classify(problem);
  const Pose goal = problem.goal;
  Scene scene("Seen from the air");
  scene.add_path(problem, solve_direct(problem).path, Frame::air, true);
  scene.add_circle(0, 0, 4 * problem.radius);
  scene.add_label(0, -4 * problem.radius - 35, "4R");

  std::vector<double> ends = trace.transition_points;
  ends.push_back(ends.back() + 220);
  double from = 0;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const double middle = goal.x - (from + ends[i]) / 2;
    const double bearing = std::atan2(goal.y, middle);
    scene.add_label(
        middle, goal.y + 110,
        name(Cell{quadrant(problem.start.heading - bearing), quadrant(goal.heading - bearing)}));
    if (i + 1 < ends.size()) {
      scene.add_guide({{0, 0}, {goal.x - ends[i], goal.y}, {goal.x - ends[i], goal.y + 140}});
      scene.add_point(goal.x - ends[i], goal.y, fmt::format("r{}", i + 1));
    }
    from = ends[i];
  }
  scene.add_guide({goal, {goal.x - ends.back(), goal.y}});
  scene.add_pose(problem.start, "start");
  scene.add_pose(goal, "goal");
  scene.add_wind(problem.wind);
  return scene_figure(
      "fig3_transitions",
      fmt::format("Fig. 3. The goal drifts upwind past {} transition points, which cut its track "
                  "into segments with one cell each. The aircraft meets it in {}.",
                  trace.transition_points.size(), name(trace.cell.value())),
      {scene});
}

Figure random_figure(std::uint64_t seed) {
  std::vector<Scene> panels;
  for (std::uint64_t i = 0; i < 6; ++i) {
    const Problem problem = find_sampler("radius").draw(seed, i);
    const Path best = solve_direct(problem).path;
    panels.push_back(candidates_scene(
        fmt::format("R = {:.0f} m: {} in {:.0f} s", problem.radius, name(best.word), best.time()),
        problem, best, Frame::ground));
  }
  return scene_figure(
      "fig4_random",
      "Fig. 4. The first six problems of the radius sampler, with the optimum in bold.", panels);
}

Figure conventions_figure() {
  const Problem problem{{0, 0, 0.9}, {}, {8, -3}, 20, 50};
  const double air_x = problem.airspeed * std::cos(problem.start.heading);
  const double air_y = problem.airspeed * std::sin(problem.start.heading);
  const double ground_x = air_x + problem.wind.x;
  const double ground_y = air_y + problem.wind.y;
  Scene scene("Heading, wind and course");
  scene.add_arrow(0, 0, air_x, air_y);
  scene.add_arrow(air_x, air_y, problem.wind.x, problem.wind.y);
  scene.add_arrow(0, 0, ground_x, ground_y);
  scene.add_guide({{0, 0}, {22, 0}});
  scene.add_circle(0, 0, 5, problem.start.heading);
  scene.add_circle(0, 0, 11, std::atan2(ground_y, ground_x));
  scene.add_label(7.9, 1.7, "heading");
  scene.add_label(13.2, 3, "course");
  scene.add_label(2.2, 10.5, "airspeed, along the nose");
  scene.add_label(20, 16.3, "wind: where the air goes");
  scene.add_label(20, 8.3, "over the ground");
  scene.add_label(23.2, 0, "+x");
  return scene_figure("conventions",
                      "The conventions. A heading is where the nose points. The wind added to the "
                      "air velocity gives the course.",
                      {scene});
}

}  // namespace

Findings run_paths(const RunPlan& plan) {
  Findings findings{"Paths"};
  findings.paragraphs = {
      "The paper does not give the numbers behind its Figs. 1 to 4, so these show the same things "
      "on problems of our own."};
  findings.figures = {candidates_figure(), twin_figure(), transitions_figure(),
                      random_figure(plan.seed), conventions_figure()};
  return findings;
}

}  // namespace trochoid::detail
