// The short cut of `direct` for far goals, which also serves a free heading and a strong wind.
#pragma once

#include "trochoid/path.hpp"

namespace trochoid::detail {

/// The fastest path, or `Status::no_path` where the short cut cannot tell. The problem must be that
/// of a valid request. With a free heading, the last turn is empty.
Solution solve_far(const Problem& problem, bool free_heading) noexcept;

}  // namespace trochoid::detail
