#include "harness/shrink/shrink.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

#include "harness/shrink/moves.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail {
namespace {

using hunting::shortened;

constexpr std::array decimals_to_try{0, 1, 2, 3, 4, 6, 8, 11, 14};

// What the digits of each number are counted from.
std::array<double, 10> scales_in(const Problem& problem) {
  const double radius = problem.radius;
  const double wind = std::hypot(problem.wind.x, problem.wind.y);
  return {radius, radius, 1, radius, radius, 1, wind, wind, problem.airspeed, radius};
}

// The same flight, stated otherwise: in each way alone, and in all the ways so far.
std::vector<Problem> restatements(const Problem& problem) {
  using namespace hunting;
  const std::array<Problem (*)(Problem), 6> ways{
      [](Problem p) { return with_start_at(p, 0, 0); },
      [](Problem p) {
        for (Pose* pose : {&p.start, &p.goal}) pose->heading = wrap_turn(pose->heading) + 0.0;
        return p;
      },
      [](Problem p) { return with_airspeed(p, shortened(p.airspeed, p.airspeed, 0)); },
      [](Problem p) { return with_radius(p, shortened(p.radius, p.radius, 0)); },
      [](Problem p) { return with_airspeed(p, 1); },
      [](Problem p) { return with_radius(p, 1); }};
  std::vector<Problem> stated{problem};
  Problem all = problem;
  for (const auto way : ways) {
    all = way(all);
    stated.insert(stated.end(), {way(problem), all});
  }
  for (const double axis : {std::atan2(all.goal.y, all.goal.x), std::atan2(all.wind.y, all.wind.x)})
    stated.push_back(rotated_by(all, -axis));
  all.wind = {};
  stated.push_back(all);
  return stated;
}

}  // namespace

std::array<double*, 10> numbers_in(Problem& problem) {
  auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  return {&start.x,      &start.y, &start.heading, &goal.x,   &goal.y,
          &goal.heading, &wind.x,  &wind.y,        &airspeed, &radius};
}

bool is_identical(const Problem& a, const Problem& b) {
  using Bytes = std::array<std::byte, sizeof(Problem)>;
  return std::bit_cast<Bytes>(a) == std::bit_cast<Bytes>(b);
}

int clutter(Problem problem) {
  std::size_t characters = 0;
  for (const double* number : numbers_in(problem))
    characters += fmt::formatted_size("{}", *number) + (*number == 0 ? 0 : 1);
  // Restating these lengthens the others, which the next step mends.
  for (const bool needless :
       {problem.start.x != 0 || problem.start.y != 0, problem.radius != 1, problem.airspeed != 1})
    characters += needless ? 4 : 0;
  return static_cast<int>(characters);
}

std::vector<Problem> simpler_problems(const Problem& problem) {
  const int limit = clutter(problem);
  std::multimap<int, Problem> simpler;
  const auto offer = [&](const Problem& step) {
    const int size = clutter(step);
    const auto [first, last] = simpler.equal_range(size);
    const auto is_step = [&](const auto& entry) { return is_identical(entry.second, step); };
    if (size < limit && validate(step) == Status::ok && std::none_of(first, last, is_step))
      simpler.emplace(size, step);
  };
  for (const Problem& stated : restatements(problem)) {
    offer(stated);
    const auto scales = scales_in(stated);
    for (const int decimals : decimals_to_try) {
      Problem step = stated;
      const auto numbers = numbers_in(step);
      for (std::size_t i = 0; i < numbers.size(); ++i)
        *numbers[i] = shortened(*numbers[i], scales[i], decimals);
      offer(step);
    }
  }
  const auto scales = scales_in(problem);
  for (std::size_t i = 0; i < scales.size(); ++i) {
    Problem step = problem;
    double& number = *numbers_in(step)[i];
    const double given = std::exchange(number, 0);
    offer(step);
    for (const int decimals : decimals_to_try) {
      // The short decimals on either side: a fault may reach only one of them.
      const double half = std::pow(10.0, std::floor(std::log10(scales[i])) - decimals) / 2;
      for (const double side : {-half, half}) {
        number = shortened(given + side, scales[i], decimals);
        offer(step);
      }
    }
  }
  std::vector<Problem> steps;
  steps.reserve(simpler.size());
  for (const auto& [size, step] : simpler) steps.push_back(step);
  return steps;
}

Problem shrink(Problem problem, const std::function<bool(const Problem&)>& fails_the_same_way) {
  while (true) {
    const std::vector<Problem> steps = simpler_problems(problem);
    const auto step = std::ranges::find_if(steps, fails_the_same_way);
    if (step == steps.end()) return problem;
    problem = *step;
  }
}

}  // namespace trochoid::detail
