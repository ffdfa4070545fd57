#include "harness/files/waypoint_writer.hpp"

#include "harness/core/parallel.hpp"
#include "harness/csv/csv_writer.hpp"

namespace trochoid::detail {

void write_waypoints(const Output& output, std::span<const State> states) {
  const auto rows_of = [&](IndexRange block) {
    std::string csv;
    for (const auto& [time, pose, altitude] : states.subspan(block.begin, block.size())) {
      append_row(csv, time, pose.x, pose.y, altitude, pose.heading);
    }
    return csv;
  };
  output.write("t,x,y,z,psi\n");
  map_blocks({0, states.size()}, 4096, rows_of, [&](const std::string& csv) { output.write(csv); });
}

}  // namespace trochoid::detail
