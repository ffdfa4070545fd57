#include "missions/point_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "harness/system/process.hpp"
#include "harness/text/text.hpp"
#include "missions/degrees.hpp"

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
        flags_(options.conventions),
        notation_(notation),
        columns_(reader_.numbers()),
        route_{.name = reader_.csv().name(), .has_altitudes = has(Term::z0)} {
    require_positions();
  }

  RouteFile read() && {
    settle_directions();
    note_columns();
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

  const std::string& header(std::size_t index) const { return reader_.csv().header()[index]; }

  bool is_geographic() const { return has(Term::lat) && has(Term::lon); }

  // The first column whose name suggests a latitude, or a longitude.
  std::optional<std::size_t> likely_column(Term term) const {
    if (const NumberColumn* column = reader_.column_of(term)) return column->index;
    const std::vector<std::string>& names = reader_.csv().header();
    const auto found = std::ranges::find(names, term, geographic_part);
    return found == names.end() ? std::nullopt : std::optional(found - names.begin());
  }

  // Empty unless both can be guessed.
  std::string flag_for_places() const {
    const auto lat = likely_column(Term::lat);
    const auto lon = likely_column(Term::lon);
    if (!lat || !lon) return "";
    return "--columns " + shell_word(fmt::format("lat={},lon={}", header(*lat), header(*lon)));
  }

  void require_positions() const {
    if (is_geographic() || (has(Term::x0) && has(Term::y0))) return;
    std::string_view missing = "x and y, or lat and lon";
    if (has(Term::lat) != has(Term::lon)) missing = has(Term::lat) ? "lon" : "lat";
    if (has(Term::x0) != has(Term::y0)) missing = has(Term::x0) ? "y" : "x";
    const std::string flag = flag_for_places();
    reader_.refuse_missing(missing, flag.empty()
                                        ? "Name them with --columns OURS=THEIRS,..., or if "
                                          "the file has no header, with --columns NAME,NAME,..."
                                        : "To fly its latitudes and longitudes, add " + flag);
  }

  bool exceeds_a_turn_in_radians(const NumberColumn& column) const {
    bool exceeds = false;
    reader_.for_each_row(reader_.csv().first_chunk(), [&](const CsvRow& row) {
      if (column.index >= row.cells.size()) return;
      exceeds = exceeds || std::abs(parse_number(row.cells[column.index]).value) > 6.3;
    });
    return exceeds;
  }

  // Beside latitudes, people write a heading or a course in compass degrees. A unit can say
  // radians, and so does --compass without --degrees, as for every direction, if the numbers allow
  // it.
  void settle_directions() {
    for (NumberColumn& column : columns_) {
      if (!is_direction(column.term)) continue;
      const auto& heading = reader_.columns().heading(column.index);
      if (is_geographic() && heading && heading->is_nautical) {
        const bool in_radians = flags_.compass && !exceeds_a_turn_in_radians(column);
        if (unqualified(column.unit, column.term).empty() && !in_radians)
          column.scale = default_scale(Dimension::angle, true);
        column.conventions.compass = true;
      }
      if (!likely_column(Term::lat)) continue;
      note(fmt::format(
          "read {} as {} in {}, {}", in_quotes(header(column.index)),
          column.term == Term::course0 ? "the track over the ground" : "the heading",
          column.scale == 1 ? "radians" : "degrees",
          column.conventions.compass ? "clockwise from north" : "counter-clockwise from east"));
    }
  }

  void note_columns() {
    std::vector<std::string> ignored;
    std::vector<std::string> rivals;
    for (std::size_t i = 0; i < reader_.csv().header().size(); ++i) {
      const auto& heading = reader_.columns().heading(i);
      const bool in_metres = heading && (heading->term == Term::x0 || heading->term == Term::y0);
      if (is_geographic() ? in_metres
                          : i == likely_column(Term::lat) || i == likely_column(Term::lon)) {
        rivals.push_back(in_quotes(header(i)));
      } else if (!reader_.columns().is_familiar(i)) {
        ignored.push_back(in_quotes(header(i)));
      }
    }
    if (!rivals.empty()) {
      const std::string flag = flag_for_places();
      route_.notes.push_back(
          fmt::format("warning: {}: used {}, and left out {}{}", route_.name,
                      is_geographic() ? "the latitudes and longitudes" : "x and y as metres",
                      fmt::join(rivals, " and "),
                      is_geographic() || flag.empty() ? "" : "; to fly those, add " + flag));
    }
    if (!ignored.empty()) {
      note(fmt::format("ignored {}; --columns {}=THEIRS,z=THEIRS names headings and altitudes",
                       fmt::join(ignored, ", "), is_geographic() ? "heading" : "psi"));
    }
    const NumberColumn* altitudes = reader_.column_of(Term::z0);
    const std::string datum = altitudes == nullptr ? "" : to_lower(altitudes->unit);
    if (datum.find("agl") != std::string::npos || datum.find("ground") != std::string::npos)
      note("altitudes are above the ground, which is taken to be level");
  }

  void note(std::string_view text) {
    route_.notes.push_back(fmt::format("{}: {}", route_.name, text));
  }

  // Degrees may come with their marks, which a plain number cannot have.
  void read_cell(const CsvRow& row, const NumberColumn& column, Terms& terms) const {
    const auto fault = reader_.read(row, column, terms);
    const std::string_view cell = row.cells[column.index];
    const auto refuse = [&](std::string_view reason) {
      throw std::runtime_error(reader_.csv().complaint(row, column.index, reason));
    };
    const bool is_place = is_lat_or_lon(column.term);
    const std::string unit = to_lower(column.unit);
    if (!fault && (unit == "dms" || unit == "ddm") &&
        terms[column.term] != std::trunc(terms[column.term]))
      refuse("it does not mark where the minutes begin, as 47°23.8' or 47 23.8 do");
    if (!fault) return;
    const bool has_mark = as_utf8(cell).find("°") != std::string::npos;
    if (fault->status != "malformed_number" ||
        !(is_place || (is_direction(column.term) && has_mark)))
      throw std::runtime_error(fault->message);
    try {
      const double scale = default_scale(Dimension::angle, !is_place);
      terms.set(column.term,
                column.conventions.standard(column.term, scale * parse_degrees(cell, column.term)));
    } catch (const std::invalid_argument& error) {
      refuse(error.what());
    }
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
      read_cell(row, column, terms);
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
    if (is_geographic()) put_on_plane(terms, source);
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
  Conventions flags_;
  PlaceNotation notation_;
  std::vector<NumberColumn> columns_;
  RouteFile route_;
};

}  // namespace

RouteFile read_point_table(TextSource source, const ReadOptions& options, PlaceNotation notation) {
  return PointTable(std::move(source), options, notation).read();
}

}  // namespace trochoid::detail
