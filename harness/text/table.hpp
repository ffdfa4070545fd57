// A table for a terminal, a CSV file or a report.
#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace trochoid::detail {

/// A number to be printed in full. A bare double does not make a cell, so that none goes unrounded
/// by oversight.
struct Number {
  double value;
};

/// One cell. A number that is not finite leaves it empty.
class Entry {
 public:
  Entry() = default;
  Entry(const std::convertible_to<std::string_view> auto& text) : text_(std::string_view(text)) {}
  Entry(std::integral auto count) : text_(std::to_string(count)) {}
  Entry(Number number);

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// With this many digits after the point.
Entry decimals(double value, int count);

/// With at most this many significant digits.
Entry digits(double value, int count);

using Row = std::vector<Entry>;
/// The first row is the header.
using Table = std::vector<Row>;

/// Whether every cell below the header begins like a number.
bool aligns_right(const Table& table, std::size_t column);

/// In columns, for a terminal.
std::string aligned(const Table& table);

}  // namespace trochoid::detail
