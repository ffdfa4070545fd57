// Tables and nearest neighbours against plain loops over `solve_direct`.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "harness/samplers/random.hpp"
#include "solvers/queries/checks.hpp"
#include "solvers/queries/time_bounds.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/nearest.hpp"

namespace trochoid::test {
namespace {

using detail::problem_between;
using testing::IsSubstring;

const Conditions breeze{{4, -6}, 20, 60};
const std::array all_conditions{breeze, Conditions{{}, 20, 50}, Conditions{{-19.99, 0}, 20, 5},
                                Conditions{{0, 10}, 20, 400}};

std::vector<Pose> scattered_poses(std::size_t count, std::uint64_t seed, double extent = 1000) {
  detail::RandomStream random(seed, 0);
  std::vector<Pose> poses(count);
  for (Pose& pose : poses)
    pose = {random.uniform(-extent, extent), random.uniform(-extent, extent),
            random.uniform(-9, 9)};
  return poses;
}

// Repeats, ties, and goals straight ahead or on a turning circle, far from the origin.
std::vector<Pose> lattice_poses(std::size_t count, std::uint64_t seed) {
  std::vector<Pose> poses = scattered_poses(count, seed, 250);
  for (Pose& pose : poses) {
    pose = {5e5 + 50 * std::round(pose.x / 50), 4e6 + 50 * std::round(pose.y / 50),
            std::round(pose.heading / 2) * std::numbers::pi / 2};
  }
  return poses;
}

void expect_times_of_direct(const std::vector<Pose>& starts, const std::vector<Pose>& goals,
                            const Conditions& conditions) {
  const std::vector<double> seconds = flight_times(starts, goals, conditions);
  ASSERT_EQ(seconds.size(), starts.size() * goals.size());
  for (std::size_t cell = 0; cell < seconds.size(); ++cell) {
    const Problem problem =
        problem_between(starts[cell / goals.size()], goals[cell % goals.size()], conditions);
    const double expected = solve_direct(problem).path.time();
    ASSERT_NEAR(seconds[cell], expected, 1e-11 * expected) << detail::as_flags(problem);
  }
}

using TimeTables = OnEachInstructionSet;
INSTANTIATE_TEST_SUITE_P(, TimeTables, testing::ValuesIn(detail::instruction_sets()),
                         parameter_name);

TEST_P(TimeTables, MatchDirectInEveryShape) {
  const std::vector<std::pair<std::size_t, std::size_t>> shapes{
      {0, 3}, {3, 0}, {1, 1}, {1, 131}, {131, 1}, {9, 7}, {70, 5}, {32, 32}, {67, 130}};
  for (const Conditions& conditions : all_conditions) {
    for (const auto& [rows, columns] : shapes) {
      expect_times_of_direct(scattered_poses(rows, 1), scattered_poses(columns, 2), conditions);
      expect_times_of_direct(lattice_poses(rows, 3), lattice_poses(columns, 3), conditions);
    }
  }
}

TEST(TimeTable, NamesWhatItRefuses) {
  const std::vector<Pose> good{{0, 0, 0}, {4e10, 0, 0}};
  const auto refusal = [&](const std::vector<Pose>& goals, const Conditions& conditions) {
    return error_from([&] { flight_times(good, goals, conditions); });
  };
  EXPECT_PRED_FORMAT2(IsSubstring, "goal 1: a number is infinite",
                      refusal({{}, {0, NAN, 0}}, breeze));
  EXPECT_PRED_FORMAT2(IsSubstring, "goal 0: a number is beyond", refusal({{0, 0, 1e6}}, breeze));
  EXPECT_PRED_FORMAT2(IsSubstring, "start 1 to goal 2", refusal({{}, {}, {-4e10, 0, 0}}, breeze));
  EXPECT_PRED_FORMAT2(IsSubstring, "slower than the airspeed", refusal({}, {{20, 0}, 20, 60}));
  std::vector<double> small(3);
  EXPECT_PRED_FORMAT2(IsSubstring, "needs 4 cells, not 3",
                      error_from([&] { flight_times(good, good, breeze, small); }));
}

std::vector<Neighbour> scan_poses(const std::vector<Pose>& poses, const std::vector<bool>& removed,
                                  const Pose& query, Travel travel, const Conditions& conditions) {
  std::vector<Neighbour> all;
  for (std::size_t i = 0; i < removed.size(); ++i) {
    const Problem problem = travel == Travel::to_query
                                ? problem_between(poses[i], query, conditions)
                                : problem_between(query, poses[i], conditions);
    if (!removed[i]) all.push_back({i, solve_direct(problem).path.time()});
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Neighbour& a, const Neighbour& b) { return a.seconds < b.seconds; });
  return all;
}

void expect_answers_of_scan(const NearestPoses& set, const Pose& query, Travel travel,
                            std::vector<Neighbour> all) {
  ASSERT_EQ(set.size(), all.size());
  ASSERT_EQ(set.nearest(query, travel), all.front());
  for (const std::size_t count : {200, 7, 0}) {
    std::vector<Neighbour> first = all;
    first.resize(std::min(count, all.size()));
    ASSERT_EQ(set.nearest(query, travel, count), first);
  }
  const double seconds = all[all.size() / 20].seconds;
  std::erase_if(all, [&](const Neighbour& other) { return other.seconds > seconds; });
  ASSERT_EQ(set.within(query, travel, seconds), all);
}

void grow_and_ask(const std::vector<Pose>& poses, const Conditions& conditions) {
  NearestPoses set(conditions);
  std::vector<bool> removed;
  for (std::size_t i = 0; i + 1 < poses.size(); ++i) {
    ASSERT_EQ(set.add(poses[i]), i);
    removed.push_back(false);
    if (i % 5 == 4) {
      ASSERT_TRUE(set.remove(i / 2));
      removed[i / 2] = true;
    }
    if (i % 37 != 0) continue;
    for (const Travel travel : {Travel::to_query, Travel::from_query}) {
      expect_answers_of_scan(set, poses[i + 1], travel,
                             scan_poses(poses, removed, poses[i + 1], travel, conditions));
    }
  }
}

TEST(Nearest, MatchesAScanAsTheSetChanges) {
  const auto count = static_cast<std::size_t>(scaled(2000));
  for (const Conditions& conditions : all_conditions) {
    grow_and_ask(scattered_poses(count, 4), conditions);
    grow_and_ask(scattered_poses(count, 5, conditions.radius), conditions);
    grow_and_ask(lattice_poses(count, 6), conditions);
  }
  grow_and_ask(std::vector(300, Pose{1, 2, 3}), breeze);
}

void expect_bounds_hold(const Problem& problem) {
  const Conditions conditions{problem.wind, problem.airspeed, problem.radius};
  const Solution solution = solve_direct(problem);
  if (!solution.ok()) return;
  for (const Travel travel : {Travel::to_query, Travel::from_query}) {
    const bool forwards = travel == Travel::from_query;
    const detail::TimeBounds bounds(forwards ? problem.start : problem.goal, travel, conditions);
    const detail::StoredPose pose(forwards ? problem.goal : problem.start, 0);
    ASSERT_LE(bounds.least_seconds(pose), solution.path.time()) << detail::as_flags(problem);
    ASSERT_LE(bounds.least_seconds(detail::PoseBox{pose.key, pose.key}), solution.path.time())
        << detail::as_flags(problem);
  }
}

// The bounds are tightest early on a path, and there a solver's slack matters most.
TEST(Nearest, BoundsNeverExceedTheTime) {
  for (const Sampler& sampler : samplers()) {
    for (int i = 0; i < scaled(20'000) && !HasFailure(); ++i) {
      Problem problem = sampler.draw(7, i);
      expect_bounds_hold(problem);
      const double early = problem.radius / problem.airspeed * 3.5 * std::pow(0.8, i % 60);
      problem.goal = state_at(problem, solve_direct(problem).path, early).pose;
      expect_bounds_hold(problem);
    }
  }
}

std::size_t depth_of(const detail::PoseTree& tree) {
  std::size_t depth = 0;
  for (const detail::PoseTree& half : tree.halves()) depth = std::max(depth, 1 + depth_of(half));
  return depth;
}

TEST(Nearest, TheTreeStaysShallowWhenPosesArriveInOrder) {
  detail::PoseTree tree;
  for (std::size_t i = 0; i < 10'000; ++i) tree.add({{static_cast<double>(i), 0, 0}, i}, 1);
  EXPECT_LE(depth_of(tree), 20U);
}

TEST(Nearest, HandlesEmptySetsAndRefusesBadInput) {
  NearestPoses set(breeze);
  EXPECT_EQ(set.nearest({}, Travel::to_query), std::nullopt);
  EXPECT_FALSE(set.remove(0));
  EXPECT_PRED_FORMAT2(IsSubstring, "pose 0: a number", error_from([&] { set.add({NAN, 0, 0}); }));
  EXPECT_EQ(set.add({}), 0U);
  EXPECT_PRED_FORMAT2(IsSubstring, "the query: a number", error_from([&] {
                        set.nearest({0, 0, INFINITY}, Travel::to_query);
                      }));
  EXPECT_THROW(set.within({}, Travel::to_query, NAN), std::invalid_argument);
  EXPECT_TRUE(set.within({}, Travel::to_query, -1).empty());
  EXPECT_EQ(set.nearest({1e12, 0, 0}, Travel::to_query), std::nullopt);
  EXPECT_TRUE(set.remove(0));
  EXPECT_FALSE(set.remove(0));
  EXPECT_TRUE(set.within({}, Travel::from_query, INFINITY).empty());
  EXPECT_THROW(NearestPoses({{}, 20, 0}), std::invalid_argument);
}

}  // namespace
}  // namespace trochoid::test
