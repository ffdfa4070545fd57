#include "harness/hunt/referee.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/core/allowed_miss.hpp"
#include "harness/core/statistics.hpp"
#include "harness/hunt/moves.hpp"
#include "solvers/angles.hpp"
#include "solvers/tolerance.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail::hunting {
namespace {

// Across the goals that count as the same, a smooth optimum changes by less than this many times
// the allowed loss.
constexpr double smooth_change = 20;

bool has_three_turns(const Path& path) { return turns(path.word)[1] != 0; }

// The least and greatest time over a box of goals around the problem's own.
template <class Solve>
Interval times_nearby(const Problem& problem, double time, double tolerance, const Solve& solve) {
  const double radians = 2 * std::max(tolerance, default_tolerance);
  const double metres = allowed_miss(problem, time, radians);
  const double cosine = std::cos(problem.goal.heading);
  const double sine = std::sin(problem.goal.heading);
  Interval times{time, time};
  for (const double ahead : {-metres, 0.0, metres}) {
    for (const double aside : {-metres, 0.0, metres}) {
      for (const double turn : {-radians, 0.0, radians}) {
        Problem moved = problem;
        moved.goal = {problem.goal.x + ahead * cosine - aside * sine,
                      problem.goal.y + ahead * sine + aside * cosine, problem.goal.heading + turn};
        if (validate(moved) != Status::ok) continue;
        const double there = solve(moved).time();
        times = {std::min(times.low, there), std::max(times.high, there)};
      }
    }
  }
  return times;
}

// The slow side of a jump can be a sliver between two fast ones, too thin for the box to hit. The
// reference bridges it only by missing the goal a little.
bool may_hide_sliver(const Problem& problem, const Path& best) {
  return !arrives_exactly(with_start_at(problem, 0, 0), best);
}

// Near a single turn or straight, the goals on the fast side of a jump form a sliver that no box
// would hit. Paths of two segments are its edges, and the time fixes them.
bool two_segments_nearly_arrive(const Problem& problem, double time, double tolerance) {
  const double unit = problem.radius / problem.airspeed;
  const auto arrives = [&](Word word, double first, double middle, double last) {
    const Path path{word, {std::max(first, 0.0), std::max(middle, 0.0), std::max(last, 0.0)}};
    return !is_slower(problem, path.time(), time, 4 * tolerance) &&
           fly(problem, path, 4 * tolerance).reached;
  };
  const double least_turn = std::remainder(problem.goal.heading - problem.start.heading, two_pi);
  for (const Word word : {Word::LSR, Word::RSL}) {
    for (const double circles : {-1, 0, 1}) {
      const double net = turns(word)[0] * (least_turn + circles * two_pi) * unit;
      if (arrives(word, net, time - net, 0) || arrives(word, 0, time + net, -net) ||
          arrives(word, (time + net) / 2, 0, (time - net) / 2))
        return true;
    }
  }
  return false;
}

}  // namespace

Referee::Referee(Promise promise, const HuntOptions& options)
    : promise_(promise),
      tolerance_(options.tolerance),
      exhaustive_(options.reference == "exhaustive") {
  if (!exhaustive_ && options.reference != "direct")
    throw std::invalid_argument("the reference of a hunt is direct or exhaustive");
  if (!(tolerance_ > 0 && tolerance_ < infinity))
    throw std::invalid_argument("the tolerance must be a number above zero");
}

Path Referee::best_path(const Problem& problem) const {
  const Path optimum = solve_direct(problem).path;
  return promise_ == Promise::best_of_four && has_three_turns(optimum)
             ? solve_techy(problem, bracketed_roots).path
             : optimum;
}

Probe Referee::rule_on(const Problem& problem, const Reply& reply) const {
  Probe probe;
  probe.problem = problem;
  probe.answered = reply.kind != Reply::Kind::not_asked;
  if (!probe.answered) return probe;
  const Path optimum = (exhaustive_ ? solve_exhaustive(problem) : solve_direct(problem)).path;
  probe.best =
      promise_ == Promise::best_of_four && has_three_turns(optimum) ? best_path(problem) : optimum;

  if (reply.kind != Reply::Kind::path && reply.kind != Reply::Kind::time) {
    const FaultKind failure = reply.kind == Reply::Kind::hang ? FaultKind::hang : FaultKind::crash;
    probe.fault = reply.kind == Reply::Kind::refusal ? FaultKind::unsolved : failure;
    probe.cost = infinity;
    // Without the trace that Python adds.
    probe.message = reply.message.substr(0, reply.message.find("\n\nAt:"));
    return probe;
  }

  probe.time = reply.time;
  if (reply.kind == Reply::Kind::path) {
    probe.path = reply.path;
    const Arrival arrival = fly(problem, reply.path, tolerance_);
    const double heading_error = std::isnan(arrival.heading_error) ? 0 : arrival.heading_error;
    if (!arrival.reached) {
      const double miss = arrival.position_error / (problem.radius + problem.airspeed * reply.time);
      probe.fault = FaultKind::invalid_path;
      probe.cost = infinity;
      if (miss >= 0) probe.cost = std::max(miss, heading_error);
      return probe;
    }
    probe.strain = std::max(arrival.position_error / allowed_miss(problem, reply.time, tolerance_),
                            heading_error / tolerance_);
  }
  if (std::isnan(reply.time)) {
    probe.fault = FaultKind::unsolved;
    probe.cost = infinity;
  } else if (reply.time >= probe.best.time()) {
    rule_on_loss(probe);
  } else if (!probe.path && reply.time < optimum.time()) {
    rule_on_gain(probe, optimum);
  }
  return probe;
}

void Referee::rule_on_loss(Probe& probe) const {
  const Problem& problem = probe.problem;
  const double time = probe.time.value_or(0);
  const double best = probe.best.time();
  const double allowed = allowed_seconds(problem, best);
  probe.strain = std::max(probe.strain, (time - best) / allowed);
  if (time - best <= allowed) return;

  probe.cost = (time - best) / (best + problem.radius / problem.airspeed);
  const auto solve = [&](const Problem& moved) { return best_path(moved); };
  const auto [least, most] = times_nearby(problem, best, tolerance_, solve);
  // Rounding at a jump can lose several words at once, and so cost more than the jump itself.
  probe.at_jump = most - least > std::max(2 * smooth_change * allowed, (time - best) / 10);
  if (probe.at_jump || time <= most + allowed) return;
  probe.at_jump = may_hide_sliver(problem, probe.best);
  if (probe.at_jump) return;
  const double four =
      has_three_turns(probe.best) ? solve_techy(problem, bracketed_roots).path.time() : best;
  const bool best_of_four = std::abs(time - four) <= allowed_seconds(problem, four);
  probe.fault = best_of_four ? FaultKind::three_turns_win : FaultKind::slower;
}

void Referee::rule_on_gain(Probe& probe, const Path& optimum) const {
  const Problem& problem = probe.problem;
  const double time = probe.time.value_or(0);
  const double best = optimum.time();
  const double allowed = allowed_seconds(problem, best);
  probe.strain = (best - time) / allowed;
  if (best - time <= allowed) return;

  probe.best = optimum;
  probe.cost = (best - time) / (best + problem.radius / problem.airspeed);
  const auto solve = [](const Problem& moved) { return solve_direct(moved).path; };
  const double explained = best - times_nearby(problem, best, tolerance_, solve).low;
  if (best - time <= explained + allowed) {
    probe.at_jump = explained > smooth_change * allowed;
  } else if (two_segments_nearly_arrive(problem, time, std::max(tolerance_, default_tolerance))) {
    probe.at_jump = true;
  } else {
    probe.fault = FaultKind::too_fast;
  }
}

// As `is_slower` has it.
double Referee::allowed_seconds(const Problem& problem, double time) const {
  return allowed_miss(problem, time, tolerance_) /
         (problem.airspeed - std::hypot(problem.wind.x, problem.wind.y));
}

}  // namespace trochoid::detail::hunting
