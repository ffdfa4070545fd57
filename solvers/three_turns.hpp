#pragma once

#include "trochoid/word.hpp"

namespace trochoid::detail {

/// LRL and RLR, as against the paper's four words with a straight.
constexpr bool has_three_turns(Word word) { return turns(word)[1] != 0; }

}  // namespace trochoid::detail
