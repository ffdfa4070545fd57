// A climb that the direct route is too short for: the flight circles until the climb fits.
#include <cstdio>
#include <string>
#include <trochoid/trochoid.hpp>

int main() {
  trochoid::Request request{.problem = {.start = {0, 0, 0.5},
                                        .goal = {400, -300, 2.5},
                                        .wind = {3, 4},
                                        .airspeed = 20,
                                        .radius = 50,
                                        .start_altitude = 100,
                                        .goal_altitude = 350},
                            .climb_rate = 2.5};
  const trochoid::Flight flight = trochoid::solve_flight(request);
  if (!flight.ok()) {
    std::printf("No flight: %s\n", std::string(describe(flight.status)).c_str());
    return 1;
  }

  const trochoid::Trajectory& trajectory = flight.trajectory;
  std::printf("Climbing: %s in %.2f s\n", trajectory.word().c_str(), trajectory.time());
  for (const trochoid::State& state : trajectory.waypoints_by_time(10)) {
    std::printf("%6.2f s  x %7.1f  y %7.1f  z %5.1f\n", state.time, state.pose.x, state.pose.y,
                state.altitude);
  }

  // Terms combine. A wind above the airspeed limits how long the goal stays in reach.
  request.free_heading = true;
  request.problem.wind = {20, -15};
  for (const double altitude : {125.0, 200.0, 350.0}) {
    request.problem.goal_altitude = altitude;
    const trochoid::Flight blown = trochoid::solve_flight(request);
    if (blown.ok()) {
      std::printf("To %.0f m in a storm: %.2f s\n", altitude, blown.trajectory.time());
    } else {
      std::printf("To %.0f m in a storm: out of reach\n", altitude);
    }
  }
}
