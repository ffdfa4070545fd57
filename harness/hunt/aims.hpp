// Problems that are chosen without regard to the solver's answers.
#pragma once

#include <vector>

#include "harness/hunt/examiner.hpp"

namespace trochoid::detail::hunting {

/// A piece of an endless list of problems in range, each part of which has every aim in its share.
std::vector<Problem> aimed_problems(const Examiner& examiner, IndexRange piece);

/// Two problems in range that differ in one feature.
struct Span {
  Problem from;
  Problem to;
};

Span any_span(const Examiner& examiner, Choices& choices);

/// With its wind and its distance drawn again, if the range rules them out.
Problem brought_into(const Range& range, Problem problem, Choices& choices);

}  // namespace trochoid::detail::hunting
