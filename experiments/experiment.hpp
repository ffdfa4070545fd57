// The experiments, and what each is given.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "report/findings.hpp"

namespace trochoid::detail {

enum class RunSize { quick, standard, full };

struct RunPlan {
  RunSize size = RunSize::standard;
  std::uint64_t seed = 1;

  template <class Amount>
  Amount choose(Amount quick, Amount otherwise) const {
    return size == RunSize::quick ? quick : otherwise;
  }
  template <class Amount>
  Amount choose(Amount quick, Amount standard, Amount full) const {
    return size == RunSize::full ? full : choose(quick, standard);
  }

  /// The paper's two sizes: its study, and its search for errors.
  std::uint64_t study_problems() const { return choose<std::uint64_t>(500, paper_study_size); }
  std::uint64_t large_problems() const { return choose<std::uint64_t>(200'000, paper_search_size); }
  /// Along each side of a map.
  int map_points() const { return choose(120, 280); }
};

struct Experiment {
  std::string_view name;
  std::string_view summary;
  Findings (*run)(const RunPlan&);
  Whose whose = Whose::paper;
  /// Its results depend on the clock, and so differ from run to run.
  bool timed = false;
};

/// In the order of the report.
std::span<const Experiment> experiments();

Findings run_decision_table(const RunPlan& plan);
Findings run_long_path(const RunPlan& plan);
Findings run_study(const RunPlan& plan);
Findings run_solvers(const RunPlan& plan);
Findings run_errors(const RunPlan& plan);
Findings run_timing(const RunPlan& plan);
Findings run_appendix(const RunPlan& plan);
Findings run_distance(const RunPlan& plan);
Findings run_paths(const RunPlan& plan);
Findings run_maps(const RunPlan& plan);
Findings run_sectors(const RunPlan& plan);
Findings run_hole(const RunPlan& plan);
Findings run_arrival(const RunPlan& plan);
Findings run_planning(const RunPlan& plan);

}  // namespace trochoid::detail
