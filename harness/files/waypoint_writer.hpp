// Waypoint files: t,x,y,z,psi, after an id where a file holds several flights.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/system/file.hpp"
#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// The value of --waypoints: seconds as 2 or 2s, or metres over the ground as 50m. Everything here
/// throws std::invalid_argument, naming the flag.
class WaypointStep {
 public:
  explicit WaypointStep(std::string text);

  std::vector<State> along(const Trajectory& trajectory) const;
  /// One leg after another. The steps begin anew with each, while time and heading run on.
  std::vector<State> along(std::span<const Trajectory> legs) const;

 private:
  [[noreturn]] void refuse(std::string_view reason) const;

  std::string text_;
  bool in_metres_;
  double size_ = 0;
};

std::string waypoint_header(bool with_id, std::string_view further_columns = {});

/// Appends a waypoint's cells for further columns, each after a comma. Threads call it at once.
using FurtherCells = std::function<void(std::string& csv, const State& state)>;
void write_waypoints(const Output& output, std::span<const State> states,
                     const std::optional<std::string>& id = {},
                     const FurtherCells& further_cells = {});

}  // namespace trochoid::detail
