// The properties of several solvers, as a section of a comparison's report.
#pragma once

#include "properties/solver_properties.hpp"
#include "report/findings.hpp"

namespace trochoid::detail {

struct SolverOutcomes {
  std::string solver;
  /// None for a command.
  std::vector<PropertyOutcome> outcomes = {};
};

Findings property_findings(std::span<const SolverOutcomes> all, const PropertyTerms& terms);

}  // namespace trochoid::detail
