// The question that the paper's timing leaves: what the table saves once the roots are cheap.
#pragma once

#include "experiments/experiment.hpp"

namespace trochoid::detail {

/// Adds a paragraph, a table, a figure and our own findings.
void vary_root_finders(Findings& findings, const RunPlan& plan);

}  // namespace trochoid::detail
