#include "harness/text/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/text/number.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

std::size_t character_count(const std::string& text) {
  return std::count_if(text.begin(), text.end(),
                       [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

}  // namespace

Entry::Entry(Number number)
    : text_(std::isfinite(number.value) ? fmt::format("{}", number.value) : "") {}

Entry decimals(double value, int count) {
  return std::isfinite(value) ? fmt::format("{:.{}f}", value, count) : "";
}

Entry digits(double value, int count) {
  return std::isfinite(value) ? fmt::format("{:.{}g}", value, count) : "";
}

bool aligns_right(const Table& table, std::size_t column) {
  return column > 0 && std::all_of(table.begin() + 1, table.end(), [&](const Row& row) {
           const std::string& text = row[column].text();
           return text.empty() || is_digit(text[0]) || (text[0] == '-' && !text.starts_with("--"));
         });
}

std::string aligned(const Table& table) {
  std::vector<std::string> lines(table.size());
  for (std::size_t column = 0; column < table[0].size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : table)
      width = std::max(width, character_count(printable(row[column].text())));
    const bool right = aligns_right(table, column);
    for (std::size_t row = 0; row < table.size(); ++row) {
      const std::string cell = printable(table[row][column].text());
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

}  // namespace trochoid::detail
