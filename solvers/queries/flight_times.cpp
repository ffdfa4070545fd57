#include "trochoid/flight_times.hpp"

#include <stdexcept>
#include <string>

#include "trochoid/direct.hpp"

namespace trochoid {

void flight_times(std::span<const Pose> starts, std::span<const Pose> goals,
                  const Conditions& conditions, std::span<double> seconds) {
  if (seconds.size() != starts.size() * goals.size()) {
    throw std::invalid_argument("flight_times needs one place for each start and goal");
  }
  for (std::size_t i = 0; i < starts.size(); ++i) {
    for (std::size_t j = 0; j < goals.size(); ++j) {
      const Solution solution = solve_direct(
          {starts[i], goals[j], conditions.wind, conditions.airspeed, conditions.radius});
      if (!solution.ok()) throw std::invalid_argument(std::string(describe(solution.status)));
      seconds[i * goals.size() + j] = solution.path.time();
    }
  }
}

std::vector<double> flight_times(std::span<const Pose> starts, std::span<const Pose> goals,
                                 const Conditions& conditions) {
  std::vector<double> seconds(starts.size() * goals.size());
  flight_times(starts, goals, conditions, seconds);
  return seconds;
}

}  // namespace trochoid
