// The fastest way to a pose in wind, as waypoints.
#include <cstdio>
#include <string>
#include <trochoid/trochoid.hpp>

int main() {
  const trochoid::Problem problem{.start = {0, 0, 0.5},
                                  .goal = {400, -300, 2.5},
                                  .wind = {3, 4},
                                  .airspeed = 20,
                                  .radius = 50,
                                  .start_altitude = 120,
                                  .goal_altitude = 100};
  const trochoid::Solution solution = trochoid::solve_direct(problem);
  if (!solution.ok()) {
    std::printf("No path: %s\n", std::string(describe(solution.status)).c_str());
    return 1;
  }

  const trochoid::Path& path = solution.path;
  std::printf("%s in %.2f s, %.0f m over the ground\n", std::string(name(path.word)).c_str(),
              path.time(), ground_length(problem, path));
  for (const trochoid::State& state : waypoints_by_distance(problem, path, 100)) {
    std::printf("%6.2f s  x %7.1f  y %7.1f  z %5.1f\n", state.time, state.pose.x, state.pose.y,
                state.altitude);
  }
}
