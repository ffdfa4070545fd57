#include "report/figures/problem_scene.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "trochoid/direct.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {

Scene candidates_scene(std::string title, const Problem& problem, const Path& chosen, Frame frame) {
  Scene scene(std::move(title));
  std::vector<Path> others;
  for (const Word word : four_words) {
    if (const Solution solution = solve_words(problem, {word}, bracketed_roots); solution.ok())
      others.push_back(solution.path);
  }
  if (const Path optimum = solve_direct(problem).path; turns(optimum.word)[1] != 0)
    others.push_back(optimum);
  double longest = chosen.time();
  for (const Path& path : others) {
    if (path.word != chosen.word) scene.add_path(problem, path, frame, false);
    longest = std::max(longest, path.time());
  }
  scene.add_path(problem, chosen, frame, true);
  if (frame == Frame::air) {
    scene.add_guide(
        {problem.goal,
         {problem.goal.x - problem.wind.x * longest, problem.goal.y - problem.wind.y * longest}});
  }
  const bool coincide = problem.start == problem.goal;
  scene.add_pose(problem.start, coincide ? "start and goal" : "start");
  if (!coincide) scene.add_pose(problem.goal, "goal");
  scene.add_wind(problem.wind);
  return scene;
}

std::vector<Scene> both_frames(const Problem& problem, const Path& chosen,
                               const std::string& heading) {
  const std::string first =
      fmt::format("{}Over the ground: {} in {:.6g} s", heading, name(chosen.word), chosen.time());
  return {candidates_scene(first, problem, chosen, Frame::ground),
          candidates_scene(problem.wind == Wind{} ? "Through the air: the same"
                                                  : "Through the air: the goal drifts upwind",
                           problem, chosen, Frame::air)};
}

Figure solution_figure(const Problem& problem, const Path& chosen, const std::string& id) {
  return scene_figure("solution", "", both_frames(problem, chosen, id.empty() ? "" : id + ". "));
}

}  // namespace trochoid::detail
