// From which direction is a point reached soonest? One batch tries every degree.
#include <algorithm>
#include <cstdio>
#include <numbers>
#include <trochoid/direct.hpp>
#include <vector>

int main() {
  std::vector<trochoid::Problem> problems(
      360,
      {.start = {0, 0, 0}, .goal = {-300, 200, 0}, .wind = {9, 0}, .airspeed = 20, .radius = 80});
  for (int degrees = 0; degrees < 360; ++degrees)
    problems[degrees].goal.heading = degrees * std::numbers::pi / 180;

  std::vector<trochoid::Solution> solutions(problems.size());
  trochoid::solve_direct(problems, solutions);

  const auto [best, worst] = std::minmax_element(
      solutions.begin(), solutions.end(),
      [](const auto& a, const auto& b) { return a.path.time() < b.path.time(); });
  std::printf("Fastest: arrive on %td degrees, in %.1f s\n", best - solutions.begin(),
              best->path.time());
  std::printf("Slowest: arrive on %td degrees, in %.1f s\n", worst - solutions.begin(),
              worst->path.time());
}
