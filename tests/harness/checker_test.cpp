// The trusted checker: whatever proof it is given, no flight may beat its bound.
#include "harness/certify/checker.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "harness/certify/search.hpp"
#include "harness/samplers/random.hpp"
#include "tests/support/test_support.hpp"

namespace trochoid::test {
namespace {

using detail::Proof;
using detail::proved_bound;
using detail::RandomStream;
using detail::search_for_proof;
using Kind = detail::Step::Kind;

constexpr double endless = std::numeric_limits<double>::infinity();

struct KnownFlight {
  Request request;
  double time = 0;
};

int pick(RandomStream& random, std::size_t count) {
  return static_cast<int>(random.uniform(0, static_cast<double>(count)));
}

// Any turn rates, any wind, and any terms that the flight meets.
KnownFlight any_known_flight(RandomStream& random) {
  const double wind = std::array{0.0, 0.5, 0.99, 1.0, 2.5}.at(pick(random, 5));
  const auto [east, north] = wind == 1 ? std::array{0.0, -1.0} : random.direction();
  Problem problem{{7, -3, random.uniform(-20, 20)}, {}, {2 * wind * east, 2 * wind * north}, 2, 3};
  Pose& pose = problem.goal = problem.start;
  double time = 0;
  for (int left = 1 + pick(random, 4); left > 0; --left) {
    const double share = std::array{-1.0, 1.0, 0.0, random.uniform(-1, 1)}.at(pick(random, 4));
    const double seconds = random.uniform(0, pick(random, 2) == 0 ? 2 : 12);
    const double half = share * seconds * problem.airspeed / problem.radius / 2;
    const double chord = problem.airspeed * seconds * (half == 0 ? 1 : std::sin(half) / half);
    pose = {pose.x + chord * std::cos(pose.heading + half) + problem.wind.x * seconds,
            pose.y + chord * std::sin(pose.heading + half) + problem.wind.y * seconds,
            pose.heading + 2 * half};
    time += seconds;
  }

  // `within` is never zero, because the flight above was rounded.
  const double within = std::array{1e-11, 1e-11, 0.3, 12.0}.at(pick(random, 4));
  const auto [x, y] = random.direction();
  pose = {pose.x + 0.99 * within * x, pose.y + 0.99 * within * y,
          pose.heading + (pick(random, 2) == 0 ? 0.99 : -0.99) * within / problem.radius};
  Request request{problem, pick(random, 4) == 0, pick(random, 2) == 0 ? 0 : time * (1 - 1e-6)};
  request.within = within;
  return {request, time};
}

Proof damaged(Proof proof, RandomStream& random) {
  const auto step = proof.begin() + pick(random, proof.size());
  const std::array odd{endless, -endless, std::nan(""), 0.0, 1e300, -step->angle};
  switch (pick(random, 6)) {
    case 0:
      proof.erase(step);
      break;
    case 1:
      proof.erase(step, proof.end());
      break;
    case 2:
      step->kind = static_cast<Kind>(pick(random, 5));
      break;
    case 3:
      step->angle = odd.at(pick(random, odd.size()));
      break;
    case 4:
      step->angle += 2 * std::numbers::pi * (pick(random, 2) == 0 ? 1 : -1);
      break;
    default:
      proof.insert(step, {static_cast<Kind>(pick(random, 4)), random.uniform(-8, 14)});
  }
  return proof;
}

// The same boxes, each asked about directions all round, of which the checker takes the best.
Proof with_every_direction(const Proof& proof, RandomStream& random) {
  Proof greedy;
  for (const detail::Step& step : proof) {
    if (step.kind == Kind::done) {
      for (int i = -6; i < 14; ++i) greedy.push_back({Kind::project, i + random.uniform(0, 1)});
      greedy.push_back({Kind::project_upwind});
    }
    greedy.push_back(step);
  }
  return greedy;
}

TEST(Checker, NoFlightBeatsTheBoundOfAnyProof) {
  int tight = 0;
  const int count = scaled(1500);
  for (int i = 0; i < count; ++i) {
    RandomStream random(1, i);
    const auto [request, time] = any_known_flight(random);
    const Proof proof = search_for_proof(request, endless, 300).proof;
    const double bound = proved_bound(request, proof);
    ASSERT_LE(bound, time) << i;
    tight += request.not_before == 0 && bound > time * (1 - 1e-6) ? 1 : 0;
    ASSERT_LE(proved_bound(request, with_every_direction(proof, random)), time) << i;
    for (int j = 0; j < 4; ++j) ASSERT_LE(proved_bound(request, damaged(proof, random)), time) << i;
  }
  EXPECT_GT(tight, count / 20) << "too few flights come near their bound to test it";
}

TEST(Checker, AProofCutShortOrMeantForAnotherGoalFallsShort) {
  const double time = solve_direct(plain_problem).path.time();
  const double aim = time * (1 - 1e-9);
  const Proof proof = search_for_proof({plain_problem}, aim).proof;
  ASSERT_GE(proved_bound({plain_problem}, proof), aim);
  for (std::size_t size = 0; size + 1 < proof.size(); ++size)
    EXPECT_LT(proved_bound({plain_problem}, std::span(proof).first(size)), aim) << size;

  Problem nearer = plain_problem;
  nearer.goal.x -= 1;
  EXPECT_LE(proved_bound({nearer}, proof), solve_direct(nearer).path.time());
}

TEST(Checker, RefusesASplitOutsideItsBox) {
  // Taken at its word, such a split would charge one half for headings that it need not sweep.
  const Request ahead{{{0, 0, 0}, {10, 0, 0}, {}, 1, 1}, true};
  const detail::Step forwards{Kind::project, 0};
  const detail::Step done{};
  const auto bound_with = [&](detail::Step split) {
    return proved_bound(ahead, Proof{split, forwards, done, forwards, done, forwards, done});
  };
  EXPECT_NEAR(bound_with({Kind::split_high, 1}), 10, 1e-14);
  EXPECT_NEAR(bound_with({Kind::split_low, -1}), 10, 1e-14);
  EXPECT_EQ(bound_with({Kind::split_high, -1}), 0);
  EXPECT_EQ(bound_with({Kind::split_low, 1}), 0);
}

TEST(Checker, RoundsItsBoundDown) {
  // The double nearest to 1/10 is above it, so it would not be a bound.
  const Request request{{{0, 0, 0}, {1, 0, 0}, {}, 10, 1}};
  const double bound = proved_bound(request, search_for_proof(request, endless).proof);
  EXPECT_LT(bound, 0.1);
  EXPECT_GT(bound, 0.1 - 1e-15);

  Request climb = request;
  climb.problem.goal_altitude = 1;
  climb.climb_rate = 10;
  EXPECT_EQ(detail::proved_wait(climb), std::nextafter(0.1, 0));
}

TEST(Checker, TellsAWindOfJustTheAirspeedFromOneABitLess) {
  Request request{{{0, 0, 1}, {-100, -100, 2}, {12, 16}, 20, 50}};
  const Proof proof = search_for_proof(request, endless).proof;
  EXPECT_EQ(proved_bound(request, proof), endless);
  request.problem.wind.x = std::nextafter(12, 0);
  EXPECT_LT(proved_bound(request, proof), endless);
}

TEST(Checker, ASearchOutOfBudgetStillGivesABound) {
  const Problem reversal{{0, 0, 0}, {0, 0, std::numbers::pi}, {}, 1, 1};
  const double time = 7 * std::numbers::pi / 3;
  const detail::ProofSearch search = search_for_proof({reversal}, time * (1 - 1e-9), 60);
  EXPECT_FALSE(search.saw_sooner);
  const double bound = proved_bound({reversal}, search.proof);
  EXPECT_LT(bound, time * (1 - 1e-6));
  EXPECT_GT(bound, time / 2);
}

}  // namespace
}  // namespace trochoid::test
