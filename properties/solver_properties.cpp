// Most properties have one form: some path is known to reach the goal, so the solver's may not be
// slower. They differ in where that path comes from.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "properties/certified_property.hpp"
#include "properties/generators.hpp"
#include "properties/runner.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid {
namespace detail {
namespace {

constexpr double half_turn = std::numbers::pi;

struct Flight {
  Problem problem;
  Path path;
};

// The part of a path between two times.
Path part_of(const Path& path, double from, double to) {
  Path part = path;
  double begun = 0;
  for (double& duration : part.durations) {
    const double whole = duration;
    duration = std::clamp(to - begun, 0.0, whole) - std::clamp(from - begun, 0.0, whole);
    begun += whole;
  }
  return part;
}

Flight translated(Flight flight) {
  const double x = flight.problem.radius * any_decimal(1000);
  const double y = -flight.problem.radius * any_decimal(1000);
  for (Pose* pose : {&flight.problem.start, &flight.problem.goal})
    *pose = {pose->x + x, pose->y + y, pose->heading};
  return flight;
}

Flight rotated(Flight flight) {
  const double angle = any_angle();
  const auto turn = [&](const Pose& pose) {
    return Pose{pose.x * std::cos(angle) - pose.y * std::sin(angle),
                pose.x * std::sin(angle) + pose.y * std::cos(angle), pose.heading + angle};
  };
  Problem& problem = flight.problem;
  const Pose wind = turn({problem.wind.x, problem.wind.y});
  problem = {
      turn(problem.start), turn(problem.goal), {wind.x, wind.y}, problem.airspeed, problem.radius};
  return flight;
}

Flight reflected(Flight flight) {
  for (Pose* pose : {&flight.problem.start, &flight.problem.goal})
    *pose = {pose->x, -pose->y, -pose->heading};
  flight.problem.wind.y = -flight.problem.wind.y;
  flight.path.word = mirrored(flight.path.word);
  return flight;
}

Flight scaled(Flight flight) {
  const double length = std::pow(7.0, any_index(9) - 4);
  const double speed = std::pow(3.0, any_index(9) - 4);
  Problem& problem = flight.problem;
  for (double* metres :
       {&problem.start.x, &problem.start.y, &problem.goal.x, &problem.goal.y, &problem.radius})
    *metres *= length;
  for (double* rate : {&problem.wind.x, &problem.wind.y, &problem.airspeed}) *rate *= speed;
  for (double& duration : flight.path.durations) duration *= length / speed;
  return flight;
}

Flight reversed(Flight flight) {
  Problem& problem = flight.problem;
  std::swap(problem.start, problem.goal);
  problem.start.heading += half_turn;
  problem.goal.heading += half_turn;
  problem.wind = {-problem.wind.x, -problem.wind.y};
  std::swap(flight.path.durations[0], flight.path.durations[2]);
  // Flown backwards, a left turn is a right turn, and the last comes first.
  if (turns(flight.path.word)[0] == turns(flight.path.word)[2])
    flight.path.word = mirrored(flight.path.word);
  return flight;
}

class SolverProperties {
 public:
  explicit SolverProperties(const Solver& solver)
      : solver_(solver), optimal_(solver.promise == Promise::optimal) {}

  void reaches_goal() const {
    const Problem problem = any_problem();
    const Path path = solve(problem);
    const Pose end = integrate(problem, controls_of(path));
    const double miss = std::hypot(end.x - problem.goal.x, end.y - problem.goal.y);
    const double turn = std::remainder(end.heading - problem.goal.heading, 2 * half_turn);
    const double rounding = 8 * std::numeric_limits<double>::epsilon() *
                            std::max(std::abs(problem.start.x), std::abs(problem.start.y));
    const bool forwards = *std::min_element(path.durations.begin(), path.durations.end()) >= 0;
    if (forwards &&
        miss <= default_tolerance * (problem.radius + problem.airspeed * path.time()) + rounding &&
        std::abs(turn) <= default_tolerance)
      return;
    fail_on(problem, fmt::format("its {} misses the goal by {:.3g} m and {:.3g} rad",
                                 name(path.word), miss, turn));
  }

  void no_control_is_faster() const {
    Problem problem = any_conditions();
    const bool any_rate = any_index(3) == 2;
    const std::vector<Control> controls =
        any_rate ? any_controls(problem) : controls_of(any_path(problem, optimal_));
    problem.goal = integrate(problem, controls);
    // Only beyond 4R is the best of four words the best of all paths.
    if (any_rate && !optimal_ && !find_cell(problem)) return;
    double flown = 0;
    for (const Control& control : controls) flown += control.seconds;
    const double time = solve(problem).time();
    if (is_slower(problem, time, flown))
      fail_on(problem, fmt::format("it takes {} s to where a flight of {} s ends", time, flown));
  }

  void parts_are_optimal() const {
    const Problem problem = any_problem();
    const Path path = solve(problem);
    const std::array junctions{path.durations[0], path.durations[0] + path.durations[1]};
    const int where = any_index(4);
    const double time = where < 2 ? any_decimal(1) * path.time() : junctions[where - 2];
    Problem before = problem;
    Problem after = problem;
    before.goal = after.start = integrate(problem, controls_of(part_of(path, 0, time)));
    expect_no_slower({before, part_of(path, 0, time)}, "the first part of its own longer path");
    expect_no_slower({after, part_of(path, time, 2 * path.time())},
                     "the last part of its own longer path");
  }

  void is_invariant(Flight (*transform)(Flight)) const {
    const Problem problem = any_problem();
    const Flight image = transform({problem, solve(problem)});
    const Path answer = expect_no_slower(image, "the image of its path for an equivalent problem");
    // And the other way round. Only scaling changes the unit of time.
    const double unit =
        (problem.radius / problem.airspeed) / (image.problem.radius / image.problem.airspeed);
    if (is_slower(image.problem, image.path.time(), answer.time())) {
      expect_not_beaten(problem, image.path.time() * unit, "its time for an equivalent problem");
    }
  }

  // Beyond 4R the time is continuous: a wind w changes it by a share of w / (1 - w) at most.
  void tends_to_still_air() const {
    Problem problem = any_problem();
    const double ratio = std::pow(10.0, -1 - any_index(12));
    const double direction = any_angle();
    problem.wind = {};
    const double still = solve(problem).time();
    const double distance =
        std::hypot(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y);
    if (distance <= 4 * problem.radius + 2 * ratio * problem.airspeed * still) return;
    problem.wind = {ratio * problem.airspeed * std::cos(direction),
                    ratio * problem.airspeed * std::sin(direction)};
    const double windy = solve(problem).time();
    if (is_slower(problem, windy, still / (1 - ratio)) ||
        is_slower(problem, still / (1 + ratio), windy)) {
      fail_on(problem,
              fmt::format("it takes {} s in this faint wind, and {} s in still air", windy, still));
    }
  }

  void agrees_with_exhaustive() const {
    const Problem problem = any_problem();
    const Path path =
        expect_no_slower({problem, reference(problem)}, "the exhaustive solver's path");
    if (optimal_ && is_slower(problem, reference(problem).time(), path.time()) &&
        arrives_exactly(problem, path)) {
      fail_on(problem, fmt::format("its {} s beats the exhaustive solver, which must be wrong",
                                   path.time()));
    }
  }

  void batch_agrees() const {
    std::vector<Problem> problems(1 + any_index(12));
    for (Problem& problem : problems) problem = any_problem();
    std::vector<Solution> solutions(problems.size());
    solve_all(solver_, problems, solutions);
    for (std::size_t i = 0; i < problems.size(); ++i) {
      const double single = solve(problems[i]).time();
      const double batch = solutions[i].path.time();
      if (!solutions[i].ok() || !fly(problems[i], solutions[i].path).reached ||
          is_slower(problems[i], single, batch) || is_slower(problems[i], batch, single)) {
        fail_on(problems[i],
                fmt::format("alone it takes {} s; its batch path takes {} s, or misses the goal",
                            single, batch));
      }
    }
  }

 private:
  Path solve(const Problem& problem) const {
    const Solution solution = solver_.solve(problem);
    if (!solution.ok())
      fail_on(problem, fmt::format("it returns the status {}", name(solution.status)));
    return solution.path;
  }

  Path reference(const Problem& problem) const {
    return solve_exhaustive(problem, optimal_ ? WordSet(all_words) : WordSet(four_words)).path;
  }

  // A rival that only nearly arrives may lie across a jump in the minimum time. Then the exhaustive
  // solver decides whether the loss is real.
  void expect_not_beaten(const Problem& problem, double time, std::string_view rival) const {
    const Path best = reference(problem);
    if (is_slower(problem, time, best.time()) && arrives_exactly(problem, best)) {
      fail_on(problem, fmt::format("its {} s is slower than {}; {} takes {} s", time, rival,
                                   name(best.word), best.time()));
    }
  }

  Path expect_no_slower(const Flight& known, std::string_view rival) const {
    const Path path = solve(known.problem);
    if (!is_slower(known.problem, path.time(), known.path.time())) return path;
    if (arrives_exactly(known.problem, known.path)) {
      fail_on(known.problem,
              fmt::format("its {} takes {} s, but {}, {}, takes {} s", name(path.word), path.time(),
                          rival, name(known.path.word), known.path.time()));
    }
    expect_not_beaten(known.problem, path.time(), rival);
    return path;
  }

  const Solver& solver_;
  bool optimal_;
};

}  // namespace
}  // namespace detail

std::vector<PropertyResult> check_properties(const Solver& solver,
                                             const PropertySettings& settings) {
  const detail::SolverProperties properties(solver);
  std::vector<PropertyResult> results;
  const auto check = [&](std::string name, const std::function<void()>& body) {
    results.push_back(detail::run_property(std::move(name), settings, body));
  };
  check("reaches the goal", [&] { properties.reaches_goal(); });
  check("no control sequence is faster", [&] { properties.no_control_is_faster(); });
  check("prefixes and suffixes are optimal", [&] { properties.parts_are_optimal(); });
  check("invariant under translation", [&] { properties.is_invariant(detail::translated); });
  check("invariant under rotation", [&] { properties.is_invariant(detail::rotated); });
  check("invariant under mirroring", [&] { properties.is_invariant(detail::reflected); });
  check("invariant under scaling", [&] { properties.is_invariant(detail::scaled); });
  check("invariant under time reversal", [&] { properties.is_invariant(detail::reversed); });
  check("tends to still air", [&] { properties.tends_to_still_air(); });
  check("agrees with exhaustive", [&] { properties.agrees_with_exhaustive(); });
  if (solver.promise == Promise::optimal)
    results.push_back(detail::check_certified(solver, settings));
  if (solver.solve_batch) check("batch agrees with single", [&] { properties.batch_agrees(); });
  return results;
}

}  // namespace trochoid
