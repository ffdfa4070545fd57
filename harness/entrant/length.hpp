// Answers that give a length instead of a time.
#pragma once

#include "harness/files/problem_reader.hpp"

namespace trochoid::detail {

/// Whether a length that should be measured through the air is the optimum's over the ground.
bool is_ground_length_instead(const Problem& problem, double length, double tolerance);

/// The time that a length over the ground stands for. In wind a slower path may be the shorter, so
/// the path is recognised by its length: the optimum, or the best of one of the four words. The
/// relative error of the length carries over to the time.
double time_of_ground_length(const Problem& problem, double length, double tolerance);

/// The time that an answer without a path gives, itself or as a length. A length over the ground
/// needs the paper's problem.
double time_of(const Answer& answer, const Problem& problem, double tolerance);

}  // namespace trochoid::detail
