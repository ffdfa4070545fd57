#include "experiments/experiment.hpp"

namespace trochoid::detail {

std::span<const Experiment> experiments() {
  static const std::vector<Experiment> all{
      {"table1", "Table I, derived, and the faulty cells", run_decision_table},
      {"study", "Tables II and III, and how often the table is used", run_study},
      {"solvers", "all solvers on the paper's study", run_solvers},
      {"errors", "the two tables' error rates", run_errors},
      {"timing", "the time that the table saves", run_timing, Whose::paper, true},
      {"appendix", "the counterexample, Figs. 6 and 7", run_appendix},
      {"long-path", "the tests for a long path", run_long_path},
      {"paths", "Figs. 1 to 4", run_paths},
      {"maps", "Fig. 5", run_maps},
      {"distance", "the original table's error against distance", run_distance, Whose::ours},
      {"sectors", "finer tables, and tables for near goals", run_sectors, Whose::ours, true},
      {"hole", "three-turn paths within 4R", run_hole, Whose::ours},
      {"arrival", "the times at which a goal can be reached", run_arrival, Whose::ours},
#ifdef TROCHOID_WITH_OMPL
      {"planning", "RRT* with slow and fast solvers", run_planning, Whose::ours, true},
#endif
  };
  return all;
}

}  // namespace trochoid::detail
