#include "experiments/planning_scene.hpp"

#include <algorithm>
#include <cmath>

namespace trochoid::detail {

double PlanningScene::clearance(double x, double y) const {
  double least = std::min({x, y, width - x, height - y});
  for (const Obstacle& obstacle : obstacles) {
    least = std::min(least, std::sqrt((x - obstacle.x) * (x - obstacle.x) +
                                      (y - obstacle.y) * (y - obstacle.y)) -
                                obstacle.radius);
  }
  return least;
}

PlanningScene obstacle_course() {
  return {{{150, 200, 0}, {1850, 1200, 0}, {4, -6}, 20, 60},
          2000,
          1400,
          {{550, 400, 170},
           {1000, 720, 200},
           {1480, 1000, 150},
           {520, 1000, 140},
           {1450, 380, 160},
           {1000, 1220, 90},
           {980, 180, 90}}};
}

}  // namespace trochoid::detail
