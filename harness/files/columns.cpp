#include "harness/files/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/core/text.hpp"

namespace trochoid::detail {
namespace {

std::optional<Term> term_named(std::string_view text) {
  static const auto names = [] {
    std::array<std::string, term_count> plain;
    for (std::size_t i = 0; i < term_count; ++i)
      plain[i] = plain_name(name_of(static_cast<Term>(i)));
    return plain;
  }();
  const auto* found = std::find(names.begin(), names.end(), plain_name(text));
  if (found == names.end()) return std::nullopt;
  return static_cast<Term>(found - names.begin());
}

std::string bare_unit(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" _./,:-(["), text.size()));
  text = text.substr(0, text.find_last_not_of(" _.)]") + 1);
  if (to_lower(text).starts_with("in ") || to_lower(text).starts_with("in_")) text.remove_prefix(3);
  // R turns m/s into m.s.
  return replace_all(text, ".", "/");
}

[[noreturn]] void refuse_column(const CsvReader& csv, std::size_t index, std::string_view reason) {
  throw std::runtime_error(
      fmt::format("{}, column {}: {}", csv.header_place(), in_quotes(csv.header()[index]), reason));
}

[[noreturn]] void refuse_repeat(const CsvReader& csv, std::size_t first, std::size_t second) {
  refuse_column(csv, second,
                fmt::format("column {} repeats column {}, {}; remove or rename one", second + 1,
                            first + 1, in_quotes(csv.header()[first])));
}

double scale_of(const CsvReader& csv, std::size_t index, Dimension dimension,
                const std::vector<std::string>& units, bool degrees) {
  std::optional<double> scale;
  for (const std::string& unit : units) {
    if (unit.empty()) continue;
    const auto stated = unit_scale(unit, dimension);
    if (!stated)
      refuse_column(
          csv, index,
          fmt::format("the unit {} is not one of {}", in_quotes(unit), known_units(dimension)));
    if (scale && scale != stated)
      refuse_column(csv, index, "the line of units below contradicts it");
    scale = stated;
  }
  const double assumed = default_scale(dimension, degrees);
  if (scale && assumed != 1 && *scale != assumed)
    refuse_column(csv, index, "its unit contradicts --degrees");
  return scale.value_or(assumed);
}

}  // namespace

std::string plain_name(std::string_view heading) {
  std::string name = to_lower(heading);
  std::erase_if(name,
                [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.' || c == '\n'; });
  return replace_all(replace_all(name, "ψ", "psi"), "\u00a0", "");
}

std::optional<std::size_t> find_column(const CsvReader& csv, std::string_view name) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < csv.header().size(); ++i) {
    if (plain_name(csv.header()[i]) != name) continue;
    if (found) refuse_repeat(csv, *found, i);
    found = i;
  }
  return found;
}

std::optional<TermHeading> parse_heading(std::string_view heading) {
  constexpr std::size_t longest_name = 14;
  // The longest beginning that names a term. The rest can only be a unit.
  for (std::size_t size = std::min(heading.size(), longest_name); size > 0; --size) {
    const auto term = term_named(heading.substr(0, size));
    if (!term) continue;
    const std::string_view rest = trim(heading.substr(size));
    const std::string unit = bare_unit(rest);
    const bool bracketed = rest.starts_with('(') || rest.starts_with('[');
    return TermHeading{*term, unit,
                       !unit.empty() && !bracketed && !unit_scale(unit, dimension_of(*term))};
  }
  return std::nullopt;
}

std::vector<NumberColumn> number_columns(const CsvReader& csv,
                                         const std::vector<std::string>& unit_row,
                                         Conventions conventions, Term last) {
  std::vector<NumberColumn> columns;
  // Doubtful names come second. They are ignored, unless that would silently drop an altitude.
  for (const bool doubtful : {false, true}) {
    for (std::size_t i = 0; i < csv.header().size(); ++i) {
      const auto heading = parse_heading(csv.header()[i]);
      if (!heading || heading->term > last || heading->doubtful != doubtful) continue;
      const Term term = conventions.meaning_of(heading->term);
      const auto earlier = std::find_if(columns.begin(), columns.end(),
                                        [&](const NumberColumn& c) { return c.term == term; });
      if (doubtful && (earlier != columns.end() || (term != Term::z0 && term != Term::z1)))
        continue;
      if (earlier != columns.end()) refuse_repeat(csv, earlier->index, i);
      const std::string below = i < unit_row.size() ? bare_unit(unit_row[i]) : "";
      columns.push_back(
          {i, term,
           scale_of(csv, i, dimension_of(term), {heading->unit, below}, conventions.degrees)});
    }
  }
  return columns;
}

}  // namespace trochoid::detail
