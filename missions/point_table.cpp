#include "missions/point_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

bool is_direction(Term term) { return term == Term::psi0 || term == Term::course0; }

bool is_free(std::string_view cell) {
  const auto [kind, value] = parse_number(cell);
  // NumPy and MATLAB have no empty cell, and write NaN.
  return kind == NumberKind::missing || (kind == NumberKind::number && std::isnan(value)) ||
         to_lower(trim(cell)) == "free";
}

bool ends_the_points(const CsvRow& row) {
  const std::string_view first = trim(row.cells[0]);
  return row.cells.size() == 1 && (first == "EOF" || first.ends_with("_SECTION"));
}

class PointTable {
 public:
  PointTable(TextSource source, const ReadOptions& options, PlaceNotation notation)
      : reader_(std::move(source), options, Vocabulary::points, Term::course0),
        aircraft_(options.flags.terms),
        notation_(notation),
        columns_(reader_.numbers()),
        route_{.name = reader_.csv().name(), .has_altitudes = has(Term::z0)} {
    keep_degrees_from_being_metres();
    if (has(Term::lat) && has(Term::lon)) return;
    if (has(Term::x0) != has(Term::y0)) reader_.refuse_missing(has(Term::x0) ? "y" : "x");
    if (has(Term::x0)) return;
    if (has(Term::lat) != has(Term::lon)) reader_.refuse_missing(has(Term::lat) ? "lon" : "lat");
    reader_.refuse_missing("x and y, or lat and lon");
  }

  RouteFile read() && {
    note_ignored_columns();
    bool ended = false;
    while (const auto chunk = reader_.next_chunk()) {
      reader_.for_each_row(*chunk, [&](const CsvRow& row) {
        if (!ended && ends_the_points(row)) ended = true;
        if (!ended) add_point(row);
      });
    }
    return std::move(route_);
  }

 private:
  bool has(Term term) const {
    return std::ranges::find(columns_, term, &NumberColumn::term) != columns_.end();
  }

  // --columns x=lon,y=lat does not make metres of them.
  void keep_degrees_from_being_metres() {
    for (NumberColumn& column : columns_) {
      if (column.term != Term::x0 && column.term != Term::y0) continue;
      const auto own = parse_heading(reader_.csv().header()[column.index], Vocabulary::points);
      if (own && is_lat_or_lon(own->term) && own->unit.empty()) column.term = own->term;
    }
  }

  void note_ignored_columns() {
    std::vector<std::string> ignored;
    for (std::size_t i = 0; i < reader_.csv().header().size(); ++i) {
      if (!reader_.columns().is_familiar(i))
        ignored.push_back(in_quotes(reader_.csv().header()[i]));
    }
    if (ignored.empty()) return;
    route_.notes.push_back(
        fmt::format("{}: ignored {}; --columns psi=THEIRS,z=THEIRS names headings and altitudes",
                    route_.name, fmt::join(ignored, ", ")));
  }

  Terms terms_in(const CsvRow& row) const {
    // People leave out the delimiter before a last cell that is empty.
    const std::size_t width = reader_.csv().header().size();
    const bool ends_before_heading =
        row.cells.size() + 1 == width && std::ranges::any_of(columns_, [&](const auto& column) {
          return is_direction(column.term) && column.index + 1 == width;
        });
    if (const auto fault = reader_.check_width(row); fault && !ends_before_heading)
      throw std::runtime_error(fault->message);

    Terms terms = aircraft_;
    for (const NumberColumn& column : columns_) {
      if (is_direction(column.term) &&
          (column.index == row.cells.size() || is_free(row.cells[column.index])))
        continue;
      if (const auto fault = reader_.read(row, column, terms))
        throw std::runtime_error(fault->message);
    }
    return terms;
  }

  // A direction at a place counts from true north there.
  void put_on_plane(Terms& terms, const std::string& source) {
    const auto degrees = [&](Term term) {
      if (notation_ == PlaceNotation::degrees) return terms[term];
      const double whole = std::trunc(terms[term]);
      return whole + (terms[term] - whole) * 100 / 60;
    };
    const auto [x, y, north] = route_.project({degrees(Term::lat), degrees(Term::lon)}, source);
    terms.set(Term::x0, x);
    terms.set(Term::y0, y);
    for (const Term direction : {Term::psi0, Term::course0}) {
      if (terms.has(direction)) terms.set(direction, terms[direction] + north);
    }
  }

  void add_point(const CsvRow& row) {
    std::string source = fmt::format("line {}", row.line);
    Terms terms = terms_in(row);
    if (terms.has(Term::lat) && terms.has(Term::lon)) put_on_plane(terms, source);
    // As a flight to its own position, the point is checked and a track becomes a heading.
    terms.set(Term::x1, terms[Term::x0]);
    terms.set(Term::y1, terms[Term::y0]);
    terms.set(Term::z1, terms[Term::z0]);
    const auto [request, fault] = resolve(terms, Scope::flights);
    if (fault) {
      const NumberColumn* column = reader_.column_of(fault->term);
      if (column == nullptr) route_.refuse(source, std::string(fault->reason));
      throw std::runtime_error(reader_.csv().complaint(row, column->index, fault->reason));
    }
    const Pose& pose = request.problem.start;
    RoutePoint point{pose.x, pose.y, {}, request.problem.start_altitude};
    if (terms.has_any(is_direction)) point.heading = pose.heading;
    route_.add(point, std::move(source));
  }

  TermReader reader_;
  Terms aircraft_;
  PlaceNotation notation_;
  std::vector<NumberColumn> columns_;
  RouteFile route_;
};

}  // namespace

RouteFile read_point_table(TextSource source, const ReadOptions& options, PlaceNotation notation) {
  return PointTable(std::move(source), options, notation).read();
}

}  // namespace trochoid::detail
