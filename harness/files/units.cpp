#include "harness/files/units.hpp"

#include <array>
#include <map>
#include <numbers>

#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double foot = 0.3048;
constexpr double mile = 1609.344;
constexpr double nautical_mile = 1852;

struct Unit {
  Dimension dimension;
  double scale;
  std::string_view spellings;
};

constexpr std::array units{
    Unit{Dimension::length, 1, "m metre metres meter meters"},
    Unit{Dimension::length, 1000, "km"},
    Unit{Dimension::length, 0.01, "cm"},
    Unit{Dimension::length, 0.001, "mm"},
    Unit{Dimension::length, foot, "ft foot feet"},
    Unit{Dimension::length, mile, "mi"},
    Unit{Dimension::length, nautical_mile, "nmi nm"},
    Unit{Dimension::angle, 1, "rad radian radians"},
    Unit{Dimension::angle, degree, "deg degree degrees degs ° º"},
    Unit{Dimension::speed, 1, "m/s mps"},
    Unit{Dimension::speed, 1 / 3.6, "km/h kmh kph"},
    Unit{Dimension::speed, nautical_mile / 3600, "kt kts kn knot knots"},
    Unit{Dimension::speed, mile / 3600, "mph mi/h"},
    Unit{Dimension::speed, foot, "ft/s fps"},
    Unit{Dimension::speed, foot / 60, "ft/min fpm"},
    Unit{Dimension::turn_rate, 1, "rad/s radps"},
    Unit{Dimension::turn_rate, degree, "deg/s dps °/s"},
    Unit{Dimension::curvature, 1, "1/m /m m^-1 rad/m"},
    Unit{Dimension::curvature, 0.001, "1/km /km"},
    Unit{Dimension::curvature, 1 / foot, "1/ft /ft"},
    Unit{Dimension::time, 1, "s sec second seconds"},
    Unit{Dimension::time, 0.001, "ms"},
    Unit{Dimension::time, 60, "min"},
    Unit{Dimension::time, 3600, "h"},
};

const Unit* find_unit(std::string_view text) {
  // Names that must be identifiers spell m/s as m_s or m_per_s.
  std::string spelling = "_" + replace_all(replace_all(to_lower(trim(text)), " / ", "/"), " ", "_");
  spelling = replace_all(replace_all(spelling, "_per_", "_/").substr(1), "_/", "/");
  spelling = replace_all(replace_all(spelling, "_", "/"), "/sec", "/s");
  static const auto by_spelling = [] {
    std::map<std::string, const Unit*> index;
    for (const Unit& unit : units) {
      for (const std::string& known : split(unit.spellings, " ")) index[known] = &unit;
    }
    return index;
  }();
  const auto found = by_spelling.find(spelling);
  return found == by_spelling.end() ? nullptr : found->second;
}

}  // namespace

std::optional<double> unit_scale(std::string_view unit, Dimension dimension) {
  const Unit* found = find_unit(unit);
  if (found == nullptr || found->dimension != dimension) return std::nullopt;
  return found->scale;
}

bool is_unit(std::string_view text) { return find_unit(text) != nullptr; }

std::string known_units(Dimension dimension) {
  std::string names;
  for (const Unit& unit : units) {
    if (unit.dimension == dimension)
      names += (names.empty() ? "" : ", ") + split(unit.spellings, " ")[0];
  }
  return names;
}

double default_scale(Dimension dimension, bool degrees) {
  return degrees && (dimension == Dimension::angle || dimension == Dimension::turn_rate) ? degree
                                                                                         : 1;
}

}  // namespace trochoid::detail
