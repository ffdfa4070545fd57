#include "experiments/reproduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "experiments/timing/stopwatch.hpp"
#include "harness/core/progress.hpp"
#include "harness/core/text.hpp"

namespace trochoid::detail {
namespace {

RunDescription description_of(const RunPlan& plan) {
  return {plan.choose("quick", "default", "full"),
          {{"study_problems", plan.study_problems()},
           {"large_problems", plan.large_problems()},
           {"map_points", plan.map_points()}},
          plan.seed,
          processor_name()};
}

}  // namespace

std::vector<Experiment> choose_experiments(const std::vector<std::string>& names) {
  std::vector<Experiment> chosen;
  std::string known;
  for (const Experiment& experiment : experiments()) {
    if (names.empty() || std::count(names.begin(), names.end(), experiment.name) > 0)
      chosen.push_back(experiment);
    known += fmt::format("{}{}", known.empty() ? "" : ", ", experiment.name);
  }
  for (const std::string& name : names) {
    if (std::none_of(chosen.begin(), chosen.end(),
                     [&](const Experiment& e) { return e.name == name; })) {
      throw std::invalid_argument(
          fmt::format("no experiment is named {}; this build has {}", in_quotes(name), known));
    }
  }
  return chosen;
}

RunSummary reproduce(const std::vector<Experiment>& chosen, const RunPlan& plan,
                     const std::filesystem::path& folder) {
  Report report(description_of(plan), folder);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const ProgressContext context(fmt::format("{}/{}", i + 1, chosen.size()));
    const Experiment& experiment = chosen[i];
    report.add({std::string(experiment.name), experiment.timed}, experiment.whose,
               experiment.run(plan));
  }
  return report.finish();
}

}  // namespace trochoid::detail
