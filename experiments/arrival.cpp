// The times at which a goal can be reached, and what waiting in whole loops loses beside them.
#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "experiments/experiment.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/samplers/requests.hpp"
#include "report/figures/grid.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

double loop_time(const Problem& problem) {
  return 2 * std::numbers::pi * problem.radius / problem.airspeed;
}

// The usual remedy, given its due: the fewest whole loops, and the fastest path that allows for
// their drift.
double arrival_by_loops(const Request& request) {
  for (int loops = 0;; ++loops) {
    const double circling = loops * loop_time(request.problem);
    Problem rest = request.problem;
    rest.start.x += rest.wind.x * circling;
    rest.start.y += rest.wind.y * circling;
    const double time = circling + solve_direct(rest).path.time();
    if (time >= request.not_before) return time;
  }
}

bool is_late(const Request& request, const Flight& flight) {
  return !flight.ok() || flight.trajectory.time() > request.not_before * (1 + 1e-9);
}

// A goal on a line 20 m to the left of the start's, with its heading, and a tailwind.
Problem goal_ahead(double metres, double tailwind) {
  return {{0, 0, 0}, {metres, 20, 0}, {tailwind, 0}, 20, 50};
}

constexpr double shown_seconds = 70;
constexpr double shown_goal = 275;
constexpr double gentle_tailwind = 6;
constexpr double storm_tailwind = 26;

Grid flyable_times(Interval metres, double tailwind, int points) {
  return {metres, {0, shown_seconds}, points, [&](double ahead, double time) {
            const Request request{.problem = goal_ahead(ahead, tailwind), .not_before = time};
            return is_late(request, solve_flight(request)) ? 0.0 : 1.0;
          }};
}

Table one_goals_arrivals() {
  Table table{{"asked", "exact", "loops"}};
  constexpr int steps = 1400;
  for (int i = 0; i <= steps; ++i) {
    const Request request{.problem = goal_ahead(shown_goal, gentle_tailwind),
                          .not_before = shown_seconds * i / steps};
    table.push_back({decimals(request.not_before, 2),
                     decimals(solve_flight(request).trajectory.time(), 3),
                     decimals(arrival_by_loops(request), 3)});
  }
  return table;
}

struct Lateness {
  /// In per cent of the requests.
  double in_gap = 0;
  /// In the time of one loop: after the time asked, and after the exact answer.
  double exact_mean = 0;
  double loss_mean = 0;
  double loss_worst = 0;
  /// Exact answers that break a term, or that the loops beat.
  int faults = 0;
};

Lateness lateness_on(const Sampler& sampler, const RunPlan& plan) {
  const int count = plan.choose(2'000, 100'000);
  Lateness lateness;
  for (int i = 0; i < count; ++i) {
    SeededChoices choices(plan.seed + 1, i);
    const Request request = timed_request(sampler.draw(plan.seed, i), choices);
    const Flight flight = solve_flight(request);
    const double loop = loop_time(request.problem);
    const double loss = (arrival_by_loops(request) - flight.trajectory.time()) / loop;
    lateness.in_gap += is_late(request, flight) ? 100.0 / count : 0;
    lateness.exact_mean += (flight.trajectory.time() - request.not_before) / loop / count;
    lateness.loss_mean += loss / count;
    lateness.loss_worst = std::max(lateness.loss_worst, loss);
    const bool sound = loss > -1e-7 && fly_request(request, flight.trajectory.segments()).met();
    lateness.faults += sound ? 0 : 1;
  }
  return lateness;
}

}  // namespace

Findings run_arrival(const RunPlan& plan) {
  Findings findings{"Arriving on time"};
  Table table{{"sampler", "times that cannot be flown (%)", "exact: mean delay (loops)",
               "whole loops: mean further delay", "worst further delay"}};
  for (const std::string_view sampler : {"still", "curvature", "radius"}) {
    const Lateness lateness = lateness_on(find_sampler(sampler), plan);
    table.push_back({sampler, decimals(lateness.in_gap, 1), decimals(lateness.exact_mean, 3),
                     decimals(lateness.loss_mean, 2), decimals(lateness.loss_worst, 2)});
    if (lateness.faults > 0) {
      findings.failures.push_back(
          fmt::format("{} timed flights of the sampler {} broke a term or lost to whole loops",
                      lateness.faults, sampler));
    }
    if (sampler != "radius") continue;
    findings.own_findings = {fmt::format(
        "Not every arrival time can be flown: of times up to two loops after the fastest, {:.1f}% "
        "fall in a gap on the paper's problems with R uniform. Waiting in whole loops arrives "
        "{:.2f} of a loop's time after the exact answer on average, and {:.1f} at worst.",
        lateness.in_gap, lateness.loss_mean, lateness.loss_worst)};
  }

  findings.paragraphs = {
      "A climb limit or a time to keep asks for the earliest arrival that is not before some time. "
      "Here that time is drawn up to two loops after the fastest arrival, where a loop is the time "
      "of one tightest circle. The exact answer is late only if no path lasts that long. The usual "
      "remedy flies the fewest whole loops that suffice, and here it also plans for their drift."};
  findings.tables = {
      {"arrival", "How late a timed arrival is, exactly and with whole loops", table}};
  findings.figures = {
      {"arrival",
       "The times at which a goal can be reached (shaded), by how far ahead it lies. It is 20 m to "
       "the left and has the start's heading; the airspeed is 20 m/s and the radius 50 m. A wind "
       "above the airspeed also sets a last time. Right: the goal at the dotted line.",
       {{"arrival_gentle.csv",
         flyable_times({-100, 500}, gentle_tailwind, plan.map_points()).csv()},
        {"arrival_storm.csv", flyable_times({0, 800}, storm_tailwind, plan.map_points()).csv()},
        {"arrival.csv", as_csv(one_goals_arrivals())}}}};
  return findings;
}

}  // namespace trochoid::detail
