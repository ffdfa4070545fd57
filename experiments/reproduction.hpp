// Runs experiments and writes a run's folder.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "experiments/experiment.hpp"
#include "report/report.hpp"

namespace trochoid::detail {

/// All of them if there are no names. Throws std::invalid_argument for an unknown one.
std::vector<Experiment> choose_experiments(const std::vector<std::string>& names);

/// No file in `folder` changes until every one is ready.
RunSummary reproduce(const std::vector<Experiment>& chosen, const RunPlan& plan,
                     const std::filesystem::path& folder);

}  // namespace trochoid::detail
