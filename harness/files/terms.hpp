// The terms in which people state a problem. Flags and files both fill in `Terms`.
#pragma once

#include <array>
#include <bitset>
#include <string>
#include <string_view>

#include "harness/files/units.hpp"
#include "trochoid/flight.hpp"

namespace trochoid::detail {

// clang-format off
enum class Term {
  x0, y0, psi0, x1, y1, psi1, wind_x, wind_y, airspeed, radius, z0, z1,
  // Only of a route's points, and always in degrees.
  lat, lon,
  course0, course1, wind_speed, wind_to, wind_from, turn_rate, curvature, bank_angle,
  // The rows of `further_terms`. A new one needs no name here.
  not_before, climb_rate, sink_rate, within,
  // A solution's numbers.
  t1 = not_before + further_terms.size(), t2, t3, t4, t5, t6, t7, t8, time, length, ground_length,
};
// clang-format on
inline constexpr std::size_t term_count = static_cast<std::size_t>(Term::ground_length) + 1;

/// The duration of a segment, counted from 0.
constexpr Term duration_term(std::size_t segment) {
  return static_cast<Term>(static_cast<std::size_t>(Term::t1) + segment);
}
static_assert(duration_term(Trajectory::max_segments) == Term::time);

/// The last of those that state a request.
inline constexpr auto last_request_term = static_cast<Term>(static_cast<int>(Term::t1) - 1);

constexpr std::size_t index_of(const FurtherTerm& row) { return &row - further_terms.data(); }
constexpr Term term_of(const FurtherTerm& row) {
  return static_cast<Term>(static_cast<std::size_t>(Term::not_before) + index_of(row));
}

/// A request may leave these out, and a row may leave their cells empty.
constexpr bool is_optional(Term term) { return term >= Term::not_before && term < Term::t1; }
constexpr bool is_lat_or_lon(Term term) { return term == Term::lat || term == Term::lon; }
constexpr bool is_wind(Term term) {
  return term == Term::wind_x || term == Term::wind_y ||
         (term >= Term::wind_speed && term <= Term::wind_from);
}
constexpr bool is_turn_limit(Term term) {
  return term == Term::radius || (term >= Term::turn_rate && term <= Term::bank_angle);
}

/// The column's name.
std::string_view name_of(Term term);
Dimension dimension_of(Term term);

/// Values in SI units.
class Terms {
 public:
  bool has(Term term) const { return given_[static_cast<std::size_t>(term)]; }
  /// Zero if not given.
  double operator[](Term term) const { return values_[static_cast<std::size_t>(term)]; }
  void set(Term term, double value) {
    given_[static_cast<std::size_t>(term)] = true;
    values_[static_cast<std::size_t>(term)] = value;
  }
  bool has_any(bool (*belongs)(Term)) const;

  /// The word `free` stood for the final heading.
  bool free_heading = false;

 private:
  std::bitset<term_count> given_;
  std::array<double, term_count> values_{};
};

/// How numbers are meant where they do not say.
struct Conventions {
  bool degrees = false;
  /// psi0 and psi1 are ground tracks.
  bool course = false;
  /// Directions run clockwise from north, which is +y.
  bool compass = false;

  /// The term that a column or flag of this name stands for.
  Term meaning_of(Term term) const;
  /// A term's value in SI units, with a direction turned to run counter-clockwise from +x.
  double standard(Term term, double value) const;
};

/// Two statements of one thing may differ by this share: the rounding of four digits.
inline constexpr double agreement = 1e-3;

/// Whether two values of one term state the same thing.
bool agree(Term term, double one, double other);

/// What a problem still needs, such as "radius (or turn_rate, ...)". Empty if nothing. No wind
/// at all is still air.
std::string missing_terms(const Terms& terms);

}  // namespace trochoid::detail
