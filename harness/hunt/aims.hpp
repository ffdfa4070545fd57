// Problems that are chosen without regard to the entrant's answers.
#pragma once

#include <vector>

#include "harness/hunt/ledger.hpp"

namespace trochoid::detail::hunting {

/// Of the sampler `curvature`, or in still air of `still`.
std::vector<Problem> paper_problems(const HuntOptions& options, IndexRange range);

/// Of the sampler `hard`.
std::vector<Problem> hard_problems(const HuntOptions& options, IndexRange range);

/// Problems with up to three features pushed to landmarks. Knowing the best path, these reach
/// combinations that the sampler cannot aim at.
std::vector<Problem> hardened_problems(const Ledger& ledger, std::size_t count);

/// Spread evenly over the near goals, which the paper's problems seldom have.
std::vector<Problem> near_problems(const Ledger& ledger, std::size_t count);

/// In whole numbers, short decimals or whole degrees.
std::vector<Problem> typed_problems(const Ledger& ledger, std::size_t count);

/// A valid problem to set out from: hard, or ordinary at a telling distance, or won by three turns,
/// which few problems are.
Problem any_problem(const Ledger& ledger, Choices& choices);

}  // namespace trochoid::detail::hunting
