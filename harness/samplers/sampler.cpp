#include "trochoid/harness/sampler.hpp"

#include <fmt/format.h>

#include <array>
#include <numbers>
#include <stdexcept>
#include <string>

#include "harness/samplers/hard.hpp"
#include "harness/samplers/random.hpp"

namespace trochoid {
namespace {

using detail::RandomStream;

constexpr double paper_airspeed = 20;

Pose draw_pose(RandomStream& random, double extent) {
  return {random.uniform(-extent, extent), random.uniform(-extent, extent),
          random.uniform(0, 2 * std::numbers::pi)};
}

Wind draw_wind(RandomStream& random, double min_speed, double max_speed) {
  const double speed = random.uniform(min_speed, max_speed);
  const auto [x, y] = random.direction();
  return {speed * x, speed * y};
}

// Section V of the paper, but for the radius.
Problem draw_paper_problem(RandomStream& random, double radius) {
  return {draw_pose(random, 1000), draw_pose(random, 1000), draw_wind(random, 1, 15),
          paper_airspeed, radius};
}

Problem draw_curvature(std::uint64_t seed, std::uint64_t index) {
  RandomStream random(seed, index);
  return draw_paper_problem(random, 1 / random.uniform(0.001, 0.1));
}

Problem draw_radius(std::uint64_t seed, std::uint64_t index) {
  RandomStream random(seed, index);
  return draw_paper_problem(random, random.uniform(10, 1000));
}

Problem draw_still(std::uint64_t seed, std::uint64_t index) {
  Problem problem = draw_curvature(seed, index);
  problem.wind = {};
  return problem;
}

Problem draw_close(std::uint64_t seed, std::uint64_t index) {
  RandomStream random(seed, index);
  const double radius = random.uniform(10, 1000);
  return {draw_pose(random, 2 * radius), draw_pose(random, 2 * radius),
          draw_wind(random, 0.5 * paper_airspeed, 0.999 * paper_airspeed), paper_airspeed, radius};
}

Problem draw_hard(std::uint64_t seed, std::uint64_t index) {
  detail::SeededChoices choices(seed, index);
  return detail::hard_problem(choices);
}

constexpr std::array sampler_registry{
    Sampler{"curvature", "the paper's study, with 1/R uniform in [0.001, 0.1]", draw_curvature},
    Sampler{"radius", "the paper's study as written, with R uniform in [10, 1000]", draw_radius},
    Sampler{"still", "the curvature problems without their wind", draw_still},
    Sampler{"close", "poses in a square of 4R, wind from 0.5 to 0.999 of airspeed", draw_close},
    Sampler{"hard", "where solvers break: vanishing segments, borders and extremes", draw_hard},
};

}  // namespace

std::span<const Sampler> samplers() { return sampler_registry; }

const Sampler& find_sampler(std::string_view name) {
  std::string names;
  for (const Sampler& sampler : samplers()) {
    if (sampler.name == name) return sampler;
    names += fmt::format("{}{}", names.empty() ? "" : ", ", sampler.name);
  }
  throw std::invalid_argument(fmt::format("no sampler is named '{}'; there are {}", name, names));
}

}  // namespace trochoid
