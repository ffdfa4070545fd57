// A table whose numbers stay numbers until it is printed.
#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "harness/csv/text_table.hpp"
#include "report/claim.hpp"

namespace trochoid::detail {

struct Number {
  enum class Rounding { none, decimals, digits };

  double value;
  Rounding rounding = Rounding::none;
  int count = 0;
};

/// Printed with this many digits after the point.
constexpr Number decimals(double value, int count) {
  return {value, Number::Rounding::decimals, count};
}

/// Printed with at most this many significant digits.
constexpr Number digits(double value, int count) {
  return {value, Number::Rounding::digits, count};
}

/// One cell: text, a number, a verdict, or nothing.
class Entry {
 public:
  Entry() = default;
  Entry(const std::convertible_to<std::string_view> auto& text) : content_(std::string(text)) {}
  Entry(std::integral auto count) : content_(decimals(static_cast<double>(count), 0)) {}
  Entry(Number number) : content_(number) {}
  Entry(Outcome outcome) : content_(outcome) {}

  bool is_number() const { return std::holds_alternative<Number>(content_); }
  std::optional<Outcome> outcome() const;
  /// Empty for a number that is not finite.
  std::string text() const;

 private:
  std::variant<std::string, Number, Outcome> content_;
};

using Row = std::vector<Entry>;
/// The first row is the header.
using Table = std::vector<Row>;

TextTable printed(const Table& table);

inline std::string as_csv(const Table& table) { return as_csv(printed(table)); }

}  // namespace trochoid::detail
