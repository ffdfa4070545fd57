// Where `solve` and `route` put their result: solution rows or waypoints, and a plot.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

#include "harness/files/problem_reader.hpp"
#include "harness/files/waypoint_writer.hpp"
#include "report/figures/gnuplot.hpp"

namespace trochoid::cli {

struct FlightOutput {
  std::string path;
  std::optional<std::string> waypoints;
  std::optional<std::string> plot;

  /// --output, --waypoints and --plot.
  void add_to(CLI::App& command, const std::string& plot_help);

  std::optional<detail::WaypointStep> step() const;
  void write_plot(const detail::Figure& figure) const;
};

/// Says so if there is a climb or sink rate and no altitude for it to limit.
void warn_of_idle_rates(detail::ProblemColumns columns);

}  // namespace trochoid::cli
