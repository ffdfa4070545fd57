// The half of `hunt` that searches a decision table.
#pragma once

#include <optional>
#include <string>

#include "cli/commands.hpp"
#include "harness/tables/row_search.hpp"

namespace trochoid::cli {

struct TableHuntArguments {
  std::string table;
  LongPath long_path = LongPath::four_radii;
  std::optional<double> min_distance;
  detail::SearchSettings settings;
  std::optional<std::string> plot;
};

Exit hunt_table(TableHuntArguments arguments);

}  // namespace trochoid::cli
