#include "cli/flight_output.hpp"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "cli/messages.hpp"
#include "cli/options.hpp"

namespace trochoid::cli {

void FlightOutput::add_to(CLI::App& command, const std::string& plot_help) {
  add_output_option(command, path);
  command
      .add_option("--waypoints", waypoints,
                  "Print t,x,y,z,psi every STEP: seconds (2), or metres over the ground (50m)")
      ->type_name("STEP");
  command.add_option("--plot", plot, plot_help + " to a .svg, .png or .pdf file")
      ->type_name("FILE");
}

std::optional<detail::WaypointStep> FlightOutput::step() const {
  return waypoints ? std::optional(detail::WaypointStep(*waypoints)) : std::nullopt;
}

void FlightOutput::write_plot(const detail::Figure& figure) const {
  const std::string file = plot.value_or("");
  if (std::filesystem::weakly_canonical(file) == std::filesystem::weakly_canonical(path))
    throw std::invalid_argument("--plot and --output name the same file");
  detail::write_file(file, draw(figure, detail::drawable_format(file)));
}

void warn_of_idle_rates(detail::ProblemColumns columns) {
  const auto is_rate = [&](const detail::FurtherTerm& term) {
    return columns.has(term) && term.dimension == detail::Dimension::speed;
  };
  if (!columns.altitude && std::ranges::any_of(detail::further_terms, is_rate))
    complain("warning: no altitudes are given, so the climb and sink rates change nothing");
}

}  // namespace trochoid::cli
