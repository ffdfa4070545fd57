#include "trochoid/flight_times.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "solvers/direct/table.hpp"
#include "solvers/queries/checks.hpp"

namespace trochoid {
namespace {

// Refuses a bad pose. Returns the indices of those with the least and the greatest x and y.
std::array<std::size_t, 4> check_poses(std::span<const Pose> poses, const char* role) {
  std::array<std::size_t, 4> outermost{};
  std::array<double, 4> farthest{};
  for (std::size_t i = 0; i < poses.size(); ++i) {
    if (const Status status = detail::pose_status(poses[i]); status != Status::ok)
      detail::refuse_query(role + std::to_string(i), status);
    const std::array reach{-poses[i].x, poses[i].x, -poses[i].y, poses[i].y};
    for (std::size_t side = 0; side < reach.size(); ++side) {
      const bool farther = i == 0 || reach[side] > farthest[side];
      outermost[side] = farther ? i : outermost[side];
      farthest[side] = farther ? reach[side] : farthest[side];
    }
  }
  return outermost;
}

// Returns the number of cells.
std::size_t check_table(std::span<const Pose> starts, std::span<const Pose> goals,
                        const Conditions& conditions) {
  detail::check_conditions(conditions);
  const auto outer_starts = check_poses(starts, "start ");
  const auto outer_goals = check_poses(goals, "goal ");
  if (starts.empty() || goals.empty()) return 0;
  // The pairs that are farthest apart join opposite sides.
  for (std::size_t side = 0; side < 4; ++side) {
    const std::size_t i = outer_starts[side];
    const std::size_t j = outer_goals[side ^ 1U];
    const Status status = validate(detail::problem_between(starts[i], goals[j], conditions));
    if (status != Status::ok)
      detail::refuse_query("start " + std::to_string(i) + " to goal " + std::to_string(j), status);
  }
  if (starts.size() > std::numeric_limits<std::size_t>::max() / goals.size())
    throw std::invalid_argument("the table of flight times has too many cells to count");
  return starts.size() * goals.size();
}

}  // namespace

void flight_times(std::span<const Pose> starts, std::span<const Pose> goals,
                  const Conditions& conditions, std::span<double> seconds) {
  const std::size_t cells = check_table(starts, goals, conditions);
  if (seconds.size() != cells) {
    throw std::invalid_argument("the table of flight times needs " + std::to_string(cells) +
                                " cells, not " + std::to_string(seconds.size()));
  }
  detail::fill_time_table(starts, goals, conditions, seconds.data());
}

std::vector<double> flight_times(std::span<const Pose> starts, std::span<const Pose> goals,
                                 const Conditions& conditions) {
  std::vector<double> seconds(check_table(starts, goals, conditions));
  detail::fill_time_table(starts, goals, conditions, seconds.data());
  return seconds;
}

}  // namespace trochoid
