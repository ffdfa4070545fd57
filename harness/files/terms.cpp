#include "harness/files/terms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace trochoid::detail {
namespace {

constexpr double standard_gravity = 9.80665;

// Two statements of one thing may differ by this share: the rounding of four digits.
constexpr double agreement = 1e-3;

struct TermInfo {
  std::string_view name;
  Dimension dimension;
};

constexpr std::array<TermInfo, term_count> term_table{{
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
    {"time", Dimension::time},
}};

constexpr std::array turn_limits{Term::radius, Term::turn_rate, Term::curvature, Term::bank_angle};

class Resolver {
 public:
  explicit Resolver(const Terms& terms) : terms_(terms) {}

  StatedProblem run() {
    for (std::size_t i = 0; i < static_cast<std::size_t>(Term::t1); ++i) {
      if (!std::isfinite(terms_[static_cast<Term>(i)]))
        blame(Status::not_finite, static_cast<Term>(i));
    }
    problem_ = {{terms_[Term::x0], terms_[Term::y0], terms_[Term::psi0]},
                {terms_[Term::x1], terms_[Term::y1], terms_[Term::psi1]},
                {terms_[Term::wind_x], terms_[Term::wind_y]},
                terms_[Term::airspeed],
                terms_[Term::radius],
                terms_[Term::z0],
                terms_[Term::z1]};
    if (problem_.airspeed <= 0) blame(Status::airspeed_not_positive, Term::airspeed);
    resolve_turn_limit();
    resolve_wind();
    resolve_course(Term::course0, Term::psi0, problem_.start.heading);
    resolve_course(Term::course1, Term::psi1, problem_.goal.heading);
    if (const Status status = validate(problem_); status != Status::ok)
      blame(status, culprit(status));
    return {problem_, std::move(fault_)};
  }

 private:
  // The first fault is the one reported.
  void blame(std::string_view status, Term term, std::string reason) {
    if (!fault_) fault_ = {status, term, std::move(reason)};
  }
  void blame(Status status, Term term) { blame(name(status), term, std::string(describe(status))); }
  void contradiction(Term term, std::string_view other, std::string_view detail) {
    blame("contradictory_terms", term, fmt::format("it contradicts {}: {}", other, detail));
  }

  double radius_from(Term term) const {
    const double speed = problem_.airspeed;
    if (term == Term::turn_rate) return speed / terms_[term];
    if (term == Term::curvature) return 1 / terms_[term];
    if (term == Term::bank_angle)
      return speed * speed / (standard_gravity * std::tan(terms_[term]));
    return terms_[term];
  }

  void resolve_turn_limit() {
    for (const Term term : turn_limits) {
      if (!terms_.has(term)) continue;
      if (terms_[term] <= 0) {
        blame(name(Status::radius_not_positive), term,
              fmt::format("the {} must be greater than zero",
                          term == Term::radius ? "turn radius" : "turn limit"));
      } else if (term == Term::bank_angle && terms_[term] >= std::numbers::pi / 2) {
        blame(name(Status::out_of_range), term,
              "a bank angle must be under 90 degrees; is it in degrees? Then use --degrees");
      }
      const double radius = radius_from(term);
      if (!turn_limit_) {
        turn_limit_ = term;
        problem_.radius = radius;
      } else if (std::abs(radius - problem_.radius) > agreement * problem_.radius) {
        contradiction(
            term, name_of(*turn_limit_),
            fmt::format("they give radii of {:.6g} m and {:.6g} m", radius, problem_.radius));
      }
    }
  }

  void resolve_wind() {
    std::string_view known =
        terms_.has(Term::wind_x) && terms_.has(Term::wind_y) ? "the wind vector" : "";
    const double length =
        std::sqrt(problem_.wind.x * problem_.wind.x + problem_.wind.y * problem_.wind.y);
    const double speed = terms_.has(Term::wind_speed) ? terms_[Term::wind_speed] : length;
    if (speed < 0)
      blame(name(Status::out_of_range), Term::wind_speed, "a wind speed cannot be negative");
    if (!known.empty() && std::abs(speed - length) > agreement * speed) {
      contradiction(Term::wind_speed, known, fmt::format("its length is {:.6g} m/s", length));
    }
    for (const Term term : {Term::wind_to, Term::wind_from}) {
      if (!terms_.has(term)) continue;
      const double along = term == Term::wind_to ? speed : -speed;
      // Adding zero turns -0 into 0.
      const Wind wind{along * std::cos(terms_[term]) + 0.0, along * std::sin(terms_[term]) + 0.0};
      if (known.empty()) {
        known = name_of(term);
        problem_.wind = wind;
      } else if (std::hypot(wind.x - problem_.wind.x, wind.y - problem_.wind.y) >
                 agreement * speed) {
        contradiction(term, known,
                      fmt::format("they give winds of ({:.6g}, {:.6g}) and ({:.6g}, {:.6g}) m/s",
                                  wind.x, wind.y, problem_.wind.x, problem_.wind.y));
      }
    }
  }

  // The nose turns into the wind until the two cancel across the track.
  void resolve_course(Term course_term, Term heading_term, double& heading) {
    if (!terms_.has(course_term)) return;
    const double course = terms_[course_term];
    const double crosswind =
        std::cos(course) * problem_.wind.y - std::sin(course) * problem_.wind.x;
    const double needed = course - std::asin(std::clamp(crosswind / problem_.airspeed, -1.0, 1.0));
    if (!terms_.has(heading_term)) {
      heading = needed;
    } else if (std::abs(std::remainder(needed - heading, 2 * std::numbers::pi)) > agreement) {
      contradiction(course_term, name_of(heading_term),
                    fmt::format("that track needs a heading of {:.6g} rad", needed));
    }
  }

  Term culprit(Status status) const {
    const double wind_ratio = std::hypot(problem_.wind.x, problem_.wind.y) / problem_.airspeed;
    if (status == Status::wind_too_strong || wind_ratio > limits::max_wind_ratio) {
      if (terms_.has(Term::wind_speed)) return Term::wind_speed;
      return std::abs(problem_.wind.x) >= std::abs(problem_.wind.y) ? Term::wind_x : Term::wind_y;
    }
    for (std::size_t i = 0; i < static_cast<std::size_t>(Term::t1); ++i) {
      const auto term = static_cast<Term>(i);
      const bool angle = dimension_of(term) == Dimension::angle;
      if (std::abs(terms_[term]) > (angle ? limits::max_heading : limits::max_magnitude))
        return term;
    }
    return problem_.airspeed < limits::min_scale ? Term::airspeed
                                                 : turn_limit_.value_or(Term::radius);
  }

  const Terms& terms_;
  Problem problem_;
  std::optional<Term> turn_limit_;
  std::optional<TermFault> fault_;
};

}  // namespace

std::string_view name_of(Term term) { return term_table[static_cast<std::size_t>(term)].name; }

Dimension dimension_of(Term term) { return term_table[static_cast<std::size_t>(term)].dimension; }

Term Conventions::meaning_of(Term term) const {
  if (course && term == Term::psi0) return Term::course0;
  return course && term == Term::psi1 ? Term::course1 : term;
}

std::string missing_terms(const Terms& terms) {
  const auto has = [&](Term term) { return terms.has(term); };
  std::vector<std::string_view> missing;
  for (const Term term : {Term::x0, Term::y0, Term::x1, Term::y1, Term::airspeed}) {
    if (!has(term)) missing.push_back(name_of(term));
  }
  if (!has(Term::psi0) && !has(Term::course0)) missing.emplace_back("psi0");
  if (!has(Term::psi1) && !has(Term::course1)) missing.emplace_back("psi1");
  if (has(Term::wind_x) != has(Term::wind_y)) {
    missing.emplace_back(has(Term::wind_x) ? "wind_y" : "wind_x");
  } else if (!has(Term::wind_x) &&
             !(has(Term::wind_speed) && (has(Term::wind_to) || has(Term::wind_from)))) {
    missing.emplace_back(
        "wind_x and wind_y (or wind_speed with wind_to or wind_from: a direction's name must say "
        "which)");
  }
  if (std::none_of(turn_limits.begin(), turn_limits.end(), has)) {
    missing.emplace_back("radius (or turn_rate, curvature or bank_angle)");
  }
  return fmt::format("{}", fmt::join(missing, ", "));
}

StatedProblem resolve(const Terms& terms) { return Resolver(terms).run(); }

}  // namespace trochoid::detail
