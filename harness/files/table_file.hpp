// Decision tables as files. Format 1 is start_quadrant,goal_quadrant,words in 16 rows, and format 2
// start_sector,goal_sector,min_distance,max_distance,words.
#pragma once

#include <optional>
#include <string>

#include "harness/system/file.hpp"
#include "solvers/paper/sector_table.hpp"

namespace trochoid::detail {

/// Throws std::runtime_error, naming the place, unless each cell has a row and no two rows overlap.
SectorTable read_table(File file);

/// `shkel`, `corrected`, or the path of a table file.
SectorTable load_table(const std::string& name_or_path);

/// In format 1 if it is of the paper's kind.
std::string table_csv(const SectorTable& table);

/// A border of a band: radii from 0 on, `inf` or `long`.
std::optional<double> parse_border(std::string_view text);
std::string border_text(double border);

/// Such as "a12", or unless the table is of the paper's kind "a12 from 0 to 4 radii".
std::string row_name(const SectorTable& table, const SectorTable::Row& row);

}  // namespace trochoid::detail
