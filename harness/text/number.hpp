// Numbers as people and spreadsheets write them, read the same way in every locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace trochoid::detail {

/// Which marks are known to be decimal in a file. It matters only for cells such as 1,234 and
/// 1.234, where the mark could also separate thousands.
struct DecimalMarks {
  bool point = true;
  bool comma = false;
};

enum class NumberKind { number, missing, ambiguous, malformed };

struct ParsedNumber {
  NumberKind kind = NumberKind::malformed;
  /// May be infinite or NaN, if the text says so.
  double value = 0;
};

ParsedNumber parse_number(std::string_view cell, DecimalMarks marks = {});

/// Such as pi, -3pi/4, 2*pi/3 or 0.5π.
std::optional<double> parse_multiple_of_pi(std::string_view cell);

/// Whether the cell is either of those.
bool is_numeric(std::string_view cell);

/// The mark that this cell shows beyond doubt to be decimal, if any.
std::optional<char> evident_decimal_mark(std::string_view cell);

/// The shortest text that reads back as exactly `value`. Nothing for a value that is not finite.
void append_number(std::string& text, double value);

}  // namespace trochoid::detail
