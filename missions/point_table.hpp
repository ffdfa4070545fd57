// Points in rows: x, y or lat, lon, and optionally psi (empty where it is free) and z.
#pragma once

#include <cstdint>

#include "harness/files/term_reader.hpp"
#include "missions/route_file.hpp"

namespace trochoid::detail {

enum class PlaceNotation : std::uint8_t {
  degrees,
  /// As in TSPLIB, where 38.24 is 38 degrees and 24 minutes.
  degrees_and_minutes,
};

/// The rows end with the file, or as TSPLIB's do: at EOF, or at the name of another section.
RouteFile read_point_table(TextSource source, const ReadOptions& options,
                           PlaceNotation notation = PlaceNotation::degrees);

}  // namespace trochoid::detail
