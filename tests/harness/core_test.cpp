#include <cmath>
#include <numbers>
#include <numeric>

#include "harness/running/parallel.hpp"
#include "harness/running/stop.hpp"
#include "harness/samplers/random.hpp"
#include "harness/system/last_words.hpp"
#include "harness/tally/statistics.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::test {
namespace {

TEST(Random, IsPhilox) {
  // The first word of Philox4x64-10 for a zero counter and key, from the generator's known answers.
  EXPECT_EQ(detail::RandomStream(0, 0).uniform(0, 1),
            static_cast<double>(0x16554d9eca36314cULL >> 11U) * 0x1p-53);
}

TEST(Samplers, FollowThePapersRanges) {
  constexpr int count = 20'000;
  double mean_radius = 0;
  double mean_curvature = 0;
  double mean_wind = 0;
  double winds_near_x = 0;
  for (int i = 0; i < count; ++i) {
    const Problem problem = find_sampler("radius").draw(1, i);
    mean_radius += problem.radius / count;
    mean_curvature += 1 / find_sampler("curvature").draw(1, i).radius / count;
    mean_wind += std::hypot(problem.wind.x, problem.wind.y) / count;
    winds_near_x += std::abs(std::atan2(problem.wind.y, problem.wind.x)) < std::numbers::pi / 8
                        ? 1.0 / count
                        : 0;
    ASSERT_LE(std::abs(problem.goal.x), 1000);
  }
  EXPECT_NEAR(mean_radius, 505, 8);
  EXPECT_NEAR(mean_curvature, 0.0505, 0.0008);
  EXPECT_NEAR(mean_wind, 8, 0.12);
  EXPECT_NEAR(winds_near_x, 0.125, 0.01);
}

TEST(Statistics, MatchClosedForms) {
  EXPECT_NEAR(detail::clopper_pearson(0, 10).high, 1 - std::pow(0.025, 0.1), 1e-12);
  EXPECT_NEAR(detail::clopper_pearson(10, 10).low, std::pow(0.025, 0.1), 1e-12);
  EXPECT_NEAR(detail::clopper_pearson(1, 10).low, 1 - std::pow(0.975, 0.1), 1e-12);
  EXPECT_EQ(detail::clopper_pearson(0, 0).high, 1);
  // With two degrees of freedom, both distributions are elementary.
  EXPECT_NEAR(detail::chi_squared_p_value(std::array{20.0, 10.0, 0.0}, std::array{1.0, 1.0, 1.0}),
              std::exp(-10), 1e-12);
  const detail::SampleSummary low = detail::summarise(std::array{0.0, 2.0});
  const detail::SampleSummary high = detail::summarise(std::array{2.0, 4.0});
  EXPECT_NEAR(detail::welch_p_value(low, high), 0.5 - std::sqrt(2) / 4, 1e-12);
  EXPECT_NEAR(detail::mean_interval(low).high, 1 + std::tan(0.475 * std::numbers::pi), 1e-9);
}

TEST(Parallel, FoldsInOrderWithAnyNumberOfThreads) {
  std::vector<std::uint64_t> expected(1000);
  std::iota(expected.begin(), expected.end(), 5);
  for (const unsigned threads : {1U, 2U, 7U}) {
    detail::set_thread_count(threads);
    std::vector<std::uint64_t> seen;
    detail::map_blocks(
        {5, 1005}, 3, [](detail::IndexRange block) { return block; },
        [&](detail::IndexRange block) {
          for (std::uint64_t i = block.begin; i < block.end; ++i) seen.push_back(i);
        });
    EXPECT_EQ(seen, expected);
  }
  detail::set_thread_count(0);
}

TEST(Parallel, AnExceptionStopsTheRun) {
  const auto fail_at_50 = [](detail::IndexRange block) {
    return block.begin == 50 ? throw std::runtime_error("fifty") : 0;
  };
  EXPECT_EQ(error_from([&] {
              detail::map_blocks({0, ~0ULL}, 1, fail_at_50, [](int) {});
            }),
            "fifty");
}

TEST(Parallel, EveryThreadHeedsAStopRequest) {
  detail::set_thread_count(3);
  detail::StopRequest stop;
  const detail::StopScope scope(&stop);
  const auto stop_at_50 = [&](detail::IndexRange block) {
    EXPECT_EQ(detail::current_stop_request(), &stop);
    if (block.begin == 50) stop.make(std::make_exception_ptr(std::runtime_error("enough")));
    return 0;
  };
  EXPECT_EQ(error_from([&] {
              detail::map_blocks({0, 1'000'000}, 1, stop_at_50, [](int) {});
            }),
            "enough");
  detail::set_thread_count(0);
}

TEST(LastWords, AreTheMessageAndNotItsStackTrace) {
  using detail::last_words;
  EXPECT_EQ(last_words("Unhandled exception. Boom\r\n   at A.B()\r\n--- End of stack trace ---\r\n "
                       "  at A.Main()\r\nAborted (core dumped)\n"),
            "Unhandled exception. Boom");
  EXPECT_EQ(last_words("Exception in thread \"main\" Boom\n\tat A.b(A.java:3)\n\t... 2 more\n"),
            "Exception in thread \"main\" Boom");
  EXPECT_EQ(
      last_words("thread 'main' panicked at a.rs:2:5:\nboom\nnote: run with `RUST_BACKTRACE=1`\n"),
      "boom");
  EXPECT_EQ(
      last_words(
          "panic: boom\n\ngoroutine 1 [running]:\nmain.main()\n\t/a.go:4 +0x25\nexit status 2\n"),
      "panic: boom");
  EXPECT_EQ(
      last_words("Traceback (most recent call last):\n  File \"a.py\", line 1\nValueError: boom\n"),
      "ValueError: boom");
  EXPECT_EQ(
      last_words("terminate called after throwing an instance of 'E'\n  what():  boom\nAborted\n"),
      "what():  boom");
  EXPECT_EQ(last_words("Segmentation fault\n"), "Segmentation fault");
  EXPECT_EQ(last_words(" \n"), "");
}

TEST(Flags, StateEveryTermOfARequest) {
  Request request{plain_problem, true, 30, 2.5, {}, 0.01};
  request.problem.goal_altitude = 9;
  EXPECT_EQ(detail::as_flags(request),
            "--start 0,0,0.5 --goal 400,-300 --wind 3,4 --airspeed 20 --radius 50 --altitude 0,9 "
            "--not-before 30 --climb-rate 2.5 --within 0.01");
  EXPECT_TRUE(problem_header(detail::ProblemColumns::of(request))
                  .ends_with("radius,z0,z1,not_before,climb_rate,within"));
}

}  // namespace
}  // namespace trochoid::test
