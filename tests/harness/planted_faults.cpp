#include "tests/harness/planted_faults.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <stdexcept>

#include "solvers/three_turns.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

constexpr std::uint64_t full_hunt = 800'000;
constexpr double half_circle = std::numbers::pi;

// A problem and its right answer, in radii and airspeeds.
struct Truth {
  explicit Truth(const Problem& given)
      : problem(given),
        path(solve_direct(given).path),
        unit(given.radius / given.airspeed),
        wind(std::hypot(given.wind.x, given.wind.y) / given.airspeed) {}

  double length(std::size_t segment) const { return path.durations[segment] / unit; }
  bool three_turns() const { return detail::has_three_turns(path.word); }
  double x(double time = 0) const {
    return (problem.goal.x - problem.start.x - problem.wind.x * time) / problem.radius;
  }
  double y(double time = 0) const {
    return (problem.goal.y - problem.start.y - problem.wind.y * time) / problem.radius;
  }
  double distance(double time = 0) const { return std::hypot(x(time), y(time)); }
  double straight_heading() const {
    return problem.start.heading + turns(path.word)[0] * length(0);
  }
  // Of the turning circles at the start and at the goal. A left turn is +1.
  double centres_apart(int first, int last, double time) const {
    const double from = problem.start.heading;
    const double to = problem.goal.heading;
    return std::hypot(x(time) - last * std::sin(to) + first * std::sin(from),
                      y(time) + last * std::cos(to) - first * std::cos(from));
  }

  Solution right() const { return {Status::ok, path}; }
  Solution four_words_only() const { return solve_techy(problem, bracketed_roots); }
  Solution without_best_word() const {
    WordSet words = four_words;
    words.erase(path.word);
    return solve_words(problem, words, bracketed_roots);
  }
  Solution with_segment(std::size_t segment, double radii) const {
    Solution solution = right();
    solution.path.durations[segment] = radii * unit;
    return solution;
  }

  Problem problem;
  Path path;
  double unit;
  double wind;
};

using Answer = std::function<Solution(const Truth&)>;

AnySolver with_paths(const Answer& answer) {
  return Solver{"planted", Promise::optimal,
                [answer](const Problem& problem) { return answer(Truth(problem)); }};
}

AnySolver with_times(const std::function<double(const Truth&)>& answer) {
  return TimeSolver{"planted", Promise::optimal,
                    [answer](const Problem& problem) { return answer(Truth(problem)); }};
}

bool inside(double value, double low, double high) { return value > low && value < high; }

// NOLINTNEXTLINE(readability-function-cognitive-complexity): a list of separate faults.
std::vector<PlantedFault> faults_at_landmarks() {
  return {
      {"FaintWindIgnored", with_paths([](const Truth& t) {
         Problem still = t.problem;
         if (t.wind < 1e-4) still.wind = {};
         return solve_direct(still);
       }),
       "wind under 0.0001 of the airspeed"},
      {"StrongWindRefused",
       with_paths([](const Truth& t) { return t.wind > 0.999 ? Solution{} : t.right(); }),
       "wind over 0.999 of the airspeed"},
      {"TinyFirstArcLosesItsWord", with_paths([](const Truth& t) {
         return inside(t.length(0), 1e-8, 1e-6) ? t.without_best_word() : t.right();
       }),
       "first arc from 1e-08 to 1e-06 rad"},
      {"HalfTurnMiddleArcSkipped", with_paths([](const Truth& t) {
         return t.three_turns() && std::abs(t.length(1) - half_circle) < 1e-4 ? t.four_words_only()
                                                                              : t.right();
       }),
       "middle arc within 0.0001 rad of pi"},
      {"NearlyTangentCirclesSkipped", with_paths([](const Truth& t) {
         const bool crossing = t.path.word == Word::LSR || t.path.word == Word::RSL;
         return crossing && t.length(1) < 1e-3 ? t.without_best_word() : t.right();
       }),
       "straight under 0.001"},
      {"MapCoordinatesInSinglePrecision", with_paths([](const Truth& t) {
         Problem problem = t.problem;
         if (std::abs(problem.goal.y) > 1e6 * problem.radius)
           problem.goal.y = static_cast<float>(problem.goal.y);
         return solve_direct(problem);
       }),
       "y1 over 1000000 m"},
      {"HeadingWrappedOnceOnly", with_paths([](const Truth& t) {
         return t.problem.goal.heading > 4 * half_circle
                    ? t.with_segment(2, t.length(2) + 2 * half_circle)
                    : t.right();
       }),
       "a goal heading over"},
      {"AbsoluteEpsilon", with_times([](const Truth& t) {
         return t.distance() * t.problem.radius < 1e-6 && t.problem.radius < 1e-6 ? 0
                                                                                  : t.path.time();
       }),
       "a radius under"},
      {"LongPathTestIgnoresDrift", with_paths([](const Truth& t) {
         return t.distance() > 9 ? t.four_words_only() : t.right();
       }),
       "three_turns_win"},
      {"NearTieBrokenWrongly", with_paths([](const Truth& t) {
         const Solution second = t.without_best_word();
         return second.ok() && second.path.time() - t.path.time() < 1e-6 * t.unit ? second
                                                                                  : t.right();
       }),
       "slower"},
      {"ThrowsAtFourRadii", with_paths([](const Truth& t) {
         if (std::abs(t.distance() - 4) < 1e-7) throw std::domain_error("acos of more than 1");
         return t.right();
       }),
       "a distance within 1e-07 radii of 4"},
      {"ArbitrarySlabOfDistance", with_times([](const Truth& t) {
         return t.path.time() * (inside(t.distance(), 7.3, 7.302) ? 0.99 : 1);
       }),
       "a distance from 7.3 to 7.302"},
  };
}

// Mistakes of arithmetic and bookkeeping.
// NOLINTNEXTLINE(readability-function-cognitive-complexity): a list of separate faults.
std::vector<PlantedFault> faults_of_bookkeeping() {
  return {
      {"HeadwindDeadAheadDividesByZero", with_paths([](const Truth& t) {
         const double across = t.problem.wind.x * t.y() - t.problem.wind.y * t.x();
         const bool ahead = t.problem.wind.x * t.x() + t.problem.wind.y * t.y() < 0;
         return across == 0 && ahead ? t.with_segment(1, std::nan("")) : t.right();
       }),
       "invalid_path"},
      {"WindAlongYHasNoSlope", with_paths([](const Truth& t) {
         Problem problem = t.problem;
         if (problem.wind.x == 0) problem.wind.y = std::abs(problem.wind.y);
         return solve_direct(problem);
       }),
       "a wind that is not along +x"},
      {"OppositeHeadingsLoseLsl", with_paths([](const Truth& t) {
         const double turn = t.problem.goal.heading - t.problem.start.heading;
         return turn == -half_circle && t.path.word == Word::LSL && t.wind > 0.3
                    ? t.without_best_word()
                    : t.right();
       }),
       "the angle between the headings"},
      {"IterationCap", with_times([](const Truth& t) {
         // A fixed point that gains a factor of the wind at each of 200 steps.
         return t.path.time() * (1 - (t.distance() < 1 ? std::pow(t.wind, 200) : 0));
       }),
       "--max-wind 0.9 leaves it out"},
      {"SixteenBitCountOfTurns", with_times([](const Truth& t) {
         return t.path.time() / t.unit > 65'536 * 2 * half_circle ? t.path.time() / 2
                                                                  : t.path.time();
       }),
       "too_fast"},
      {"RootsInOneCellOfAGrid", with_paths([](const Truth& t) {
         const bool same_cell = std::abs(t.length(0) - t.length(2)) < 1e-6;
         return t.path.word == Word::RSL && same_cell && t.wind > 0.1 ? t.without_best_word()
                                                                      : t.right();
       }),
       "slower"},
      {"StraightOfOneDiameter", with_paths([](const Truth& t) {
         return !t.three_turns() && std::abs(t.length(1) - 2) < 1e-6 && t.length(2) > half_circle
                    ? t.without_best_word()
                    : t.right();
       }),
       "the best path's straight"},
      {"GoalPassesThroughTheStart", with_paths([](const Truth& t) {
         const double along = t.problem.wind.x * t.x() + t.problem.wind.y * t.y();
         const double across = t.problem.wind.x * t.y() - t.problem.wind.y * t.x();
         const bool passes = along > 0 && std::abs(across) < 1e-7 * t.wind * t.problem.airspeed;
         return passes && t.three_turns() ? t.four_words_only() : t.right();
       }),
       "three_turns_win"},
      {"GoalGrazesTheFourRadiusCircle", with_paths([](const Truth& t) {
         const double across = t.problem.wind.x * t.y() - t.problem.wind.y * t.x();
         const double closest = std::abs(across) / (t.wind * t.problem.airspeed);
         return inside(closest, 4, 4 + 1e-6) ? t.without_best_word() : t.right();
       }),
       "the goal's offset across the wind"},
      {"GroundTrackAlongAnAxis", with_paths([](const Truth& t) {
         const double heading = t.problem.start.heading + turns(t.path.word)[0] * t.length(0);
         const double east = std::cos(heading) + t.problem.wind.x / t.problem.airspeed;
         const bool steep = std::abs(east) < 1e-6 && t.wind > 0.2 && t.length(0) > 0.2;
         return steep && !t.three_turns() ? t.with_segment(1, 0) : t.right();
       }),
       "invalid_path"},
      {"NegativeZeroHeading", with_paths([](const Truth& t) {
         const bool negative = t.problem.goal.heading == 0 && std::signbit(t.problem.goal.heading);
         return negative && t.wind == 0 ? t.with_segment(2, t.length(2) + 2 * half_circle)
                                        : t.right();
       }),
       "slower"},
      {"SmallBoxOfOneCell", with_paths([](const Truth& t) {
         const double bearing = std::atan2(t.y(t.path.time()), t.x(t.path.time()));
         const auto is_near = [&](double heading, double angle) {
           return std::abs(std::remainder(heading - bearing - angle, 2 * half_circle)) < 0.03;
         };
         return is_near(t.problem.start.heading, 2.2) && is_near(t.problem.goal.heading, 5.3) &&
                        inside(t.distance(t.path.time()), 4.5, 7)
                    ? t.without_best_word()
                    : t.right();
       }),
       "the goal heading, from the line to where the goal is met, within 0.03 rad of 5.3",
       full_hunt},
      {"SlowTurnRateTakenForZero", with_paths([](const Truth& t) {
         return 1 / t.unit < 1e-8 && t.three_turns() ? Solution{} : t.right();
       }),
       "unsolved"},
      {"SlightlyLateInAThinBandOfWind", with_times([](const Truth& t) {
         return t.path.time() * (inside(t.wind, 0.62, 0.62001) ? 1 + 1e-7 : 1);
       }),
       "wind from 0.62", full_hunt},
      {"OuterArcEqualsMiddleArc", with_paths([](const Truth& t) {
         return t.three_turns() && std::abs(t.length(0) - t.length(1)) < 1e-5 ? t.four_words_only()
                                                                              : t.right();
       }),
       "three_turns_win", full_hunt},
  };
}

// Accidents of memory, of units and of paths that do not win.
// NOLINTNEXTLINE(readability-function-cognitive-complexity): a list of separate faults.
std::vector<PlantedFault> faults_of_coincidence() {
  return {
      {"CacheForgetsTheWind", with_paths([](const Truth& t) {
         thread_local Problem last;
         if (last.start != t.problem.start || last.goal != t.problem.goal ||
             last.radius != t.problem.radius || last.airspeed != t.problem.airspeed)
           last = t.problem;
         return solve_direct(last);
       }),
       "asked again, it did not repeat this"},
      {"WholeNumbersDivideAsIntegers", with_times([](const Truth& t) {
         const auto whole = [](double number) { return number == std::trunc(number); };
         const Problem& p = t.problem;
         const bool typed = whole(p.start.x) && whole(p.goal.x) && whole(p.start.y) &&
                            whole(p.goal.y) && whole(p.radius) && p.start.x != 0 &&
                            p.goal.heading == 2;
         return t.path.time() * (typed && !whole(t.x()) ? 0.9 : 1);
       }),
       "too_fast"},
      {"AlreadyThereDespiteTheWind", with_times([](const Truth& t) {
         return t.distance() == 0 && t.wind > 0.5 && t.problem.start.x != 0 ? 0 : t.path.time();
       }),
       "a distance exactly 0"},
      {"LosingWordPoisonsTheMinimum", with_paths([](const Truth& t) {
         const double apart = t.centres_apart(1, -1, t.path.time());
         return t.path.word == Word::RSR && t.wind > 0.1 && std::abs(apart - 2) < 1e-6 &&
                        t.length(0) > 0.1 && t.length(2) > 0.1
                    ? Solution{}
                    : t.right();
       }),
       "unsolved"},
      {"ArrivalOnATimeStep", with_times([](const Truth& t) {
         const double time = t.path.time();
         return time > 5 && std::abs(std::remainder(time, 10)) < 1e-6 && t.unit != 1 ? time + 0.1
                                                                                     : time;
       }),
       "slower"},
      {"MethodChangesAtOneKilometre", with_paths([](const Truth& t) {
         return inside(t.distance() * t.problem.radius, 1000, 1000.001) ? t.without_best_word()
                                                                        : t.right();
       }),
       "a distance from 1000 to 1000.001 m", full_hunt},
      {"ArcsAddUpToAWholeTurn", with_paths([](const Truth& t) {
         const bool whole = std::abs(t.length(0) + t.length(2) - 2 * half_circle) < 1e-6;
         return whole && !t.three_turns() && std::abs(t.length(0) - half_circle) > 0.1
                    ? t.with_segment(2, 0)
                    : t.right();
       }),
       "the angle between the headings within 1e-06 rad of 0"},
      {"StraightDeadIntoTheWind", with_paths([](const Truth& t) {
         const double off = t.straight_heading() - std::atan2(-t.problem.wind.y, -t.problem.wind.x);
         return !t.three_turns() && t.wind > 0.3 && t.length(0) > 0.1 && t.length(2) > 0.1 &&
                        std::abs(std::remainder(off, 2 * half_circle)) < 1e-6
                    ? t.without_best_word()
                    : t.right();
       }),
       "the straight's angle to the wind within 1e-06 rad of pi"},
      {"StraightOnTheBranchCut", with_paths([](const Truth& t) {
         const double off = std::remainder(t.straight_heading() - half_circle, 2 * half_circle);
         return t.path.word == Word::RSL && inside(off, 1e-9, 1e-6) && t.length(0) > 0.1
                    ? t.with_segment(0, t.length(0) + 2 * half_circle)
                    : t.right();
       }),
       "the straight's heading from pi + 1e-09 to pi + 1e-06 rad", full_hunt},
      {"TableOfDegreesHasAHole", with_paths([](const Truth& t) {
         return std::abs(t.problem.goal.heading * 180 / half_circle - 359) < 1e-6
                    ? t.without_best_word()
                    : t.right();
       }),
       "slower"},
      {"NextLaneTakenForAUTurn", with_paths([](const Truth& t) {
         const double heading = t.problem.start.heading;
         const double aside = t.y() * std::cos(heading) - t.x() * std::sin(heading);
         return std::abs(aside - 2) < 1e-6 && t.distance() > 10 ? t.without_best_word() : t.right();
       }),
       "the goal's offset left of the start", full_hunt},
      {"EqualWindComponents", with_paths([](const Truth& t) {
         Problem problem = t.problem;
         if (problem.wind.x == -problem.wind.y && problem.wind.x > 0) problem.wind.y *= -1;
         return solve_direct(problem);
       }),
       "invalid_path"},
      {"CrosswindOfHalfTheAirspeed", with_paths([](const Truth& t) {
         const double heading = t.problem.goal.heading;
         const double cross =
             t.problem.wind.y * std::cos(heading) - t.problem.wind.x * std::sin(heading);
         return std::abs(cross / t.problem.airspeed - 0.5) < 1e-6 && t.wind > 0.55
                    ? t.without_best_word()
                    : t.right();
       }),
       "the crosswind at the goal"},
      {"ThreeWordsTie", with_paths([](const Truth& t) {
         if (t.three_turns() || t.length(0) < 0.01 || t.length(2) < 0.01 || t.distance() > 100)
           return t.right();
         const auto ties = [&](Word word) {
           const Solution rival = solve_words(t.problem, {word}, bracketed_roots);
           return rival.ok() && rival.path.time() - t.path.time() < 1e-3 * t.unit;
         };
         return t.wind > 0.05 && std::ranges::count_if(four_words, ties) >= 3 ? Solution{}
                                                                              : t.right();
       }),
       "unsolved"},
      {"WindOfTenMetresASecond", with_times([](const Truth& t) {
         const bool at_limit = inside(t.wind * t.problem.airspeed, 10, 10.00001);
         return t.path.time() * (at_limit && t.problem.airspeed > 41 ? 1.01 : 1);
       }),
       "wind from 10 to 10.00001 m/s", full_hunt},
      {"GoalJustAcrossTheYAxis", with_paths([](const Truth& t) {
         const bool straddles = t.problem.start.x < 0 && inside(t.problem.goal.x, 0, 1e-4);
         return straddles && t.problem.start.y < -100 ? t.without_best_word() : t.right();
       }),
       "x1 from 0 to 0.0001 m", full_hunt},
  };
}

}  // namespace

std::vector<PlantedFault> planted_faults() {
  std::vector<PlantedFault> faults = faults_at_landmarks();
  for (PlantedFault& fault : faults_of_bookkeeping()) faults.push_back(std::move(fault));
  for (PlantedFault& fault : faults_of_coincidence()) faults.push_back(std::move(fault));
  return faults;
}

Solution solve_like_published_planner(const Problem& problem) {
  const Truth truth(problem);
  const double bearing = std::atan2(truth.y(), truth.x());
  const double alpha = problem.start.heading - bearing;
  const double beta = problem.goal.heading - bearing;
  const bool in_cell = truth.distance() > 4 && Cell{quadrant(alpha), quadrant(beta)} == Cell{2, 1};
  if (!in_cell || std::sin(alpha) > 0.15 || std::sin(beta) > 0.15) return truth.right();
  const Solution lsl = solve_words(problem, {Word::LSL}, bracketed_roots);
  const Solution lsr = solve_words(problem, {Word::LSR}, bracketed_roots);
  return lsl.path.time() > lsr.path.time() ? lsl : lsr;
}

}  // namespace trochoid::test
