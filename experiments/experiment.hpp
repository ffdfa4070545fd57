// What an experiment is given, and what it hands back for the report.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "harness/csv/text_table.hpp"
#include "report/claim.hpp"
#include "report/figures/gnuplot.hpp"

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
  int map_points() const { return choose(120, 400); }
};

/// The two readings of the paper's sampler.
inline constexpr std::array<std::string_view, 2> readings{"curvature", "radius"};

struct ReportTable {
  /// The file's name without its ending.
  std::string name;
  std::string caption;
  TextTable cells;
  bool on_terminal = false;
};

struct Findings {
  std::string title;
  std::vector<std::string> paragraphs = {};
  std::vector<Claim> claims = {};
  std::vector<ReportTable> tables = {};
  std::vector<Figure> figures = {};
  /// Checks of our own that failed. A claim of the paper that does not hold is not one.
  std::vector<std::string> failures = {};
};

struct Experiment {
  std::string_view name;
  std::string_view summary;
  Findings (*run)(const RunPlan&);
  /// Its results depend on the clock, and so differ from run to run.
  bool timed = false;
};

/// In the order of the report.
std::span<const Experiment> experiments();

Findings run_decision_table(const RunPlan& plan);
Findings run_study(const RunPlan& plan);
Findings run_solvers(const RunPlan& plan);
Findings run_errors(const RunPlan& plan);
Findings run_timing(const RunPlan& plan);
Findings run_appendix(const RunPlan& plan);
Findings run_distance(const RunPlan& plan);
Findings run_paths(const RunPlan& plan);
Findings run_maps(const RunPlan& plan);
Findings run_hole(const RunPlan& plan);
Findings run_planning(const RunPlan& plan);

}  // namespace trochoid::detail
