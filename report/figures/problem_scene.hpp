// Problems with their paths, in the style of the paper's figures.
#pragma once

#include <string>
#include <vector>

#include "report/figures/scene.hpp"
#include "trochoid/route.hpp"

namespace trochoid::detail {

/// The path of each turn-straight-turn word and the optimum, with `chosen` in bold.
Scene candidates_scene(std::string title, const Problem& problem, const Path& chosen, Frame frame);

/// Over the ground, then through the air. `heading` goes before the first title.
std::vector<Scene> both_frames(const Problem& problem, const Path& chosen,
                               const std::string& heading = "");

/// What `--plot` draws. Beyond the paper's problem there are no candidates, and the flight stands
/// alone.
Figure solution_figure(const Problem& problem, const Path& chosen, const std::string& id);
Figure flight_figure(const Request& request, const Trajectory& trajectory, const std::string& id);
Figure route_figure(const Route& route);

}  // namespace trochoid::detail
