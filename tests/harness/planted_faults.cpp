#include "tests/harness/planted_faults.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>

#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

constexpr double half_circle = std::numbers::pi;

// A problem and its right answer, in radii and airspeeds.
struct Truth {
  explicit Truth(const Problem& given)
      : problem(given),
        path(solve_direct(given).path),
        unit(given.radius / given.airspeed),
        wind(std::hypot(given.wind.x, given.wind.y) / given.airspeed) {}

  double length(std::size_t segment) const { return path.durations[segment] / unit; }
  bool three_turns() const { return turns(path.word)[1] != 0; }
  double x(double time = 0) const {
    return (problem.goal.x - problem.start.x - problem.wind.x * time) / problem.radius;
  }
  double y(double time = 0) const {
    return (problem.goal.y - problem.start.y - problem.wind.y * time) / problem.radius;
  }
  double distance(double time = 0) const { return std::hypot(x(time), y(time)); }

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
       "first arc under 1e-06"},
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
       "radii from the origin"},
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
       "a radius under 1e-06"},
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

}  // namespace

std::vector<PlantedFault> planted_faults() { return faults_at_landmarks(); }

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
