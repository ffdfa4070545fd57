#include "harness/files/term_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <utility>

#include "harness/text/text.hpp"

namespace trochoid::detail {

std::optional<ValueFault> read_value(std::string_view text, Term term, double scale,
                                     Conventions conventions, DecimalMarks marks, Terms& terms) {
  const auto [kind, value] = parse_number(text, marks);
  if (kind == NumberKind::number) {
    terms.set(term, conventions.standard(term, value * scale));
    return std::nullopt;
  }
  if ((term == Term::psi1 || term == Term::course1) && to_lower(trim(text)) == "free") {
    terms.set(term, 0);
    terms.free_heading = true;
    return std::nullopt;
  }
  const bool angular =
      dimension_of(term) == Dimension::angle || dimension_of(term) == Dimension::turn_rate;
  const auto radians = angular ? parse_multiple_of_pi(text) : std::nullopt;
  if (radians && scale == 1 && !is_lat_or_lon(term)) {
    terms.set(term, conventions.standard(term, *radians));
    return std::nullopt;
  }
  terms.set(term, std::numeric_limits<double>::quiet_NaN());
  if (radians)
    return ValueFault{"ambiguous_number",
                      "a multiple of pi is in radians, but this is to be in degrees"};
  if (kind == NumberKind::missing) return ValueFault{"missing_value", "a number is missing"};
  if (kind == NumberKind::malformed) return ValueFault{"malformed_number", "this is not a number"};
  return ValueFault{"ambiguous_number",
                    "ambiguous: the mark could be decimal or separate thousands; write it without "
                    "grouping, or add a digit"};
}

TermReader::TermReader(TextSource source, const ReadOptions& options, Vocabulary vocabulary,
                       Term last)
    : csv_(
          std::move(source),
          [&](std::string_view heading) {
            const auto is_renamed = [&](const auto& names) {
              return plain_name(names.second) == plain_name(heading);
            };
            return is_known_heading(heading, vocabulary) || geographic_part(heading) ||
                   std::ranges::any_of(options.names.renamed, is_renamed);
          },
          options.names.in_order),
      columns_(csv_, options.names, vocabulary) {
  const Terms& flags = options.flags.terms;
  numbers_ = columns_.numbers(find_unit_row(), options.conventions, last,
                              flags.has(Term::climb_rate) || flags.has(Term::sink_rate));
  find_decimal_marks();
}

const NumberColumn* TermReader::column_of(Term term) const {
  const auto found = std::ranges::find(numbers_, term, &NumberColumn::term);
  return found == numbers_.end() ? nullptr : &*found;
}

void TermReader::for_each_row(const Chunk& chunk,
                              const std::function<void(const CsvRow&)>& visit) const {
  csv_.for_each_row(chunk, [&](const CsvRow& row) {
    if (row.line != unit_line_) visit(row);
  });
}

// Data loggers put units on a line of their own. Taking it for a bad row would ignore them.
std::vector<std::string> TermReader::find_unit_row() {
  std::vector<std::string> units;
  bool first = true;
  csv_.for_each_row(csv_.first_chunk(), [&](const CsvRow& row) {
    if (!std::exchange(first, false)) return;
    bool any_unit = false;
    for (std::size_t i = 0; i < std::min(row.cells.size(), csv_.header().size()); ++i) {
      const auto& heading = columns_.heading(i);
      if (!heading) continue;
      if (is_numeric(row.cells[i])) return;
      std::string bare = as_utf8(row.cells[i]);
      std::erase_if(bare, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
      const std::string unit = unqualified(bare, heading->term);
      any_unit = any_unit || is_unit(unit) || (unit.empty() && !trim(bare).empty());
    }
    if (!any_unit) return;
    unit_line_ = row.line;
    std::transform(row.cells.begin(), row.cells.end(), std::back_inserter(units), as_utf8);
  });
  return units;
}

void TermReader::find_decimal_marks() {
  constexpr int enough_evidence = 1000;
  int points = 0;
  int commas = 0;
  csv_.for_each_row(csv_.first_chunk(), [&](const CsvRow& row) {
    if (points + commas >= enough_evidence || check_width(row)) return;
    for (const NumberColumn& column : numbers_) {
      if (const auto mark = evident_decimal_mark(row.cells[column.index]))
        ++(*mark == '.' ? points : commas);
    }
  });
  // Without evidence, semicolons speak for decimal commas, and other delimiters for points.
  if (points + commas == 0) ++(csv_.delimiter() == ';' ? commas : points);
  marks_ = {commas == 0, points == 0};
}

std::optional<RowFault> TermReader::check_width(const CsvRow& row) const {
  const std::size_t width = csv_.header().size();
  std::size_t filled = row.cells.size();
  while (filled > width && trim(row.cells[filled - 1]).empty()) --filled;
  if (filled == width) return std::nullopt;
  const std::string hint =
      filled < width
          ? fmt::format("it ends before column {}", in_quotes(csv_.header()[filled]))
          : fmt::format(
                "{} is left over (is there a decimal comma, or a delimiter in unquoted text?)",
                in_quotes(as_utf8(row.cells[filled - 1])));
  return RowFault{"malformed_row", fmt::format("{}: the row has {} cells and the header {}; {}",
                                               csv_.place(row.line), filled, width, hint)};
}

std::optional<RowFault> TermReader::read(const CsvRow& row, const NumberColumn& column,
                                         Terms& terms) const {
  const auto fault = read_value(row.cells[column.index], column.term, column.scale,
                                column.conventions, marks_, terms);
  if (!fault) return std::nullopt;
  return RowFault{fault->status, csv_.complaint(row, column.index, fault->reason)};
}

void TermReader::refuse_missing(std::string_view names, std::string advice) const {
  const std::vector<std::string>& header = csv_.header();
  const auto is_geographic = [](std::string_view name) {
    return geographic_part(name).has_value();
  };
  if (advice.empty() && std::ranges::any_of(header, is_geographic) &&
      column_of(Term::x0) == nullptr && column_of(Term::lat) == nullptr &&
      column_of(Term::lon) == nullptr) {
    advice =
        "Latitudes and longitudes are not positions on a plane. Project them to metres east "
        "and north first, for example to UTM with PROJ's cs2cs or with pyproj";
  } else if (advice.empty()) {
    advice =
        std::ranges::any_of(header, is_numeric)
            ? "If the file has no header, name its columns in order with --columns NAME,NAME,..."
            : "Name a column with --columns OURS=THEIRS, or give its value with a flag";
  }
  throw std::runtime_error(fmt::format("{}: missing {}; {}. {}", csv_.header_place(), names,
                                       csv_.found_columns(), advice));
}

}  // namespace trochoid::detail
