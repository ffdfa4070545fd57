#include "report/table.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/core/text.hpp"

namespace trochoid::detail {

std::optional<Outcome> Entry::outcome() const {
  const auto* outcome = std::get_if<Outcome>(&content_);
  return outcome != nullptr ? std::optional(*outcome) : std::nullopt;
}

std::string Entry::text() const {
  if (const auto verdict = outcome()) return replace_all(name_of(*verdict), "_", " ");
  if (!is_number()) return std::get<std::string>(content_);
  const auto [value, rounding, count] = std::get<Number>(content_);
  if (!std::isfinite(value)) return "";
  if (rounding == Number::Rounding::decimals) return fmt::format("{:.{}f}", value, count);
  if (rounding == Number::Rounding::digits) return fmt::format("{:.{}g}", value, count);
  return fmt::format("{}", value);
}

TextTable printed(const Table& table) {
  TextTable text;
  for (const Row& row : table) {
    text.emplace_back();
    for (const Entry& entry : row) text.back().push_back(entry.text());
  }
  return text;
}

}  // namespace trochoid::detail
