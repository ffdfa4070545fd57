#include "harness/files/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace trochoid::detail {
namespace {

constexpr double standard_gravity = 9.80665;

constexpr std::array turn_limits{Term::radius, Term::turn_rate, Term::curvature, Term::bank_angle};

class Resolver {
 public:
  explicit Resolver(const Terms& terms) : terms_(terms) {}

  StatedRequest run(Scope scope) {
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
    if (!terms_.free_heading) resolve_course(Term::course1, Term::psi1, problem_.goal.heading);
    Request request{problem_, terms_.free_heading};
    for (const FurtherTerm& row : further_terms) {
      if (terms_.has(term_of(row))) row.set(request, terms_[term_of(row)]);
    }
    check(request);
    if (scope == Scope::paper) confine_to_paper(request);
    return {request, std::move(fault_)};
  }

 private:
  // The first fault is the one reported.
  void blame(std::string_view status, Term term, std::string reason,
             std::optional<Term> rival = {}) {
    if (!fault_) fault_ = {status, term, std::move(reason), rival};
  }
  void blame(Status status, Term term) { blame(name(status), term, std::string(describe(status))); }
  void contradiction(Term term, Term rival, std::string_view detail) {
    blame("contradictory_terms", term,
          fmt::format("it contradicts {}: {}",
                      rival == Term::wind_x ? "the wind vector" : name_of(rival), detail),
          rival);
  }

  void check(const Request& request) {
    const Status status = validate_request(request);
    if (status == Status::ok || fault_) return;
    for (const FurtherTerm& row : further_terms) {
      if (status == row.refusal) return blame(status, term_of(row));
    }
    if (status == Status::wind_too_strong)
      return blame(name(status), wind_term(), "the wind is over 10,000 times the airspeed");
    const FurtherTerm* delaying = delaying_term(request);
    if (delaying != nullptr && !oversized_term() &&
        validate_request({request.problem, request.free_heading}) == Status::ok)
      return blame(name(status), term_of(*delaying), "it asks for over 1e12 radii of flight");
    blame(status, oversized_term().value_or(problem_.airspeed < limits::min_scale
                                                ? Term::airspeed
                                                : turn_limit_.value_or(Term::radius)));
  }

  void confine_to_paper(const Request& request) {
    if (fault_) return;
    const auto refuse = [&](Term term) {
      blame(beyond_the_paper, term,
            "this goes beyond the paper's problem, and this solver takes no more than that");
    };
    if (request.free_heading) refuse(terms_.has(Term::psi1) ? Term::psi1 : Term::course1);
    if (const FurtherTerm* row = binding_term(request)) refuse(term_of(*row));
    if (const Status status = validate(problem_); status != Status::ok) blame(status, wind_term());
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
            term, *turn_limit_,
            fmt::format("they give radii of {:.6g} m and {:.6g} m", radius, problem_.radius));
      }
    }
  }

  void resolve_wind() {
    std::optional<Term> known;
    if (terms_.has(Term::wind_x) && terms_.has(Term::wind_y)) known = Term::wind_x;
    const double length =
        std::sqrt(problem_.wind.x * problem_.wind.x + problem_.wind.y * problem_.wind.y);
    const double speed = terms_.has(Term::wind_speed) ? terms_[Term::wind_speed] : length;
    if (speed < 0)
      blame(name(Status::out_of_range), Term::wind_speed, "a wind speed cannot be negative");
    if (known && std::abs(speed - length) > agreement * speed) {
      contradiction(Term::wind_speed, *known, fmt::format("its length is {:.6g} m/s", length));
    }
    for (const Term term : {Term::wind_to, Term::wind_from}) {
      if (!terms_.has(term)) continue;
      const double along = term == Term::wind_to ? speed : -speed;
      // Adding zero turns -0 into 0.
      const Wind wind{along * std::cos(terms_[term]) + 0.0, along * std::sin(terms_[term]) + 0.0};
      if (!known) {
        known = term;
        problem_.wind = wind;
      } else if (std::hypot(wind.x - problem_.wind.x, wind.y - problem_.wind.y) >
                 agreement * speed) {
        contradiction(term, *known,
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
    const double tailwind = std::cos(course) * problem_.wind.x + std::sin(course) * problem_.wind.y;
    const bool strong = std::hypot(crosswind, tailwind) >= problem_.airspeed;
    if (strong && (std::abs(crosswind) > problem_.airspeed || tailwind <= 0)) {
      blame(name(Status::wind_too_strong), course_term, "no heading holds this track in this wind");
    }
    if (!terms_.has(heading_term)) {
      heading = needed;
    } else if (std::isfinite(needed) && !agree(heading_term, needed, heading)) {
      contradiction(course_term, heading_term,
                    fmt::format("that track needs a heading of {:.6g} rad", needed));
    }
  }

  Term wind_term() const {
    if (terms_.has(Term::wind_speed)) return Term::wind_speed;
    return std::abs(problem_.wind.x) >= std::abs(problem_.wind.y) ? Term::wind_x : Term::wind_y;
  }

  std::optional<Term> oversized_term() const {
    for (std::size_t i = 0; i < static_cast<std::size_t>(Term::t1); ++i) {
      const auto term = static_cast<Term>(i);
      const bool angle = dimension_of(term) == Dimension::angle;
      if (std::abs(terms_[term]) > (angle ? limits::max_heading : limits::max_magnitude))
        return term;
    }
    return std::nullopt;
  }

  const Terms& terms_;
  Problem problem_;
  std::optional<Term> turn_limit_;
  std::optional<TermFault> fault_;
};

}  // namespace

StatedRequest resolve(const Terms& terms, Scope scope) { return Resolver(terms).run(scope); }

}  // namespace trochoid::detail
