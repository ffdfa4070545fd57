// Decision tables as files: start_quadrant,goal_quadrant,words and 16 rows.
#pragma once

#include <string>

#include "harness/system/file.hpp"
#include "trochoid/table.hpp"

namespace trochoid::detail {

/// Throws std::runtime_error, naming the place, unless each cell is there exactly once.
DecisionTable read_table(File file);

/// `shkel`, `corrected`, or the path of a table file.
DecisionTable load_table(const std::string& name_or_path);

std::string table_csv(const DecisionTable& table);

}  // namespace trochoid::detail
