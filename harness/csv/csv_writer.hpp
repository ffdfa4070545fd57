#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include "harness/text/number.hpp"
#include "harness/text/table.hpp"

namespace trochoid::detail {

/// Appends text as one cell, quoted if need be. Text that a spreadsheet would run as a formula
/// gets an apostrophe in front.
void append_cell(std::string& csv, std::string_view text);

/// A cell's text without the apostrophe that `append_cell` may have added.
std::string_view without_formula_guard(std::string_view cell);

inline void append_cell(std::string& csv, double number) { append_number(csv, number); }
void append_cell(std::string& csv, std::integral auto count) { csv += std::to_string(count); }

template <class First, class... Others>
void append_cells(std::string& csv, const First& first, const Others&... others) {
  append_cell(csv, first);
  ((csv += ',', append_cell(csv, others)), ...);
}

template <class... Cells>
void append_row(std::string& csv, const Cells&... cells) {
  append_cells(csv, cells...);
  csv += '\n';
}

std::string as_csv(const Table& table);

}  // namespace trochoid::detail
