// What the names in a header mean.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "harness/files/terms.hpp"

namespace trochoid::detail {

/// Letters and digits alone, in lower case, so that "Wind X", "wind.x" and "windX" are one name.
std::string plain_name(std::string_view heading);

/// A unit without the brackets or other marks around it.
std::string bare_unit(std::string_view text);

enum class Vocabulary : std::uint8_t {
  problems,
  /// The same where the poses are numbered 1 and 2, so that x1 is the start's.
  problems_from_one,
  /// A route's points, which are read as starts.
  points,
  /// A solver's waypoints: the same with a time, and without latitudes.
  waypoints,
};

struct TermHeading {
  /// Of two columns for one thing, the surer counts and the other is ignored.
  enum class Sureness : std::uint8_t {
    own_name,
    /// One that others use, such as start_theta or kmax.
    usual_name,
    /// Text follows the name without brackets, and is no unit for it: perhaps another column.
    doubtful,
  };

  Term term;
  std::string unit;
  Sureness sureness = Sureness::own_name;
  /// A navigator's word for a direction, such as heading or course, where psi is a geometer's.
  bool is_nautical = false;
};

/// Reads "psi0", "th0 (deg)", "psi0 [°]", "start_yaw_deg" and the like.
std::optional<TermHeading> parse_heading(std::string_view heading, Vocabulary vocabulary);

/// `Term::lat` or `Term::lon`, if a part of the name says so, as in "gps_lat" or "startLongitude".
std::optional<Term> geographic_part(std::string_view heading);

/// Without the words that maps add to a unit of this term, and that do not change its size:
/// "degrees_north" is "degrees" for a latitude, "m AGL" is "m" for an altitude, and "deg true" is
/// "deg" for a direction.
std::string unqualified(std::string_view unit, Term term);

}  // namespace trochoid::detail
