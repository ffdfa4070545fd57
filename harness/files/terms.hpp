// The terms in which people state a problem. Flags and files both fill in `Terms`, and one
// function turns them into a `Problem`.
#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string>
#include <string_view>

#include "harness/files/units.hpp"
#include "trochoid/problem.hpp"

namespace trochoid::detail {

// clang-format off
enum class Term {
  x0, y0, psi0, x1, y1, psi1, wind_x, wind_y, airspeed, radius, z0, z1,
  course0, course1, wind_speed, wind_to, wind_from, turn_rate, curvature, bank_angle,
  // A solution's numbers.
  t1, t2, t3, time,
};
// clang-format on
inline constexpr std::size_t term_count = static_cast<std::size_t>(Term::time) + 1;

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

 private:
  std::bitset<term_count> given_;
  std::array<double, term_count> values_{};
};

/// How numbers are meant where they do not say.
struct Conventions {
  bool degrees = false;
  /// psi0 and psi1 are ground tracks.
  bool course = false;

  /// The term that a column or flag of this name stands for.
  Term meaning_of(Term term) const;
};

/// What a problem still needs, such as "radius (or turn_rate, ...)". Empty if nothing.
std::string missing_terms(const Terms& terms);

struct TermFault {
  /// For the `status` column.
  std::string_view status;
  /// The term to blame.
  Term term;
  std::string reason;
};

struct StatedProblem {
  Problem problem;
  /// Empty exactly when the problem is valid.
  std::optional<TermFault> fault;
};

/// For terms from which nothing is missing.
StatedProblem resolve(const Terms& terms);

}  // namespace trochoid::detail
