// Curves as points to join, close enough together at any zoom.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "explorer/query.hpp"

namespace trochoid::detail::exploring {

using Track = std::vector<std::array<double, 2>>;

/// Right to a fraction of a pixel in and around the window, and roughly elsewhere. A flight of
/// hundreds of circles is cut short, and one with a duration that cannot be flown has no points.
Track track_of(const Trajectory& trajectory, Frame frame, const std::optional<Window>& window);

}  // namespace trochoid::detail::exploring
