#include "harness/files/route_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/core/text.hpp"

namespace trochoid::detail {
namespace {

bool is_direction(Term term) { return term == Term::psi0 || term == Term::course0; }

bool is_free(std::string_view cell) {
  const auto [kind, value] = parse_number(cell);
  // NumPy and MATLAB have no empty cell, and write NaN.
  return kind == NumberKind::missing || (kind == NumberKind::number && std::isnan(value)) ||
         to_lower(trim(cell)) == "free";
}

RoutePoint read_point(const TermReader& reader, const CsvRow& row, Terms terms) {
  // People leave out the delimiter before a last cell that is empty.
  const std::size_t width = reader.csv().header().size();
  const bool ends_before_heading = row.cells.size() + 1 == width &&
                                   std::ranges::any_of(reader.numbers(), [&](const auto& column) {
                                     return is_direction(column.term) && column.index + 1 == width;
                                   });
  if (const auto fault = reader.check_width(row); fault && !ends_before_heading)
    throw std::runtime_error(fault->message);

  for (const NumberColumn& column : reader.numbers()) {
    if (is_direction(column.term) &&
        (column.index == row.cells.size() || is_free(row.cells[column.index])))
      continue;
    if (const auto fault = reader.read(row, column, terms))
      throw std::runtime_error(fault->message);
  }
  // As a flight to its own position, the point is checked and a track becomes a heading.
  terms.set(Term::x1, terms[Term::x0]);
  terms.set(Term::y1, terms[Term::y0]);
  terms.set(Term::z1, terms[Term::z0]);
  const auto [request, fault] = resolve(terms, Scope::flights);
  if (fault)
    throw std::runtime_error(
        reader.csv().complaint(row, reader.column_of(fault->term)->index, fault->reason));
  const Pose& pose = request.problem.start;
  return {pose.x, pose.y, terms.has_any(is_direction) ? std::optional(pose.heading) : std::nullopt,
          request.problem.start_altitude};
}

}  // namespace

RouteFile read_route(File file, const ReadOptions& options) {
  TermReader reader(std::move(file), options, Vocabulary::points, Term::course0);
  const bool has_x = reader.column_of(Term::x0) != nullptr;
  const bool has_y = reader.column_of(Term::y0) != nullptr;
  if (!has_x || !has_y) reader.refuse_missing(has_x ? "y" : has_y ? "x" : "x and y");

  RouteFile route{reader.csv().name(), {}, {}, reader.column_of(Term::z0) != nullptr};
  for (std::size_t i = 0; i < reader.csv().header().size(); ++i) {
    if (!reader.columns().is_familiar(i))
      route.ignored.push_back(in_quotes(reader.csv().header()[i]));
  }
  while (const auto chunk = reader.next_chunk()) {
    reader.for_each_row(*chunk, [&](const CsvRow& row) {
      route.points.push_back(read_point(reader, row, options.flags.terms));
      route.lines.push_back(row.line);
    });
  }
  if (route.points.size() < 2) {
    throw std::runtime_error(fmt::format("{}: a route needs at least two points, and this has {}",
                                         route.name, route.points.size()));
  }
  return route;
}

std::vector<std::string> route_warnings(const RouteFile& route, double radius) {
  std::vector<std::string> warnings;
  if (!route.ignored.empty()) {
    warnings.push_back(
        fmt::format("{}: ignored {}; --columns psi=THEIRS,z=THEIRS names headings and altitudes",
                    route.name, fmt::join(route.ignored, ", ")));
  }
  const RoutePoint& first = route.points.front();
  const auto is_close = [&](const RoutePoint& point) {
    return std::hypot(point.x - first.x, point.y - first.y) < std::min(2.0, radius / 10);
  };
  const double farthest = std::max(std::abs(first.x), std::abs(first.y));
  if (farthest >= 2 && farthest <= 180 && std::ranges::all_of(route.points, is_close)) {
    warnings.push_back(fmt::format(
        "warning: the points of {} lie within a tenth of a radius of each other; if x and y are "
        "longitudes and latitudes, project them to metres first",
        route.name));
  }
  return warnings;
}

}  // namespace trochoid::detail
