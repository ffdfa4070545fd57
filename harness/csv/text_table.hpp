#pragma once

#include <string>
#include <vector>

namespace trochoid::detail {

/// Cells of text. The first row is the header.
using TextTable = std::vector<std::vector<std::string>>;

/// Whether every cell below the header begins like a number, so that the column aligns right.
bool is_numeric_column(const TextTable& table, std::size_t column);

/// In columns, for a terminal.
std::string aligned(const TextTable& table);

std::string as_csv(const TextTable& table);

}  // namespace trochoid::detail
