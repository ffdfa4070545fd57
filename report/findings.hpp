// What an experiment hands to the report.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "harness/text/table.hpp"
#include "report/claim.hpp"
#include "report/figures/gnuplot.hpp"

namespace trochoid::detail {

/// The two ways to read how the paper draws a turn radius, as the samplers of these names do.
inline constexpr std::array<std::string_view, 2> readings{"curvature", "radius"};

struct ReportTable {
  /// The file's name without its ending.
  std::string name;
  std::string caption;
  Table cells;
};

struct Findings {
  std::string title;
  std::vector<std::string> paragraphs = {};
  std::vector<Claim> claims = {};
  /// What we found that the paper does not claim, in a sentence or two each.
  std::vector<std::string> own_findings = {};
  std::vector<ReportTable> tables = {};
  std::vector<Figure> figures = {};
  /// Checks of our own that failed. A claim of the paper that does not hold is not one.
  std::vector<std::string> failures = {};
};

}  // namespace trochoid::detail
