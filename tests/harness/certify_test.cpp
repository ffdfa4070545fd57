#include "trochoid/harness/certify.hpp"

#include <cmath>
#include <limits>
#include <numbers>

#include "tests/support/test_support.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

using Reason = Certificate::Reason;

// The bound is as good as the one that would certify `time`.
void expect_bound_at(const Certificate& certificate, const Problem& problem, double time) {
  EXPECT_LE(certificate.lower_bound, time * (1 + 1e-13));
  EXPECT_GE(certificate.lower_bound,
            time - certified_tolerance * (time + problem.radius / problem.airspeed));
}

Flight flight_of(const Problem& problem, const std::vector<Segment>& segments) {
  return {Status::ok, {problem, segments}};
}

TEST(Certify, CertifiesDirectOnEverySampler) {
  for (const Sampler& sampler : samplers()) {
    for (int i = 0; i < scaled(1000); ++i) {
      const Problem problem = sampler.draw(3, i);
      const Solution solution = solve_direct(problem);
      const Certificate certificate = certify(problem, solution);
      ASSERT_EQ(name(certificate.reason), "optimal") << detail::as_flags(problem);
      expect_bound_at(certificate, problem, solution.path.time());
    }
  }
}

TEST(Certify, RejectsJustThePathsOfTechyThatLose) {
  int losses = 0;
  for (int i = 0; i < scaled(1000); ++i) {
    const Problem problem = find_sampler("close").draw(1, i);
    const Solution solution = solve_techy(problem, bracketed_roots);
    const double best = solve_direct(problem).path.time();
    const bool loses = is_slower(problem, solution.path.time(), best);
    const Certificate certificate = certify(problem, solution);
    ASSERT_EQ(name(certificate.reason), loses ? "slower" : "optimal") << detail::as_flags(problem);
    expect_bound_at(certificate, problem, best);
    losses += loses ? 1 : 0;
  }
  EXPECT_GT(losses, scaled(100));
}

TEST(Certify, RejectsTheOriginalTableOnThePapersCounterexample) {
  const Problem problem{{0, 0, 0.36}, {4.01, 0, 3.111}, {}, 1, 1};
  const Certificate certificate = certify(problem, find_solver("shkel").solve(problem));
  EXPECT_EQ(certificate.reason, Reason::slower);
  expect_bound_at(certificate, problem, 7.69811647950572);
  EXPECT_TRUE(certify(problem, find_solver("corrected").solve(problem)).certified());
}

TEST(Certify, RejectsAnAddedLoop) {
  Problem still = plain_problem;
  still.wind = {};
  Solution solution = solve_direct(still);
  const double best = solution.path.time();
  solution.path.durations[0] += 2 * std::numbers::pi * still.radius / still.airspeed;
  const Certificate certificate = certify(still, solution);
  EXPECT_EQ(certificate.reason, Reason::slower);
  expect_bound_at(certificate, still, best);
}

TEST(Certify, HoldsAPathToTheTolerance) {
  // A swerve of a to either side and back is longer than the straight by 2a³/3.
  const auto reason_with = [](double delay) {
    const double a = std::cbrt(1.5 * delay);
    const Problem problem{{0, 0, 0}, {9, 0, 0}, {}, 1, 1};
    return certify({problem},
                   flight_of(problem, {{1, a}, {-1, 2 * a}, {1, a}, {0, 9 - 4 * std::sin(a)}}))
        .reason;
  };
  EXPECT_EQ(reason_with(0.9e-8), Reason::optimal);
  EXPECT_EQ(reason_with(0.5e-7), Reason::slower);
}

TEST(Certify, RejectsAPathThatMisses) {
  const Solution best = solve_direct(plain_problem);
  for (const double change : {-1e-6, 1e-6, -1e3, std::nan(""), 1e300}) {
    Solution solution = best;
    solution.path.durations[1] += change;
    const Certificate certificate = certify(plain_problem, solution);
    EXPECT_EQ(certificate.reason, Reason::invalid_path) << change;
    expect_bound_at(certificate, plain_problem, best.path.time());
  }
  Problem turned = plain_problem;
  turned.goal.heading += 2e-9;
  EXPECT_EQ(certify(turned, best).reason, Reason::invalid_path);
}

TEST(Certify, RejectsAPathFlownBackwards) {
  const Problem behind{{0, 0, 0}, {-1, 0, 0}, {}, 1, 1};
  EXPECT_EQ(certify(behind, {Status::ok, {Word::LSL, {0, -1, 0}}}).reason, Reason::invalid_path);
}

TEST(Certify, HoldsAFlightToEachTerm) {
  const Problem ahead{{0, 0, 0}, {10, 0, 0}, {}, 1, 1, 0, 30};
  const Flight straight = flight_of(ahead, {{0, 10}});
  EXPECT_EQ(certify({.problem = ahead, .not_before = 10}, straight).reason, Reason::optimal);
  EXPECT_EQ(certify({.problem = ahead, .not_before = 11}, straight).reason, Reason::too_early);
  EXPECT_EQ(certify({.problem = ahead, .sink_rate = 2}, straight).reason, Reason::optimal);
  const Certificate climb = certify({.problem = ahead, .climb_rate = 2}, straight);
  EXPECT_EQ(climb.reason, Reason::too_early);
  expect_bound_at(climb, ahead, 15);

  const Request near{.problem = ahead, .within = 0.5};
  EXPECT_EQ(certify(near, straight).reason, Reason::beats_exact);
  EXPECT_EQ(certify(near, flight_of(ahead, {{0, 10.1}})).reason, Reason::slower);
  EXPECT_EQ(certify(near, flight_of(ahead, {{0, 9.5}})).reason, Reason::optimal);
  EXPECT_EQ(certify(near, flight_of(ahead, {{0, 9.4}})).reason, Reason::invalid_path);

  Request sideways{ahead};
  sideways.problem.goal.heading = 1;
  EXPECT_EQ(certify(sideways, straight).reason, Reason::invalid_path);
  sideways.free_heading = true;
  EXPECT_EQ(certify(sideways, straight).reason, Reason::optimal);
}

TEST(Certify, CertifiesARefusalOnlyIfNoPathArrives) {
  const Flight refusal{Status::wind_too_strong, {}};
  const Certificate upwind = certify({{{0, 0, 0}, {-100, 0, 0}, {30, 0}, 20, 50}}, refusal);
  EXPECT_EQ(upwind.reason, Reason::unreachable);
  EXPECT_EQ(upwind.lower_bound, std::numeric_limits<double>::infinity());

  const Problem downwind{{0, 0, 0}, {100, 0, 0}, {30, 0}, 20, 50};
  const Certificate wrongly = certify({downwind}, refusal);
  EXPECT_EQ(wrongly.reason, Reason::unsolved);
  expect_bound_at(wrongly, downwind, 2);
}

TEST(Certify, OnlyBoundsATimeWithoutAPath) {
  const double best = solve_direct(plain_problem).path.time();
  for (const auto& [factor, reason] : {std::pair{1.0, Reason::time_only},
                                       {1 - 1e-7, Reason::too_fast},
                                       {1 + 1e-7, Reason::too_slow}}) {
    const Certificate certificate = certify({plain_problem}, best * factor);
    EXPECT_EQ(certificate.reason, reason);
    EXPECT_FALSE(certificate.certified());
    expect_bound_at(certificate, plain_problem, best);
  }
}

TEST(Certify, CertifiesNothingOfABadProblem) {
  Problem problem = plain_problem;
  problem.radius = 0;
  const Certificate certificate = certify(problem, solve_direct(plain_problem));
  EXPECT_EQ(certificate.reason, Reason::bad_problem);
  EXPECT_FALSE(certificate.certified());
}

}  // namespace
}  // namespace trochoid::test
