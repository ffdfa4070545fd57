#include "experiments/manifest.hpp"

#include <nlohmann/json.hpp>

#include "experiments/timing/stopwatch.hpp"
#include "report/build_info.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {

std::string_view name_of(RunSize size) {
  constexpr std::array<std::string_view, 3> names{"quick", "default", "full"};
  return names[static_cast<std::size_t>(size)];
}

std::string manifest_json(const RunPlan& plan, const std::vector<Contribution>& contributions) {
  const BuildInfo build = build_info();
  nlohmann::ordered_json manifest{{"format", 1},
                                  {"version", build.version},
                                  {"commit", build.commit},
                                  {"compiler", build.compiler},
                                  {"processor", processor_name()},
                                  {"instruction_set", instruction_set()},
                                  {"seed", plan.seed},
                                  {"sizes",
                                   {{"name", name_of(plan.size)},
                                    {"study_problems", plan.study_problems()},
                                    {"large_problems", plan.large_problems()},
                                    {"map_points", plan.map_points()}}}};
  for (const auto& [experiment, files, claims] : contributions) {
    manifest["experiments"][std::string(experiment.name)] = {
        {"timed", experiment.timed}, {"claims", claims}, {"files", files}};
  }
  return manifest.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

}  // namespace trochoid::detail
