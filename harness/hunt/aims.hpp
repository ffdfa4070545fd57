// Problems that are chosen without regard to the solver's answers.
#pragma once

#include <vector>

#include "harness/hunt/domain.hpp"
#include "harness/running/parallel.hpp"

namespace trochoid::detail::hunting {

/// What anyone would try first, whatever the domain. The first few are straight ahead.
std::vector<Problem> plain_problems();
inline constexpr std::size_t straight_ahead_problems = 3;

/// In the domain, with the goal within a few radii and no number that is special. Half have wind.
Problem ordinary_problem(const Domain& domain, Choices& choices);

/// A piece of an endless list of problems in range, each part of which has every aim in its share.
std::vector<Problem> aimed_problems(const Domain& domain, IndexRange piece);

/// Two problems in range that differ in one feature.
struct Span {
  Problem from;
  Problem to;
};

Span any_span(const Domain& domain, Choices& choices);

/// With its wind and its distance drawn again, if the range rules them out.
Problem brought_into(const Range& range, Problem problem, Choices& choices);

}  // namespace trochoid::detail::hunting
