#include "experiments/bench/bench_rows.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <limits>
#include <memory>
#include <numbers>
#include <stdexcept>

#include "experiments/planning_scene.hpp"
#include "harness/running/parallel.hpp"
#include "harness/samplers/requests.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/compare.hpp"
#include "trochoid/nearest.hpp"

namespace trochoid::detail {
namespace {

Conditions conditions_in(const Problem& problem) {
  return {problem.wind, problem.airspeed, problem.radius};
}

struct PoseTable {
  Conditions conditions;
  std::vector<Pose> starts = {};
  std::vector<Pose> goals = {};
};

// For work whose single items are worth timing too.
BenchRow row_with_costs(std::string name, const Work& work, std::size_t count) {
  constexpr double nanoseconds_a_round = 1e7;
  std::vector<double> costs = sorted_costs(work, count, 3);
  const std::size_t per_round = items_in(nanoseconds_a_round, costs);
  return {std::move(name), in_turn(work, count, per_round), std::move(costs), count};
}

std::vector<Pose> free_poses(const PlanningScene& scene, std::size_t count, RandomStream random) {
  std::vector<Pose> poses;
  while (poses.size() < count) {
    const Pose pose{random.uniform(0, scene.width), random.uniform(0, scene.height),
                    random.uniform(-std::numbers::pi, std::numbers::pi)};
    if (scene.clearance(pose.x, pose.y) > 0) poses.push_back(pose);
  }
  return poses;
}

// In chunks that stay in the cache, which is the fastest way to scan.
Neighbour nearest_by_scan(std::span<const Pose> poses, const Pose& query, Travel travel,
                          const Problem& mission) {
  constexpr std::size_t chunk = 1024;
  std::vector<Problem> problems(chunk, mission);
  std::vector<Solution> solutions(chunk);
  for (Problem& problem : problems) problem.start = problem.goal = query;
  Pose Problem::*const varied = travel == Travel::to_query ? &Problem::start : &Problem::goal;
  Neighbour best{0, std::numeric_limits<double>::infinity()};
  for (std::size_t first = 0; first < poses.size(); first += chunk) {
    const std::size_t count = std::min(chunk, poses.size() - first);
    for (std::size_t i = 0; i < count; ++i) problems[i].*varied = poses[first + i];
    solve_direct(std::span(problems).first(count), std::span(solutions).first(count));
    for (std::size_t i = 0; i < count; ++i) {
      if (solutions[i].path.time() < best.seconds) best = {first + i, solutions[i].path.time()};
    }
  }
  return best;
}

Travel travel_of_query(std::size_t i) { return i % 2 == 0 ? Travel::to_query : Travel::from_query; }

}  // namespace

void add_table_row(std::vector<BenchRow>& rows, std::string_view workload,
                   std::span<const Problem> problems) {
  constexpr std::size_t side = 64;
  constexpr std::size_t tables_a_round = 256;
  const auto tables = std::make_shared<std::vector<PoseTable>>();
  const auto seconds = std::make_shared<std::vector<double>>(side * side);
  const Work work = [tables, seconds](std::size_t i) {
    const PoseTable& table = (*tables)[i];
    flight_times(table.starts, table.goals, table.conditions, *seconds);
    benchmark::DoNotOptimize(seconds->data());
  };
  // Enough aircraft for the mixture of radii to be the workload's.
  const std::size_t count = std::min(problems.size(), 8 * tables_a_round);
  for (std::size_t i = 0; i < count; ++i) {
    PoseTable& table = tables->emplace_back(PoseTable{conditions_in(problems[i])});
    for (std::size_t j = 0; j < side; ++j) {
      const Problem& other = problems[(i * side + j) % problems.size()];
      // Only `close` measures its square in radii.
      const double scale = workload == "close" ? problems[i].radius / other.radius : 1;
      table.starts.push_back({scale * other.start.x, scale * other.start.y, other.start.heading});
      table.goals.push_back({scale * other.goal.x, scale * other.goal.y, other.goal.heading});
    }
    try {
      work(i);
    } catch (const std::invalid_argument&) {
      return;
    }
  }
  TimedWork timed = in_turn(work, count, std::min(count, tables_a_round));
  timed.problems_per_round *= side * side;
  rows.push_back({"direct-table", timed, {}, count * side * side});
}

void add_flight_rows(std::vector<BenchRow>& rows, std::span<const Problem> problems,
                     std::uint64_t seed) {
  const auto add = [&](const char* name,
                       const std::function<Request(const Problem&, Choices&)>& ask) {
    const auto requests = std::make_shared<std::vector<Request>>();
    for (std::size_t i = 0; i < problems.size(); ++i) {
      SeededChoices choices(seed + 1, i);
      requests->push_back(ask(problems[i], choices));
    }
    const Work work = [requests](std::size_t i) {
      benchmark::DoNotOptimize(solve_flight((*requests)[i]));
    };
    rows.push_back(row_with_costs(name, work, problems.size()));
  };
  add("flight", [](const Problem& problem, Choices&) { return Request{problem}; });
  add("flight-free", [](const Problem& problem, Choices&) { return free_request(problem); });
  add("flight-storm", storm_request);
  add("flight-timed", timed_request);
  add("flight-within",
      [](const Problem& problem, Choices&) { return Request{.problem = problem, .within = 1e-3}; });
}

void add_compare_row(std::vector<BenchRow>& rows, const std::string& workload, std::uint64_t seed,
                     std::size_t count) {
  const auto run = [options = CompareOptions{workload, seed, count},
                    direct = find_solver("direct")](std::size_t /*round*/) {
    const unsigned threads = thread_count();
    set_thread_count(1);
    benchmark::DoNotOptimize(compare({&direct, 1}, options));
    set_thread_count(threads);
  };
  rows.push_back({"compare", {run, count}});
}

void add_certify_row(std::vector<BenchRow>& rows, std::span<const Problem> problems) {
  const auto some = problems.first(std::min<std::size_t>(problems.size(), 2000));
  const auto answers = std::make_shared<std::vector<Solution>>(some.size());
  solve_direct(some, *answers);
  const Work work = [some, answers](std::size_t i) {
    benchmark::DoNotOptimize(certify(some[i], (*answers)[i]));
  };
  rows.push_back(row_with_costs("certify", work, some.size()));
}

std::vector<BenchRow> nearest_rows(std::uint64_t seed) {
  constexpr std::size_t count = 20'000;
  const PlanningScene scene = obstacle_course();
  const auto poses = std::make_shared<std::vector<Pose>>(free_poses(scene, 100'000, {seed, 0}));
  const auto queries = std::make_shared<std::vector<Pose>>(free_poses(scene, count, {seed, 1}));
  const auto set = std::make_shared<NearestPoses>(conditions_in(scene.mission));
  for (const Pose& pose : *poses) set->add(pose);

  const auto search = [set, queries](std::size_t neighbours) -> Work {
    return [=](std::size_t i) {
      benchmark::DoNotOptimize(set->nearest((*queries)[i], travel_of_query(i), neighbours));
    };
  };
  const auto scan = [poses, queries, mission = scene.mission](std::size_t i) {
    return nearest_by_scan(*poses, (*queries)[i], travel_of_query(i), mission);
  };
  for (std::size_t i = 0; i < 8; ++i) {
    if (set->nearest((*queries)[i], travel_of_query(i)) != scan(i))
      throw std::logic_error("the nearest neighbour differs from a scan's");
  }
  const Work scanning = [scan](std::size_t i) { benchmark::DoNotOptimize(scan(i)); };
  return {{"nearest", in_turn(search(1), count, 1000), {}, count},
          {"nearest-10", in_turn(search(10), count, 400), {}, count},
          {"nearest-100", in_turn(search(100), count, 100), {}, count},
          {"nearest-scan", in_turn(scanning, count, 8), {}, count}};
}

}  // namespace trochoid::detail
