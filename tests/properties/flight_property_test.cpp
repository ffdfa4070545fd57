#include <algorithm>
#include <cmath>
#include <numbers>

#include "tests/support/test_support.hpp"
#include "trochoid/flight_properties.hpp"

namespace trochoid::test {
namespace {

testing::AssertionResult caught_by(const std::string& property,
                                   const std::function<Flight(Request)>& solve) {
  const std::vector<PropertyResult> results = check_flight_properties(solve, {1, 300});
  const auto result = std::ranges::find(results, property, &PropertyResult::name);
  if (result != results.end() && !result->passed()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "'" << property << "' did not fail";
}

TEST(FlightProperties, HoldForSolveFlight) {
  for (const PropertyResult& result : check_flight_properties(solve_flight, {1, scaled(3000)}))
    EXPECT_EQ(result.failure, "") << result.name;
}

TEST(FlightProperties, CatchAnIgnoredSinkRate) {
  EXPECT_TRUE(caught_by("meets every term", [](Request request) {
    request.sink_rate.reset();
    return solve_flight(request);
  }));
}

TEST(FlightProperties, CatchARefusalOfEveryStorm) {
  const auto fair_weather = [](const Request& request) {
    const bool gentle = validate(request.problem) == Status::ok;
    return gentle ? solve_flight(request) : Flight{Status::wind_too_strong, {}};
  };
  EXPECT_TRUE(caught_by("no flown flight is sooner", fair_weather));
}

TEST(FlightProperties, CatchAFreeHeadingTakenAsTheStarts) {
  const auto unturned = [](Request request) {
    if (request.free_heading) request.problem.goal.heading = request.problem.start.heading;
    request.free_heading = false;
    return solve_flight(request);
  };
  EXPECT_TRUE(caught_by("a free heading never delays", unturned));
  EXPECT_TRUE(caught_by("meets the proved lower bound", unturned));
}

TEST(FlightProperties, CatchWaitingInWholeLoops) {
  EXPECT_TRUE(caught_by("keeps a time that can be flown", [](Request request) {
    const Problem& problem = request.problem;
    const double loop = 2 * std::numbers::pi * problem.radius / problem.airspeed;
    const double fastest = solve_flight({problem, request.free_heading}).trajectory.time();
    const double loops = std::ceil(std::max(0.0, earliest_allowed(request) - fastest) / loop);
    request.not_before = fastest + loops * loop;
    return solve_flight(request);
  }));
}

TEST(FlightProperties, CatchAWithinThatIsIgnoredOrExceededOrCostly) {
  const auto scaled_by = [](double factor) {
    return [factor](Request request) {
      request.within *= factor;
      return solve_flight(request);
    };
  };
  EXPECT_TRUE(caught_by("rounding adds no loop", scaled_by(0)));
  EXPECT_TRUE(caught_by("meets every term", scaled_by(100)));
  EXPECT_TRUE(caught_by("within never delays", [](Request request) {
    request.not_before += request.within / request.problem.airspeed;
    return solve_flight(request);
  }));
}

}  // namespace
}  // namespace trochoid::test
