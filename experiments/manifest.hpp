#pragma once

#include <string>
#include <vector>

#include "experiments/experiment.hpp"

namespace trochoid::detail {

/// What one experiment contributed to a run.
struct Contribution {
  Experiment experiment;
  std::vector<std::string> files;
  std::vector<std::string> claims;
};

std::string_view name_of(RunSize size);

/// What was run, with what, and on which machine.
std::string manifest_json(const RunPlan& plan, const std::vector<Contribution>& contributions);

}  // namespace trochoid::detail
