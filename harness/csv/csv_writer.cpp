#include "harness/csv/csv_writer.hpp"

#include <algorithm>

#include "harness/csv/records.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// Looks past apostrophes, so that text which begins with one survives being written and read.
bool looks_like_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("' "), text.size()));
  if (text.empty() || std::string_view("=+-@\t\r").find(text[0]) == std::string_view::npos)
    return false;
  const bool signed_number = (text[0] == '+' || text[0] == '-') &&
                             text.find_first_not_of("0123456789.", 1) == std::string_view::npos;
  return !signed_number;
}

bool needs_quotes(std::string_view text) {
  const auto special = [](char c) {
    return c == ',' || c == ';' || c == '"' || c == '\t' || c == '\r' || c == '\n';
  };
  return std::any_of(text.begin(), text.end(), special) || trim(text).size() != text.size() ||
         comment_mark(text) > 0;
}

}  // namespace

void append_cell(std::string& csv, std::string_view text) {
  const std::string_view guard = looks_like_formula(text) ? "'" : "";
  if (needs_quotes(text)) {
    csv.append("\"").append(guard).append(replace_all(text, "\"", "\"\"")).append("\"");
  } else {
    csv.append(guard).append(text);
  }
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && looks_like_formula(cell) ? cell.substr(1) : cell;
}

std::string as_csv(const Table& table) {
  std::string csv;
  for (const auto& row : table) {
    for (const Entry& cell : row) {
      append_cell(csv, cell.text());
      csv += &cell == &row.back() ? '\n' : ',';
    }
  }
  return csv;
}

}  // namespace trochoid::detail
