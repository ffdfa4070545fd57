// The judge from both sides: it refuses what is spoiled, and blames nobody for a goal's rounding.
#include <fmt/format.h>

#include <cmath>

#include "harness/judge/allowed_miss.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/judge/judge.hpp"
#include "harness/judge/path_taking.hpp"
#include "harness/samplers/hard.hpp"
#include "properties/generators.hpp"
#include "properties/runner.hpp"
#include "solvers/angles.hpp"
#include "tests/support/test_support.hpp"

namespace trochoid::test {
namespace {

using detail::Finding;
using detail::Reply;
using AnyJudge = std::function<Finding(const Request&, const Reply&, double tolerance)>;

Finding our_judge(const Request& request, const Reply& reply, double tolerance) {
  return judge_reply(request, reply, detail::best_flight(request), {.tolerance = tolerance});
}

double any_tolerance() { return std::pow(10, detail::any_index(7) - 9); }

// The finding's path is flown here, by code that knows nothing of how it was found.
bool is_a_path_that_exists(const Request& request, const Finding& finding, double tolerance) {
  if (!finding.flown) return false;
  const Problem& problem = request.problem;
  const Arrival arrival = fly_request(request, detail::Segments(*finding.flown)).arrival;
  const double reach = 3 * (detail::AllowedMiss(problem, finding.time, tolerance).metres +
                            tolerance * problem.radius);
  return arrival.position_error <= reach && arrival.heading_error * problem.radius <= reach &&
         std::abs(finding.flown->time() - finding.time) * problem.airspeed <= reach;
}

PropertyResult check_spoiled_answers(const AnyJudge& judge) {
  return detail::run_property("spoiled answers are refused", {1, scaled(20'000)}, [&] {
    const Request request{detail::any_problem(), detail::any_index(4) == 3};
    const Problem& problem = request.problem;
    const double tolerance = any_tolerance();
    const detail::Segments best = detail::best_flight(request);
    const double unit = problem.radius / problem.airspeed;
    const double error =
        100 * time_allowance(request, best, tolerance) + (0.37 + detail::any_decimal(20)) * unit;
    for (const double time : {best.time() + error, best.time() - error}) {
      const Finding finding = judge(request, Reply::of(time), tolerance);
      if (is_fault(finding.cause, Promise::optimal)) continue;
      if (finding.cause == detail::Cause::optimal ||
          !is_a_path_that_exists(request, finding, tolerance))
        detail::fail_on(problem,
                        fmt::format("{} s is {} at {}", time, name(finding.cause), tolerance));
    }
    Reply overshoot{.kind = Reply::Kind::path, .amount = best.time() + error, .segments = best};
    overshoot.segments.push_back({0, error});
    if (judge(request, overshoot, tolerance).cause == detail::Cause::optimal)
      detail::fail_on(problem, "a flight past the goal is optimal");
  });
}

PropertyResult check_true_answers(const AnyJudge& judge) {
  return detail::run_property("true answers are no fault", {1, scaled(20'000)}, [&] {
    const Request request{detail::any_problem(), detail::any_index(4) == 3};
    const double tolerance = any_tolerance();
    Request near = request;
    Pose& goal = near.problem.goal;
    const auto nudge = [&] { return tolerance * (detail::any_decimal(1) - 0.5); };
    goal = {goal.x + near.problem.radius * nudge(), goal.y + near.problem.radius * nudge(),
            goal.heading + nudge()};
    // The one exception: a problem that is stated without rounding is held to as it stands.
    const Problem& problem = request.problem;
    const bool is_exact =
        (problem.start.x == problem.goal.x || problem.start.y == problem.goal.y) &&
        (request.free_heading || problem.start.heading == problem.goal.heading);
    if (is_exact) return;
    const Flight truth = solve_flight(near);
    for (const Reply& reply : {Reply::of(truth), Reply::of(truth.trajectory.time())}) {
      const Finding finding = judge(request, reply, tolerance);
      if (is_fault(finding.cause, Promise::optimal))
        detail::fail_on(problem, fmt::format("{} at {}, for the answer to {}", name(finding.cause),
                                             tolerance, detail::as_flags(near)));
    }
  });
}

TEST(JudgeProperty, SpoiledAnswersAreRefusedAtEveryTolerance) {
  EXPECT_EQ(check_spoiled_answers(our_judge).failure, "");
}

TEST(JudgeProperty, TheTrueAnswerToAProblemWithinTheToleranceIsNoFault) {
  EXPECT_EQ(check_true_answers(our_judge).failure, "");
}

TEST(JudgeProperty, CatchAJudgeThatIsTooKindOrTooHarsh) {
  const auto calling = [](detail::Cause from, detail::Cause to) {
    return [=](const Request& request, const Reply& reply, double tolerance) {
      Finding finding = our_judge(request, reply, tolerance);
      if (finding.cause == from) finding.cause = to;
      return finding;
    };
  };
  EXPECT_NE(check_spoiled_answers(calling(detail::Cause::slower, detail::Cause::at_jump)).failure,
            "");
  EXPECT_NE(check_true_answers(calling(detail::Cause::at_jump, detail::Cause::slower)).failure, "");
}

TEST(JudgeProperty, ATimeTellsThePathThatTakesIt) {
  const auto result = detail::run_property("a time tells its path", {1, scaled(20'000)}, [] {
    Problem problem = detail::any_conditions();
    Path path = detail::any_path(problem, true);
    path.durations[2] += detail::any_index(3) * detail::two_pi * problem.radius / problem.airspeed;
    problem.goal = detail::end_of(problem, path);
    if (validate(problem) != Status::ok) return;
    const Finding finding{.time = path.time(),
                          .flown = detail::path_taking({problem}, path.time(), default_tolerance)};
    if (!is_a_path_that_exists({problem}, finding, default_tolerance))
      detail::fail_on(problem,
                      fmt::format("{} in {} s was not recognised", name(path.word), path.time()));
  });
  EXPECT_EQ(result.failure, "");
}

}  // namespace
}  // namespace trochoid::test
