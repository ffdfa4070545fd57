#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "solvers/flight/terms.hpp"

namespace trochoid::detail {

/// What one of the unit is in SI, if it measures that dimension.
std::optional<double> unit_scale(std::string_view unit, Dimension dimension);

/// Whether it is a unit of any dimension.
bool is_unit(std::string_view text);

/// The usual spellings, for messages.
std::string known_units(Dimension dimension);

/// The scale of a number that names no unit.
double default_scale(Dimension dimension, bool degrees);

}  // namespace trochoid::detail
