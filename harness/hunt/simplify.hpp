// Shrinking failures of a solver, many at once so that a program is started seldom.
//
// A failure is simpler if it has fewer extreme numbers, then fewer unusual traits, then less
// clutter. Two rules keep a step from sliding into another fault. It gains no unusual trait, so
// that it cannot end in still air or on an axis, where other faults wait. And it fails in the same
// way: the same kind, the same words, and an error that has not faded.
#pragma once

#include <span>
#include <tuple>

#include "harness/hunt/examiner.hpp"

namespace trochoid::detail::hunting {

/// The one order of failures.
std::tuple<std::size_t, std::size_t, int> complexity(const Probe& probe, const Features& features);

/// Takes unusual traits away from each. Returns for each whether it
/// failed again when it was first asked, after a problem that has nothing to do with it.
std::vector<bool> make_usual(Examiner& examiner, std::span<Probe> failures,
                             const Problem& unrelated);

/// To a fixed point, unless that takes more than `budget` problems each.
void shrink_all(Examiner& examiner, std::span<Probe> failures, std::size_t budget);

}  // namespace trochoid::detail::hunting
