// What a reader meets first: the result in three sentences, and one picture.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "report/claim.hpp"
#include "report/figures/gnuplot.hpp"

namespace trochoid::detail {

/// Whether the method holds, what is known of its table, and which figures differ. A sentence is
/// left out if the run has none of the claims that it rests on.
std::vector<std::string> headlines(std::span<const Claim> deciding);

/// Each of our figures over the paper's, if the claims have any.
std::optional<Figure> overview_figure(std::span<const Claim> deciding);

}  // namespace trochoid::detail
