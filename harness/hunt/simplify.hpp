// Shrink: a failure is made plainer for as long as it stays the same failure.
#pragma once

#include <functional>
#include <span>
#include <tuple>

#include "harness/hunt/examiner.hpp"
#include "harness/hunt/identity.hpp"

namespace trochoid::detail::hunting {

/// The one order of examples, the plainest first: by what is extreme about them, by how many
/// segments vanish, by whether they lie near a jump, and last by their digits.
std::tuple<std::size_t, int, bool, int> complexity_of(const Failure& failure);

/// A record's failure, unless it has none or an earlier fault explains it.
using NewFailure = std::function<std::optional<Failure>(const Record&)>;

/// Side by side, asking at most about `count` problems for each. A step must keep the identity,
/// most of the error, and the cell if `keeps_cell`.
void shrink_failures(Examiner& examiner, std::span<Failure> failures, const NewFailure& new_failure,
                     std::size_t count, bool keeps_cell);

}  // namespace trochoid::detail::hunting
