// Does a faster solver make a better planner? The paper expects so, and reports no such test.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "experiments/experiment.hpp"
#include "experiments/ompl/rrt_star.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/running/progress.hpp"
#include "report/figures/scene.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {
namespace {

constexpr double no_plan = std::numeric_limits<double>::infinity();

struct PlannerSetup {
  std::string_view name;
  std::string_view solver;
  RootFinding roots = {};
  NeighbourFinding neighbours = NeighbourFinding::scan;
};

constexpr std::array<PlannerSetup, 5> planner_setups{
    {{"techy", "techy"},
     {"corrected", "corrected"},
     {"corrected-chebyshev", "corrected", chebyshev_roots},
     {"direct", "direct"},
     {"direct-nearest", "direct", {}, NeighbourFinding::nearest_poses}}};

using Runs = std::vector<PlanningRun>;
using RunsBySetup = std::array<Runs, planner_setups.size()>;

double flight_time_after(const PlanningRun& run, double seconds) {
  double best = no_plan;
  for (const Plan& plan : run.plans) {
    if (plan.found_after_seconds <= seconds) best = plan.flight_time();
  }
  return best;
}

double median_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

std::vector<double> flight_times_after(const Runs& runs, double seconds) {
  std::vector<double> times;
  for (const PlanningRun& run : runs) times.push_back(flight_time_after(run, seconds));
  return times;
}

// Each leg is flown by the harness, and followed at a tenth of a metre.
bool flies_clear(const PlanningScene& scene, const Plan& plan) {
  Pose at = scene.mission.start;
  for (const auto& [problem, path] : plan.legs) {
    if (problem.start != at || !fly(problem, path).reached) return false;
    for (const State& state : waypoints_by_time(problem, path, 0.05 / problem.airspeed)) {
      if (scene.clearance(state.pose.x, state.pose.y) <= 0) return false;
    }
    at = problem.goal;
  }
  return at == scene.mission.goal;
}

struct PlanCounts {
  int found = 0;
  int flown_clear = 0;
};

PlanCounts count_final_plans(const PlanningScene& scene, const Runs& runs) {
  PlanCounts counts;
  for (const PlanningRun& run : runs) {
    if (run.plans.empty()) continue;
    ++counts.found;
    counts.flown_clear += flies_clear(scene, run.plans.back()) ? 1 : 0;
  }
  return counts;
}

Row planning_row(std::string_view solver, const Runs& runs, PlanCounts counts) {
  std::vector<double> iterations;
  for (const PlanningRun& run : runs) iterations.push_back(run.iterations);
  const double median = median_of(flight_times_after(runs, no_plan));
  return {solver,
          runs.size(),
          counts.found,
          counts.flown_clear,
          decimals(median_of(iterations), 0),
          decimals(median, 1)};
}

bool is_better(double flight_time, double other) { return flight_time < other * (1 - 1e-9); }

// For each seed on which the baseline has a plan, how many times as fast it was matched, or 0.
std::vector<double> speed_ups(const Runs& runs, const Runs& baseline) {
  std::vector<double> ratios;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (baseline[i].plans.empty()) continue;
    const Plan& target = baseline[i].plans.back();
    const auto match = std::find_if(
        runs[i].plans.begin(), runs[i].plans.end(),
        [&](const Plan& plan) { return !is_better(target.flight_time(), plan.flight_time()); });
    ratios.push_back(
        match == runs[i].plans.end() ? 0 : target.found_after_seconds / match->found_after_seconds);
  }
  return ratios;
}

Claim planning_claim(std::string_view solver, const Runs& runs, const Runs& baseline,
                     RunSize size) {
  std::uint64_t wins = 0;
  std::uint64_t losses = 0;
  int planless = 0;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const double ours = flight_time_after(runs[i], no_plan);
    const double theirs = flight_time_after(baseline[i], no_plan);
    planless += ours == no_plan && theirs == no_plan ? 1 : 0;
    wins += is_better(ours, theirs) ? 1 : 0;
    losses += is_better(theirs, ours) ? 1 : 0;
  }
  const Estimate share = proportion(wins, wins + losses, 100);
  Ruling ruling = holds_if(share.interval.low > 50,
                           "among the seeds that do not tie, the 95% interval of the share that it "
                           "wins lies above half; inconclusive if it spans half");
  if (share.interval.low <= 50 && share.interval.high >= 50) ruling.outcome = Outcome::inconclusive;
  std::string note = fmt::format("In equal time it does better on {} of {} seeds, and worse on {}.",
                                 wins, runs.size(), losses);
  if (planless > 0) note += fmt::format(" On {}, neither finds a plan.", planless);
  if (const std::vector<double> ratios = speed_ups(runs, baseline); !ratios.empty())
    note += fmt::format(" At the median, it matches techy's final plan {:.1f} times as fast.",
                        median_of(ratios));
  if (ruling.outcome == Outcome::inconclusive && size != RunSize::full)
    note += " --full plans for longer, with more seeds.";
  return {fmt::format("better_plans_{}", solver),
          "",
          fmt::format("RRT* plans better with {} than with techy", solver),
          "% of untied seeds",
          {},
          share,
          ruling,
          note};
}

// The lead over techy is mostly that over its 360 Newton starts, so the fair one stands beside it.
void add_fair_lead(Findings& findings, const Runs& direct, const Runs& chebyshev) {
  const std::vector<double> ratios = speed_ups(direct, chebyshev);
  if (ratios.empty()) return;
  findings.own_findings.push_back(fmt::format(
      "With direct, RRT* reaches the final plan of the paper's method with Chebyshev roots {:.0f} "
      "times as fast, at the median of {} seeds.",
      median_of(ratios), ratios.size()));
}

// Exact neighbours grow the same tree, so one run's plans must begin the other's.
bool finds_the_same_plans(const PlanningRun& one, const PlanningRun& other) {
  const auto [mine, theirs] = std::mismatch(
      one.plans.begin(), one.plans.end(), other.plans.begin(), other.plans.end(),
      [](const Plan& a, const Plan& b) { return a.flight_time() == b.flight_time(); });
  return mine == one.plans.end() || theirs == other.plans.end();
}

void add_neighbour_findings(Findings& findings, const Runs& runs, const Runs& scanning) {
  if (!std::equal(runs.begin(), runs.end(), scanning.begin(), finds_the_same_plans)) {
    findings.failures.emplace_back("nearest neighbours lead to other plans than a scan does");
    return;
  }
  const std::vector<double> ratios = speed_ups(runs, scanning);
  if (ratios.empty()) return;
  findings.own_findings.push_back(fmt::format(
      "With exact nearest neighbours in place of a scan, RRT* finds the same plans in the same "
      "order. At the median of {} seeds, it reaches the scan's final plan {:.1f} times as fast.",
      ratios.size(), median_of(ratios)));
}

Figure planning_figure(const PlanningScene& scene, const RunsBySetup& runs, double budget) {
  Scene map("The first seed's plan with direct-nearest");
  for (const Obstacle& obstacle : scene.obstacles)
    map.add_obstacle(obstacle.x, obstacle.y, obstacle.radius);
  if (const auto& plans = runs.back()[0].plans; !plans.empty()) {
    for (const Leg& leg : plans.back().legs)
      map.add_path(leg.problem, leg.path, Frame::ground, true);
  }
  map.add_pose(scene.mission.start, "start");
  map.add_pose(scene.mission.goal, "goal");
  map.add_wind(scene.mission.wind);
  Figure figure = scene_figure("planning",
                               "Flight time against planning time. Thin lines are seeds, and bold "
                               "ones their median once most have a plan.",
                               {map});

  // Seed 0 stands for the median.
  Table progress{{"solver", "seed", "planning_seconds", "flight_seconds"}};
  for (std::size_t s = 0; s < runs.size(); ++s) {
    for (std::size_t seed = 0; seed <= runs[s].size(); ++seed) {
      for (int step = -200; step <= 0; ++step) {
        const double seconds = budget * std::pow(10.0, step / 40.0);
        const double time = seed == 0 ? median_of(flight_times_after(runs[s], seconds))
                                      : flight_time_after(runs[s][seed - 1], seconds);
        if (time != no_plan)
          progress.push_back({planner_setups[s].name, seed, digits(seconds, 4), digits(time, 5)});
      }
    }
  }
  figure.data.push_back({"planning_progress.csv", as_csv(progress)});
  return figure;
}

}  // namespace

Findings run_planning(const RunPlan& plan) {
  const PlanningScene scene = obstacle_course();
  // A seed gives every solver the same samples, so a slightly faster one runs a few iterations
  // further and often ends on the same plan.
  const auto seeds = plan.choose<std::uint64_t>(2, 8, 20);
  const double budget = plan.choose(0.5, 2.0, 10.0);
  RunsBySetup runs;
  Progress progress("planning", seeds * runs.size());
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    for (std::size_t s = 0; s < runs.size(); ++s) {
      const PlannerSetup& setup = planner_setups[s];
      runs[s].push_back(plan_with_rrt_star(scene, find_solver(setup.solver, setup.roots),
                                           setup.neighbours, plan.seed * seeds + seed, budget));
      progress.advance(1);
    }
  }

  Table table{{"solver", "seeds", "with a plan", "flown clear to the goal", "median iterations",
               "median flight (s)"}};
  PlanCounts total;
  for (std::size_t s = 0; s < runs.size(); ++s) {
    const PlanCounts counts = count_final_plans(scene, runs[s]);
    table.push_back(planning_row(planner_setups[s].name, runs[s], counts));
    total.found += counts.found;
    total.flown_clear += counts.flown_clear;
  }
  Findings findings{"Does a faster solver make a better planner?"};
  findings.paragraphs = {fmt::format(
      "OMPL's RRT* flies among seven obstacles in a wind of 7.2 m/s, with {} s of planning for "
      "each solver and seed. techy and corrected use the paper's Newton starts, and "
      "corrected-chebyshev the faster roots of the authors' later code. To find a state's "
      "neighbours, the planner solves for every other state, except in direct-nearest, which "
      "rules most of them out by lower bounds. Each final plan is flown leg by leg, and checked "
      "against the obstacles every 0.1 m or less.",
      budget)};
  const auto& [techy, corrected, chebyshev, direct, nearest] = runs;
  findings.claims = {planning_claim("corrected", corrected, techy, plan.size),
                     planning_claim("direct", direct, techy, plan.size)};
  add_fair_lead(findings, direct, chebyshev);
  add_neighbour_findings(findings, nearest, direct);
  if (total.flown_clear != total.found)
    findings.failures.emplace_back("a plan does not fly clear to its goal");
  findings.tables = {{"planning", "RRT* with equal time", table}};
  // A very slow machine may find no plan at all, and gnuplot refuses to draw nothing.
  if (total.found > 0) findings.figures = {planning_figure(scene, runs, budget)};
  return findings;
}

}  // namespace trochoid::detail
