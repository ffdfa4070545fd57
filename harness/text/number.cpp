#include "harness/text/number.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numbers>

#include "harness/text/encoding.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

constexpr auto npos = std::string_view::npos;

std::optional<double> parse_plain(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::invalid_argument || end != text.data() + text.size()) return std::nullopt;
  if (error == std::errc()) return value;
  const bool tiny = text.find("e-") != npos || text.find("E-") != npos ||
                    text.find_first_not_of("-0") == text.find('.');
  return (text[0] == '-' ? -1 : 1) * (tiny ? 0 : std::numeric_limits<double>::infinity());
}

// A number taken apart. Spaces and apostrophes between thousands have become '_'.
struct Spelling {
  std::string sign;
  std::string digits;
  std::string exponent;
};

Spelling take_apart(std::string_view cell) {
  std::string text = to_lower(trim(as_utf8(cell)));
  for (const char* minus : {"\u2212", "\u2013", "\u2012", "\u2010", "\u2011"})
    text = replace_all(text, minus, "-");
  text = replace_all(text, "_", "?");
  for (const char* gap : {" ", "'", "\u2019", "\u00a0", "\u2009", "\u202f"})
    text = replace_all(text, gap, "_");

  Spelling parts;
  if (text.starts_with('-')) parts.sign = "-";
  if (text.starts_with('-') || text.starts_with('+')) text.erase(0, 1);
  const std::size_t letter = std::min(text.find_first_of("ed"), text.size());
  parts.digits = text.substr(0, letter);
  if (letter < text.size()) parts.exponent = "e" + text.substr(letter + 1);
  return parts;
}

// One to three digits without a leading zero, then groups of three with one kind of mark.
bool is_grouped(std::string_view digits) {
  const std::size_t first = digits.find_first_of("_.,");
  if (first == 0 || first > 3 || digits[0] == '0' || (digits.size() - first) % 4 != 0) return false;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const bool at_mark = i >= first && (i - first) % 4 == 0;
    if (at_mark ? digits[i] != digits[first] : !is_digit(digits[i])) return false;
  }
  return true;
}

struct Mark {
  std::size_t at = npos;
  bool could_group = false;
};

Mark decimal_mark(const Spelling& parts) {
  const std::size_t last = parts.digits.find_last_of(".,");
  // A mark that appears twice can only separate thousands.
  if (last == npos || parts.digits.find(parts.digits[last]) != last) return {};
  return {last, parts.exponent.empty() && is_grouped(parts.digits)};
}

std::optional<double> assemble(const Spelling& parts, Mark mark) {
  std::string whole = parts.digits.substr(0, mark.at);
  if (is_grouped(whole)) std::erase_if(whole, [](char c) { return !is_digit(c); });
  if (whole.find_first_of("-.") != npos) return std::nullopt;
  const std::string fraction = mark.at == npos ? "" : "." + parts.digits.substr(mark.at + 1);
  return parse_plain(parts.sign + whole + fraction + parts.exponent);
}

bool means_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 8> words{"",     "na",   "n/a",  "#n/a",
                                                  "<na>", "null", "none", "-"};
  return std::find(words.begin(), words.end(), to_lower(trim(cell))) != words.end();
}

}  // namespace

ParsedNumber parse_number(std::string_view cell, DecimalMarks marks) {
  if (marks.point) {
    if (const auto value = parse_plain(cell)) return {NumberKind::number, *value};
  }
  if (means_missing(cell)) return {NumberKind::missing};
  const Spelling parts = take_apart(cell);
  const Mark mark = decimal_mark(parts);
  if (mark.could_group && !(parts.digits[mark.at] == '.' ? marks.point : marks.comma)) {
    return {NumberKind::ambiguous};
  }
  const auto value = assemble(parts, mark);
  return value ? ParsedNumber{NumberKind::number, *value} : ParsedNumber{NumberKind::malformed};
}

std::optional<double> parse_multiple_of_pi(std::string_view cell) {
  std::string text = replace_all(to_lower(as_utf8(trim(cell))), "π", "pi");
  text = replace_all(text, "\u2212", "-");
  const std::size_t at = text.find("pi");
  if (at == npos) return std::nullopt;
  const auto positive = [](std::string_view digits) -> std::optional<double> {
    const auto value = parse_plain(trim(digits));
    return value && *value >= 0 && std::isfinite(*value) ? value : std::nullopt;
  };

  std::string_view before = std::string_view(text).substr(0, at);
  const double sign = before.starts_with('-') ? -1 : 1;
  if (before.starts_with('-') || before.starts_with('+')) before.remove_prefix(1);
  before = trim(before);
  if (before.size() > 1 && before.ends_with('*')) before.remove_suffix(1);
  const auto factor = before.empty() ? 1 : positive(before);
  if (!factor) return std::nullopt;
  const double multiple = sign * *factor * std::numbers::pi;

  const std::string_view after = trim(std::string_view(text).substr(at + 2));
  if (after.empty()) return multiple;
  const auto operand = positive(after.substr(1));
  if (operand && after[0] == '*') return multiple * *operand;
  if (operand && after[0] == '/' && *operand > 0) return multiple / *operand;
  return std::nullopt;
}

bool is_numeric(std::string_view cell) {
  return parse_number(cell, {true, true}).kind == NumberKind::number ||
         parse_multiple_of_pi(cell).has_value();
}

std::optional<char> evident_decimal_mark(std::string_view cell) {
  const Spelling parts = take_apart(cell);
  const Mark mark = decimal_mark(parts);
  if (mark.at == npos || mark.could_group || !assemble(parts, mark)) return std::nullopt;
  return parts.digits[mark.at];
}

void append_number(std::string& text, double value) {
  if (!std::isfinite(value)) return;
  std::array<char, 32> digits;
  text.append(digits.data(),
              fmt::format_to(digits.data(), FMT_COMPILE("{}"), value) - digits.data());
}

}  // namespace trochoid::detail
