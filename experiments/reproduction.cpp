#include "experiments/reproduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

#include "comparison/stopwatch.hpp"
#include "harness/running/progress.hpp"
#include "harness/text/text.hpp"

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

// The experiments that judge the paper's claims, the quickest first. The others follow.
std::vector<std::size_t> running_order(const std::vector<Experiment>& chosen) {
  constexpr std::array<std::string_view, 6> first{"appendix",  "table1", "study",
                                                  "long-path", "errors", "timing"};
  std::vector<std::size_t> order(chosen.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::find(first.begin(), first.end(), chosen[a].name) <
           std::find(first.begin(), first.end(), chosen[b].name);
  });
  return order;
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
                     const std::filesystem::path& folder, const VerdictListener& listener) {
  Report report(description_of(plan), folder);
  std::vector<Findings> findings(chosen.size());
  std::size_t begun = 0;
  for (const std::size_t i : running_order(chosen)) {
    const ProgressContext context(fmt::format("{}/{}", ++begun, chosen.size()));
    findings[i] = chosen[i].run(plan);
    for (const Claim& claim : findings[i].claims) listener(claim);
  }
  for (std::size_t i = 0; i < chosen.size(); ++i)
    report.add({std::string(chosen[i].name), chosen[i].timed}, chosen[i].whose, findings[i]);
  return report.finish();
}

}  // namespace trochoid::detail
