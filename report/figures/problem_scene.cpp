#include "report/figures/problem_scene.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/record/record.hpp"
#include "solvers/three_turns.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {
namespace {

// The poses, the wind, and in the air the goal's drift over `seconds`.
void add_setting(Scene& scene, const Problem& problem, Frame frame, double seconds) {
  if (frame == Frame::air) {
    scene.add_guide(
        {problem.goal,
         {problem.goal.x - problem.wind.x * seconds, problem.goal.y - problem.wind.y * seconds}});
  }
  const bool coincide = problem.start == problem.goal;
  scene.add_pose(problem.start, coincide ? "start and goal" : "start");
  if (!coincide) scene.add_pose(problem.goal, "goal");
  scene.add_wind(problem.wind);
}

std::string frame_title(const Trajectory& trajectory, Frame frame, const std::string& heading) {
  if (frame == Frame::ground)
    return fmt::format("{}Over the ground: {} in {:.6g} s", heading, trajectory.word(),
                       trajectory.time());
  return trajectory.problem().wind == Wind{} ? "Through the air: the same"
                                             : "Through the air: the goal drifts upwind";
}

std::string heading_for(const std::string& id) { return id.empty() ? "" : id + ". "; }

}  // namespace

Scene candidates_scene(std::string title, const Problem& problem, const Path& chosen, Frame frame) {
  Scene scene(std::move(title));
  std::vector<Path> others;
  for (const Word word : four_words) {
    if (const Solution solution = solve_words(problem, {word}, bracketed_roots); solution.ok())
      others.push_back(solution.path);
  }
  if (const Path optimum = solve_direct(problem).path; has_three_turns(optimum.word))
    others.push_back(optimum);
  double longest = chosen.time();
  for (const Path& path : others) {
    if (path.word != chosen.word) scene.add_path(problem, path, frame, false);
    longest = std::max(longest, path.time());
  }
  scene.add_path(problem, chosen, frame, true);
  add_setting(scene, problem, frame, longest);
  return scene;
}

std::vector<Scene> both_frames(const Problem& problem, const Path& chosen,
                               const std::string& heading) {
  std::vector<Scene> panels;
  for (const Frame frame : {Frame::ground, Frame::air})
    panels.push_back(
        candidates_scene(frame_title({problem, chosen}, frame, heading), problem, chosen, frame));
  return panels;
}

Figure solution_figure(const Problem& problem, const Path& chosen, const std::string& id) {
  return scene_figure("solution", "", both_frames(problem, chosen, heading_for(id)));
}

Figure flight_figure(const Request& request, const Trajectory& trajectory, const std::string& id) {
  if (const auto path = trajectory.as_path(); path && is_papers_problem(request))
    return solution_figure(request.problem, *path, id);
  std::vector<Scene> panels;
  for (const Frame frame : {Frame::ground, Frame::air}) {
    Scene& scene = panels.emplace_back(frame_title(trajectory, frame, heading_for(id)));
    scene.add_flight(trajectory, frame);
    add_setting(scene, trajectory.problem(), frame, trajectory.time());
  }
  return scene_figure("solution", "", panels);
}

Figure route_figure(const Route& route) {
  // More numbers than this would hide the route.
  constexpr std::size_t most_numbered = 30;
  Scene scene(fmt::format("The best route found, over the ground: {:.6g} s", route.time()));
  for (const Trajectory& leg : route.legs) scene.add_flight(leg, Frame::ground);
  const std::size_t last = route.legs.size();
  for (std::size_t i = 0; i <= last; ++i) {
    const Pose& pose = i < last ? route.legs[i].problem().start : route.legs.back().problem().goal;
    if (i == 0 || i == last) {
      scene.add_pose(pose, i == 0 ? "start" : "end");
    } else {
      scene.add_point(pose.x, pose.y, last < most_numbered ? std::to_string(i + 1) : "");
    }
  }
  scene.add_wind(route.legs.front().problem().wind);
  return scene_figure("route", "", {scene});
}

}  // namespace trochoid::detail
