#include "report/manifest.hpp"

#include <nlohmann/json.hpp>

#include "report/build_info.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {

std::string manifest_json(const RunDescription& run, const std::vector<Contribution>& contributions,
                          const std::vector<std::string>& overview) {
  const BuildInfo build = build_info();
  nlohmann::ordered_json manifest{{"format", 1},
                                  {"version", build.version},
                                  {"commit", build.commit},
                                  {"compiler", build.compiler},
                                  {"processor", run.processor},
                                  {"instruction_set", instruction_set()},
                                  {"seed", run.seed},
                                  {"sizes", {{"name", run.size}}},
                                  {"overview", overview}};
  if (!run.settings.empty()) manifest["settings"] = run.settings;
  for (const auto& [name, amount] : run.amounts) manifest["sizes"][name] = amount;
  for (const auto& [experiment, timed, files, claims] : contributions)
    manifest["experiments"][experiment] = {{"timed", timed}, {"claims", claims}, {"files", files}};
  return manifest.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

}  // namespace trochoid::detail
