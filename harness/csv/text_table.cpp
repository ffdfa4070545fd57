#include "harness/csv/text_table.hpp"

#include <algorithm>

#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"

namespace trochoid::detail {
namespace {

std::size_t character_count(const std::string& text) {
  return std::count_if(text.begin(), text.end(),
                       [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

}  // namespace

bool is_numeric_column(const TextTable& table, std::size_t column) {
  return column > 0 && std::all_of(table.begin() + 1, table.end(), [&](const auto& row) {
           return row[column].empty() || is_digit(row[column][0]) || row[column][0] == '-';
         });
}

std::string aligned(const TextTable& table) {
  std::vector<std::string> lines(table.size());
  for (std::size_t column = 0; column < table[0].size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : table) width = std::max(width, character_count(printable(row[column])));
    const bool right = is_numeric_column(table, column);
    for (std::size_t row = 0; row < table.size(); ++row) {
      const std::string cell = printable(table[row][column]);
      const std::string padding(width - character_count(cell), ' ');
      lines[row] += right ? padding + cell : cell + padding;
      lines[row] += "  ";
    }
  }
  std::string text;
  for (const std::string& line : lines)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  return text;
}

std::string as_csv(const TextTable& table) {
  std::string csv;
  for (const auto& row : table) {
    for (const std::string& cell : row) {
      append_cell(csv, cell);
      csv += &cell == &row.back() ? '\n' : ',';
    }
  }
  return csv;
}

}  // namespace trochoid::detail
