// Runs experiments and writes a run's folder.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "experiments/experiment.hpp"
#include "report/report.hpp"

namespace trochoid::detail {

/// All of them if there are no names. Throws std::invalid_argument for an unknown one.
std::vector<Experiment> choose_experiments(const std::vector<std::string>& names);

/// Hears of each verdict as soon as its experiment has ended.
using VerdictListener = std::function<void(const Claim&)>;

/// The report has the experiments in the order given, but those that give a verdict soonest run
/// first. No file in `folder` changes until every one is ready.
RunSummary reproduce(const std::vector<Experiment>& chosen, const RunPlan& plan,
                     const std::filesystem::path& folder, const VerdictListener& listener);

}  // namespace trochoid::detail
