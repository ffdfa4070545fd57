#pragma once

#include "harness/hunt/examiner.hpp"

namespace trochoid::detail::hunting {

/// Of the sampler `curvature`, or in still air of `still`. They show how rare a fault is.
void ask_papers_problems(Examiner& examiner, IndexRange range);

/// Looks for wrong answers, and leaves enough of the count and the time to explain them.
void search(Examiner& examiner);

}  // namespace trochoid::detail::hunting
