// Pieces of a map: one request, with two of its terms running over a grid.
#pragma once

#include <cstddef>
#include <string>

#include "explorer/contender.hpp"
#include "explorer/server.hpp"

namespace trochoid::detail::exploring {

inline constexpr std::size_t most_map_cells = std::size_t{256} * 256;
inline constexpr std::size_t longest_map_side = 2048;

/// A cell's word is one of the six, or one of these.
inline constexpr std::size_t longer_word_code = all_words.size();
inline constexpr std::size_t no_path_code = longer_word_code + 1;

/// Cells `first` to `first + count` of `columns` by `rows`, row by row from the top left, each
/// solved at its centre. No more are begun after a second, so there may be fewer.
///
/// The bytes are four arrays. First come doubles: the least time, or with a contender the share of
/// it that is lost. Then come bytes: the best word, the judge's cause, and whether that is a fault.
std::string map_piece(const Query& query, Contender* contender);

}  // namespace trochoid::detail::exploring
