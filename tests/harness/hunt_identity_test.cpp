// What a hunt says that a solver did, and the verdict that it draws from that.
#include <gtest/gtest.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <mutex>
#include <numbers>
#include <thread>
#include <vector>

#include "solvers/three_turns.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/hunt.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

using detail::has_three_turns;

using Spoiler = std::function<double(const Problem&, const Path& best)>;

TimeSolver spoiled_by(const Spoiler& time) {
  return {"spoiled", Promise::optimal,
          [time](const Problem& problem) { return time(problem, solve_direct(problem).path); }};
}

double circle_of(const Problem& problem) {
  return 2 * std::numbers::pi * problem.radius / problem.airspeed;
}

double without_three_turns(const Problem& problem, const Path& best) {
  return has_three_turns(best.word) ? solve_techy(problem, bracketed_roots).path.time()
                                    : best.time();
}

double looping_without_a_first_arc(const Problem& problem, const Path& best) {
  const bool loops = best.durations[0] < 1e-5 * circle_of(problem);
  return best.time() + (loops ? circle_of(problem) : 0);
}

HuntOptions brief_options(bool still_air) {
  return {.count = 12'000, .still_air = still_air, .range = {.everyday = true}};
}

TEST(HuntIdentity, NamesTheWordThatABareTimeLoses) {
  const HuntReport report = hunt(spoiled_by(without_three_turns), brief_options(true));
  SCOPED_TRACE(to_string(report));
  ASSERT_EQ(report.faults.size(), 1U);
  const Fault& fault = report.faults[0];
  EXPECT_EQ(fault.instead, Instead::other_path);
  EXPECT_TRUE(fault.is_common);
  EXPECT_TRUE(fault.needs.empty());
  EXPECT_NEAR(fault.flown.value_or(Path{}).time(), fault.example.time.value_or(0), 1e-9);
  for (const Word word : all_words) {
    const auto [asked, right] = report.words.at(static_cast<std::size_t>(word)).still_air;
    EXPECT_GT(asked, 0U);
    // Three turns may win by mere rounding.
    EXPECT_EQ(right < asked / 10, has_three_turns(word));
    EXPECT_EQ(right == asked, !has_three_turns(word));
  }
  EXPECT_NE(to_string(report).find("LSR and RSL: right on 100% in still air"), std::string::npos);
}

TEST(HuntIdentity, SaysWhichChangeMendsAFault) {
  const auto needs_when = [](const std::function<bool(const Problem&, const Path&)>& is_wrong) {
    const auto time = [&](const Problem& problem, const Path& best) {
      return best.time() + (is_wrong(problem, best) ? circle_of(problem) / 7 : 0);
    };
    const HuntReport report = hunt(spoiled_by(time), brief_options(false));
    EXPECT_EQ(report.faults.size(), 1U) << to_string(report);
    return report.faults.at(0).needs.at(0);
  };
  EXPECT_EQ(needs_when([](const Problem&, const Path& best) { return best.word == Word::LSR; }),
            "this side: the mirror image is solved");
  EXPECT_TRUE(needs_when([](const Problem& problem, const Path& best) {
                return has_three_turns(best.word) && std::abs(problem.wind.y) > 1e-9;
              }).starts_with("a wind that is not along +x"));
  EXPECT_EQ(needs_when([](const Problem& problem, const Path& best) {
              return has_three_turns(best.word) && problem.wind == Wind{};
            }),
            "wind exactly 0");
}

TEST(HuntIdentity, ShowsALoopStraightAheadAsAnEdgeThatARangeLeavesOut) {
  const TimeSolver solver = spoiled_by(looping_without_a_first_arc);
  HuntOptions options = brief_options(true);
  const HuntReport report = hunt(solver, options);
  SCOPED_TRACE(to_string(report));
  ASSERT_EQ(report.faults.size(), 1U);
  const Fault& fault = report.faults[0];
  EXPECT_EQ(fault.tier, Tier::edge);
  EXPECT_EQ(fault.instead, Instead::added_circle);
  EXPECT_EQ(fault.example.problem, (Problem{{}, {10, 0, 0}, {}, 1, 1}));
  options.range.min_segment = fault.avoided_by.min_segment;
  EXPECT_TRUE(hunt(solver, options).found_nothing());
}

TEST(HuntIdentity, DoesNotLetACommonFaultHideOneInOtherWords) {
  const auto time = [](const Problem& problem, const Path& best) {
    return has_three_turns(best.word) ? without_three_turns(problem, best)
                                      : looping_without_a_first_arc(problem, best);
  };
  const HuntReport report = hunt(spoiled_by(time), brief_options(true));
  ASSERT_EQ(report.faults.size(), 2U) << to_string(report);
  EXPECT_EQ(report.faults[0].instead, Instead::other_path);
  EXPECT_EQ(report.faults[1].instead, Instead::added_circle);
}

// A loop on such a way is under a thousandth of the time.
TEST(HuntIdentity, NeverCallsALoopRounding) {
  const auto time = [](const Problem& problem, const Path& best) {
    return best.time() + (best.time() > 2000 * circle_of(problem) ? circle_of(problem) : 0);
  };
  const HuntReport report =
      hunt(spoiled_by(time), {.count = 12'000, .still_air = true, .range = {.max_distance = 1e6}});
  ASSERT_FALSE(report.faults.empty());
  for (const Fault& fault : report.faults)
    EXPECT_NE(fault.tier, Tier::rounding) << to_string(report);
}

TEST(HuntIdentity, AsksAllThatAHuntOfEverydayProblemsAsks) {
  const auto asked_within = [](const Range& range) {
    std::mutex mutex;
    std::vector<std::array<double, 4>> asked;
    const auto time = [&](const Problem& problem, const Path& best) {
      const std::lock_guard lock(mutex);
      asked.push_back({problem.goal.x, problem.goal.y, problem.goal.heading, problem.wind.x});
      return best.time();
    };
    EXPECT_TRUE(hunt(spoiled_by(time), {.count = 6000, .range = range}).found_nothing());
    std::ranges::sort(asked);
    return asked;
  };
  const auto all = asked_within({});
  const auto everyday = asked_within({.everyday = true});
  EXPECT_GT(everyday.size(), all.size() / 2);
  EXPECT_TRUE(std::ranges::includes(all, everyday));
}

TEST(HuntIdentity, IsTheSameForASlowSolver) {
  const auto slowly = [](const Problem& problem, const Path& best) {
    std::this_thread::sleep_for(std::chrono::microseconds(300));
    return without_three_turns(problem, best);
  };
  EXPECT_EQ(to_string(hunt(spoiled_by(slowly), {.count = 3000})),
            to_string(hunt(spoiled_by(without_three_turns), {.count = 3000})));
}

}  // namespace
}  // namespace trochoid::test
