// The ground truth: every word, both middle arcs and added circles, by dense bracketing and
// TOMS 748. Written to be read, and sharing no root finding with the other solvers.
#pragma once

#include "trochoid/path.hpp"

namespace trochoid {

/// The fastest path among `words`. With all six, that is the time-optimal path.
Solution solve_exhaustive(const Problem& problem, WordSet words = all_words);

}  // namespace trochoid
