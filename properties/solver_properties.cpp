// Most properties have one form: some path is known to reach the goal, so the solver's may not be
// slower. They differ in where that path comes from.
#include "properties/solver_properties.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/judge/best_flight.hpp"
#include "harness/running/progress.hpp"
#include "properties/generators.hpp"
#include "properties/runner.hpp"
#include "properties/symmetries.hpp"
#include "solvers/angles.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid {
namespace detail {
namespace {

using symmetry::Solved;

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

struct Subject {
  Promise promise;
  std::function<Reply(const Problem&)> ask;
  bool gives_paths = true;
  decltype(Solver::solve_batch) solve_batch = {};
  /// Runs a property.
  std::function<PropertyOutcome(const std::function<PropertyOutcome()>&)> watch =
      [](const auto& run) { return run(); };
};

class SolverProperties {
 public:
  SolverProperties(const Subject& subject, const PropertyTerms& terms)
      : subject_(subject), terms_(terms), optimal_(subject.promise == Promise::optimal) {}

  void reaches_goal() const {
    const Problem problem = any_problem(terms_.still_air);
    const Path path = solve(problem);
    const Pose end = integrate(problem, controls_of(path));
    const double miss = std::hypot(end.x - problem.goal.x, end.y - problem.goal.y);
    const double turn = std::remainder(end.heading - problem.goal.heading, two_pi);
    const double rounding = 8 * std::numeric_limits<double>::epsilon() *
                            std::max(std::abs(problem.start.x), std::abs(problem.start.y));
    if (miss <= terms_.tolerance * (problem.radius + problem.airspeed * path.time()) + rounding &&
        std::abs(turn) <= terms_.tolerance)
      return;
    fail_on(problem, fmt::format("its {} misses the goal by {:.3g} m and {:.3g} rad",
                                 name(path.word), miss, turn));
  }

  void no_control_is_faster() const {
    Problem problem = any_conditions(terms_.still_air);
    const bool any_rate = any_index(3) == 2;
    const std::vector<Control> controls =
        any_rate ? any_controls(problem) : controls_of(any_path(problem, optimal_));
    problem.goal = integrate(problem, controls);
    // Only beyond 4R is the best of four words the best of all paths.
    if (any_rate && !optimal_ && !find_cell(problem)) return;
    double flown = 0;
    for (const Control& control : controls) flown += control.seconds;
    const double time = solve(problem).time();
    if (is_later(problem, time, flown))
      loses(problem, fmt::format("it takes {} s to where a flight of {} s ends", time, flown));
  }

  void parts_are_optimal() const {
    const Problem problem = any_problem(terms_.still_air);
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

  template <Solved (*transform)(Solved)>
  void is_invariant() const {
    const Problem problem = any_problem(terms_.still_air);
    const Solved image = transform({problem, solve(problem)});
    const Path answer = expect_no_slower(image, "the image of its answer to an equivalent problem");
    // And the other way round. Only scaling changes the unit of time.
    const double unit =
        (problem.radius / problem.airspeed) / (image.problem.radius / image.problem.airspeed);
    const double first_time = image.path.time() * unit;
    if (is_later(image.problem, image.path.time(), answer.time())) {
      expect_not_beaten(problem, first_time, "its time for an equivalent problem");
      expect_time_can_be_flown(image.problem, answer.time());
    } else if (is_later(image.problem, answer.time(), image.path.time())) {
      expect_time_can_be_flown(problem, first_time);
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
    if (is_later(problem, windy, still / (1 - ratio)) ||
        is_later(problem, still / (1 + ratio), windy)) {
      fail_on(problem,
              fmt::format("it takes {} s in this faint wind, and {} s in still air", windy, still));
    }
  }

  void agrees_with_exhaustive() const {
    const Problem problem = any_problem(terms_.still_air);
    const Path path =
        expect_no_slower({problem, reference(problem)}, "the exhaustive solver's path");
    expect_time_can_be_flown(problem, path.time());
    if (optimal_ && is_later(problem, reference(problem).time(), path.time()) &&
        arrives_exactly(problem, path)) {
      fail_on(problem, fmt::format("its {} s beats the exhaustive solver, which must be wrong",
                                   path.time()));
    }
  }

  void meets_lower_bound() const {
    using Reason = Certificate::Reason;
    const Problem problem = any_problem(terms_.still_air);
    const Path path = solve(problem);
    // A path that is less exact than a certificate asks is held to the bound as a time is.
    const bool as_a_time = !subject_.gives_paths || terms_.tolerance > default_tolerance;
    const auto [bound, reason] =
        as_a_time ? certify(Request{problem}, path.time()) : certify(problem, {Status::ok, path});
    // A search that gives up is no fault of the solver's.
    if (reason == Reason::optimal || reason == Reason::time_only || reason == Reason::unsettled)
      return;
    // Nor is an error that the other properties allow, as they do in a wind near the airspeed.
    if ((as_a_time || reason == Reason::slower) && !is_later(problem, path.time(), bound) &&
        !is_later(problem, bound, path.time()))
      return;
    loses(problem, fmt::format("its answer of {} s is {}; the lower bound is {} s", path.time(),
                               name(reason), bound));
  }

  void batch_agrees() const {
    std::vector<Problem> problems(1 + any_index(12));
    for (Problem& problem : problems) problem = any_problem(terms_.still_air);
    std::vector<Solution> solutions(problems.size());
    subject_.solve_batch(problems, solutions);
    for (std::size_t i = 0; i < problems.size(); ++i) {
      const double single = solve(problems[i]).time();
      const double batch = solutions[i].path.time();
      if (!solutions[i].ok() || !fly(problems[i], solutions[i].path, terms_.tolerance).reached ||
          is_later(problems[i], single, batch) || is_later(problems[i], batch, single)) {
        fail_on(problems[i],
                fmt::format("alone it takes {} s; its batch path takes {} s, or misses the goal",
                            single, batch));
      }
    }
  }

 private:
  // A bare time stands as one straight, which the symmetries carry along like any path.
  Path solve(const Problem& problem) const {
    const Reply reply = subject_.ask(problem);
    if (reply.kind == Reply::Kind::not_asked) pass_case();
    if (reply.kind == Reply::Kind::refusal)
      fail_on(problem, fmt::format("it returns the status {}", reply.message));
    if (!reply.message.empty()) fail_on(problem, reply.message);
    const Path path = reply.segments.as_path().value_or(Path{Word::LSL, {0, reply.amount, 0}});
    if (!(std::ranges::min(path.durations) >= 0))
      fail_on(problem,
              fmt::format("it gives a duration of {} s", std::ranges::min(path.durations)));
    return path;
  }

  Path reference(const Problem& problem) const {
    return solve_exhaustive(problem, optimal_ ? WordSet(all_words) : WordSet(four_words)).path;
  }

  bool is_later(const Problem& problem, double time, double other) const {
    return is_slower(problem, time, other, terms_.tolerance);
  }

  Cause judged(const Problem& problem, const Reply& reply) const {
    return judge_reply({problem}, reply, best_flight({problem}),
                       {subject_.promise, {}, terms_.tolerance})
        .cause;
  }

  void loses(const Problem& problem, const std::string& reason) const {
    if (!terms_.excuses_jumps || judged(problem, subject_.ask(problem)) != Cause::at_jump)
      fail_on(problem, reason);
  }

  // A path that arrives is its own proof.
  void expect_time_can_be_flown(const Problem& problem, double time) const {
    if (subject_.gives_paths || judged(problem, Reply::of(time)) != Cause::too_fast) return;
    fail_on(problem, fmt::format("its {} s is too short to be flown; the best takes {} s", time,
                                 reference(problem).time()));
  }

  // A rival that only nearly arrives may lie across a jump in the minimum time. Then the exhaustive
  // solver decides whether the loss is real.
  void expect_not_beaten(const Problem& problem, double time, std::string_view rival) const {
    const Path best = reference(problem);
    if (is_later(problem, time, best.time()) && arrives_exactly(problem, best)) {
      loses(problem, fmt::format("its {} s is slower than {}; {} takes {} s", time, rival,
                                 name(best.word), best.time()));
    }
  }

  Path expect_no_slower(const Solved& known, std::string_view rival) const {
    const Path path = solve(known.problem);
    if (!is_later(known.problem, path.time(), known.path.time())) return path;
    if (arrives_exactly(known.problem, known.path)) {
      loses(known.problem,
            fmt::format("its {} takes {} s, but {}, {}, takes {} s",
                        subject_.gives_paths ? name(path.word) : "answer", path.time(), rival,
                        name(known.path.word), known.path.time()));
    }
    expect_not_beaten(known.problem, path.time(), rival);
    return path;
  }

  const Subject& subject_;
  const PropertyTerms& terms_;
  bool optimal_;
};

std::vector<PropertyOutcome> check_subject(const Subject& subject, const PropertyTerms& terms) {
  using P = SolverProperties;
  struct Property {
    const char* name;
    void (P::*body)() const;
    const char* left_out = "";
  };
  const auto unless = [](bool applies, const char* reason) { return applies ? "" : reason; };
  const char* const needs_paths = unless(subject.gives_paths, "it gives only times");
  const std::vector<Property> all{
      {"reaches the goal", &P::reaches_goal, needs_paths},
      {"no control sequence is faster", &P::no_control_is_faster},
      {"prefixes and suffixes are optimal", &P::parts_are_optimal, needs_paths},
      {"invariant under translation", &P::is_invariant<symmetry::translated>},
      {"invariant under rotation", &P::is_invariant<symmetry::rotated>},
      {"invariant under mirroring", &P::is_invariant<symmetry::reflected>},
      {"invariant under scaling", &P::is_invariant<symmetry::scaled>},
      {"invariant under time reversal", &P::is_invariant<symmetry::reversed>},
      {"tends to still air", &P::tends_to_still_air, unless(!terms.still_air, "it knows no wind")},
      {"agrees with exhaustive", &P::agrees_with_exhaustive},
      {"meets the proved lower bound", &P::meets_lower_bound,
       unless(subject.promise == Promise::optimal, "it promises only four words")},
      {"batch agrees with single", &P::batch_agrees,
       unless(subject.solve_batch != nullptr, "it has no batch form")}};

  const P properties(subject, terms);
  std::vector<PropertyOutcome> outcomes;
  Progress progress("properties", all.size());
  for (const Property& property : all) {
    const auto run = [&] {
      const auto body = [&] { (properties.*property.body)(); };
      return PropertyOutcome{property.name,
                             run_property(property.name, terms.settings, body).failure};
    };
    outcomes.push_back(*property.left_out == '\0'
                           ? subject.watch(run)
                           : PropertyOutcome{property.name, "", property.left_out});
    progress.advance(1);
  }
  return outcomes;
}

}  // namespace

std::vector<PropertyOutcome> check_solver(const Solver& solver, const PropertyTerms& terms) {
  const auto ask = [&](const Problem& problem) { return Reply::of(solver.solve(problem)); };
  return check_subject({solver.promise, ask, true, solver.solve_batch}, terms);
}

std::vector<PropertyOutcome> check_entrant(Entrant& entrant, const PropertyTerms& terms) {
  // Each hang takes a while, so after these a property's shrinking ends.
  constexpr int most_hangs = 4;
  int hangs = 0;
  const auto ask = [&](const Problem& problem) {
    Record record{{problem}};
    if (hangs < most_hangs) entrant.answer({&record, 1}, {});
    hangs += record.reply.kind == Reply::Kind::hang ? 1 : 0;
    return record.reply;
  };
  const auto watch = [&](const std::function<PropertyOutcome()>& run) {
    hangs = 0;
    PropertyOutcome outcome = run();
    if (outcome.failure.empty() && entrant.is_given_up()) outcome.left_out = entrant.failure();
    return outcome;
  };
  bool gives_times = false;
  for (const double heading : {1, 3, 5})
    gives_times = gives_times || ask({{}, {7, heading, heading}, {}, 1, 1}).is_bare_number();
  return check_subject({entrant.promise(), ask, !gives_times, {}, watch}, terms);
}

}  // namespace detail

std::vector<PropertyResult> check_properties(const Solver& solver,
                                             const PropertySettings& settings) {
  std::vector<PropertyResult> results;
  for (const auto& outcome :
       detail::check_solver(solver, {.settings = settings, .excuses_jumps = false})) {
    if (outcome.left_out.empty()) results.push_back({outcome.name, outcome.failure});
  }
  return results;
}

}  // namespace trochoid
