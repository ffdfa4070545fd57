#include "harness/files/waypoint_writer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <stdexcept>

#include "harness/csv/csv_writer.hpp"
#include "harness/running/parallel.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {

WaypointStep::WaypointStep(std::string text)
    : text_(std::move(text)), in_metres_(text_.ends_with('m')) {
  const bool has_unit = in_metres_ || text_.ends_with('s');
  const auto [kind, size] = parse_number(text_.substr(0, text_.size() - (has_unit ? 1 : 0)));
  if (kind != NumberKind::number) refuse("write seconds as 2 or 2s, and metres as 50m");
  if (!(size > 0) || !std::isfinite(size)) refuse("the step must be a positive number");
  size_ = size;
}

std::vector<State> WaypointStep::along(const Trajectory& trajectory) const {
  try {
    return in_metres_ ? trajectory.waypoints_by_distance(size_)
                      : trajectory.waypoints_by_time(size_);
  } catch (const std::invalid_argument& error) {
    refuse(error.what());
  }
}

std::vector<State> WaypointStep::along(std::span<const Trajectory> legs) const {
  constexpr double whole_turn = 2 * std::numbers::pi;
  std::vector<State> states;
  for (const Trajectory& leg : legs) {
    State join{0, leg.problem().start};
    if (!states.empty()) {
      join = states.back();
      states.pop_back();
    }
    const double turns = std::rint((join.pose.heading - leg.problem().start.heading) / whole_turn);
    for (State state : along(leg)) {
      state.time += join.time;
      state.pose.heading += turns * whole_turn;
      states.push_back(state);
    }
    if (states.size() > limits::max_waypoints)
      refuse(fmt::format("the route would have more than {} waypoints", limits::max_waypoints));
  }
  return states;
}

void WaypointStep::refuse(std::string_view reason) const {
  throw std::invalid_argument(fmt::format("--waypoints {}: {}", in_quotes(text_), reason));
}

std::string waypoint_header(bool with_id, std::string_view further_columns) {
  return fmt::format("{}t,x,y,z,psi{}\n", with_id ? "id," : "", further_columns);
}

void write_waypoints(const Output& output, std::span<const State> states,
                     const std::optional<std::string>& id, const FurtherCells& further_cells) {
  constexpr std::size_t block_size = 4096;
  std::string first_cell;
  if (id) append_cells(first_cell, *id, "");
  const auto rows_of = [&](IndexRange block) {
    std::string csv;
    for (const State& state : states.subspan(block.begin, block.size())) {
      csv += first_cell;
      append_cells(csv, state.time, state.pose.x, state.pose.y, state.altitude, state.pose.heading);
      if (further_cells) further_cells(csv, state);
      csv += '\n';
    }
    return csv;
  };
  if (states.size() <= block_size) return output.write(rows_of({0, states.size()}));
  map_blocks({0, states.size()}, block_size, rows_of,
             [&](const std::string& csv) { output.write(csv); });
}

}  // namespace trochoid::detail
