#pragma once

#include "harness/files/term_reader.hpp"
#include "missions/route_file.hpp"

namespace trochoid::detail {

/// Reads at least two points from a table, a TSPLIB file or a mission, which it tells apart by
/// their content. The flags in `options` state the aircraft and the wind, validly. Only a
/// mission can be flown `from_home`.
RouteFile read_route(TextSource source, const ReadOptions& options, bool from_home = false);

}  // namespace trochoid::detail
