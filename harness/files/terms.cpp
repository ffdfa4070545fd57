#include "harness/files/terms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <numbers>
#include <vector>

namespace trochoid::detail {
namespace {

struct TermInfo {
  std::string_view name;
  Dimension dimension;
};

// In the order of the enumerators, without the further terms.
constexpr std::array<TermInfo, term_count - further_terms.size()> term_table{{
    {"x0", Dimension::length},
    {"y0", Dimension::length},
    {"psi0", Dimension::angle},
    {"x1", Dimension::length},
    {"y1", Dimension::length},
    {"psi1", Dimension::angle},
    {"wind_x", Dimension::speed},
    {"wind_y", Dimension::speed},
    {"airspeed", Dimension::speed},
    {"radius", Dimension::length},
    {"z0", Dimension::length},
    {"z1", Dimension::length},
    {"lat", Dimension::angle},
    {"lon", Dimension::angle},
    {"course0", Dimension::angle},
    {"course1", Dimension::angle},
    {"wind_speed", Dimension::speed},
    {"wind_to", Dimension::angle},
    {"wind_from", Dimension::angle},
    {"turn_rate", Dimension::turn_rate},
    {"curvature", Dimension::curvature},
    {"bank_angle", Dimension::angle},
    {"t1", Dimension::time},
    {"t2", Dimension::time},
    {"t3", Dimension::time},
    {"t4", Dimension::time},
    {"t5", Dimension::time},
    {"t6", Dimension::time},
    {"t7", Dimension::time},
    {"t8", Dimension::time},
    {"time", Dimension::time},
    {"length", Dimension::length},
    {"ground_length", Dimension::length},
}};

TermInfo info_on(Term term) {
  const auto index = static_cast<std::size_t>(term);
  if (!is_optional(term)) return term_table[term < Term::t1 ? index : index - further_terms.size()];
  const FurtherTerm& row = further_terms[index - static_cast<std::size_t>(Term::not_before)];
  return {row.name, row.dimension};
}

}  // namespace

std::string_view name_of(Term term) { return info_on(term).name; }

Dimension dimension_of(Term term) { return info_on(term).dimension; }

bool Terms::has_any(bool (*belongs)(Term)) const {
  for (std::size_t i = 0; i < term_count; ++i) {
    if (given_[i] && belongs(static_cast<Term>(i))) return true;
  }
  return false;
}

Term Conventions::meaning_of(Term term) const {
  if (course && term == Term::psi0) return Term::course0;
  return course && term == Term::psi1 ? Term::course1 : term;
}

double Conventions::standard(Term term, double value) const {
  const bool turned = compass && dimension_of(term) == Dimension::angle &&
                      term != Term::bank_angle && !is_lat_or_lon(term);
  return turned ? std::numbers::pi / 2 - value : value;
}

bool agree(Term term, double one, double other) {
  if (dimension_of(term) == Dimension::angle)
    return std::abs(std::remainder(one - other, 2 * std::numbers::pi)) <= agreement;
  // Positions have no scale of their own, and a thousandth of a map coordinate is kilometres.
  const bool position = dimension_of(term) == Dimension::length && term != Term::radius;
  return position ? one == other : std::abs(one - other) <= agreement * std::abs(other);
}

std::string missing_terms(const Terms& terms) {
  const auto has = [&](Term term) { return terms.has(term); };
  std::vector<std::string_view> missing;
  for (const Term term : {Term::x0, Term::y0, Term::x1, Term::y1, Term::airspeed}) {
    if (!has(term)) missing.push_back(name_of(term));
  }
  if (!has(Term::psi0) && !has(Term::course0)) missing.emplace_back("psi0");
  if (!has(Term::psi1) && !has(Term::course1))
    missing.emplace_back("psi1 (which may hold the word free)");
  if (has(Term::wind_x) != has(Term::wind_y)) {
    missing.emplace_back(has(Term::wind_x) ? "wind_y" : "wind_x");
  } else if (!has(Term::wind_x) && terms.has_any(is_wind) &&
             !(has(Term::wind_speed) && (has(Term::wind_to) || has(Term::wind_from)))) {
    missing.emplace_back(
        "wind_x and wind_y (or wind_speed with wind_to or wind_from: a direction's name must say "
        "which)");
  }
  if (!terms.has_any(is_turn_limit)) {
    missing.emplace_back("radius (or turn_rate, curvature or bank_angle)");
  }
  return fmt::format("{}", fmt::join(missing, ", "));
}

}  // namespace trochoid::detail
