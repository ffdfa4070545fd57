// The further terms of a request, as data. A row here gives a term its check, its column, its flag
// and its Python keyword. What the term does to a flight is up to the solver and the judges.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

enum class Dimension { length, angle, speed, turn_rate, curvature, time };

struct FurtherTerm {
  /// The column and the Python keyword, and with dashes the flag.
  std::string_view name;
  Dimension dimension;
  /// Its place in a request is one of these two. An amount is left out by being zero, and may not
  /// be negative. A limit must be above zero.
  double Request::*amount = nullptr;
  std::optional<double> Request::*limit = nullptr;
  /// The status of a value that breaks that rule.
  Status refusal;
  /// If the term sets a time: the seconds before which it lets no flight arrive.
  double (*delay)(const Request&) = nullptr;
  bool applies_to_routes = false;
  std::string_view help;
  /// A column that is not read gets a warning if its name holds one of these.
  std::string_view hints;

  /// Nothing if it is left out.
  std::optional<double> of(const Request& request) const {
    if (limit != nullptr) return request.*limit;
    return request.*amount == 0 ? std::nullopt : std::optional(request.*amount);
  }

  void set(Request& request, double value) const {
    if (limit != nullptr) request.*limit = value;
    if (amount != nullptr) request.*amount = value;
  }
};

inline double seconds_to_cover(double height, std::optional<double> rate) {
  return rate && height > 0 ? height / *rate : 0;
}

/// In the order of a file's columns. Append to it.
inline constexpr std::array further_terms{
    FurtherTerm{.name = "not_before",
                .dimension = Dimension::time,
                .amount = &Request::not_before,
                .refusal = Status::not_before_negative,
                .delay = [](const Request& request) { return request.not_before; },
                .help = "Arrive no sooner than this (s)",
                .hints = "notbefore earliest arriv"},
    FurtherTerm{.name = "climb_rate",
                .dimension = Dimension::speed,
                .limit = &Request::climb_rate,
                .refusal = Status::climb_rate_not_positive,
                .delay =
                    [](const Request& request) {
                      return seconds_to_cover(
                          request.problem.goal_altitude - request.problem.start_altitude,
                          request.climb_rate);
                    },
                .applies_to_routes = true,
                .help = "The fastest rise (m/s)",
                .hints = "climb ascen vertical vz"},
    FurtherTerm{.name = "sink_rate",
                .dimension = Dimension::speed,
                .limit = &Request::sink_rate,
                .refusal = Status::sink_rate_not_positive,
                .delay =
                    [](const Request& request) {
                      return seconds_to_cover(
                          request.problem.start_altitude - request.problem.goal_altitude,
                          request.sink_rate);
                    },
                .applies_to_routes = true,
                .help = "The fastest descent (m/s)",
                .hints = "sink descen"},
    FurtherTerm{.name = "within",
                .dimension = Dimension::length,
                .amount = &Request::within,
                .refusal = Status::within_negative,
                .applies_to_routes = true,
                .help = "A path may end this far from the goal (m), so that rounding adds no loop",
                .hints = "within toleran acceptance"},
};

/// The term that holds a valid request back longest, if any holds it back.
inline const FurtherTerm* delaying_term(const Request& request) {
  const double allowed = earliest_allowed(request);
  for (const FurtherTerm& term : further_terms) {
    if (allowed > 0 && term.delay != nullptr && term.delay(request) == allowed) return &term;
  }
  return nullptr;
}

/// A term that can change a valid request's answer, if it has one. A climb rate on a level flight
/// cannot.
inline const FurtherTerm* binding_term(const Request& request) {
  for (const FurtherTerm& term : further_terms) {
    if (term.delay == nullptr && term.of(request)) return &term;
  }
  return delaying_term(request);
}

/// Whether a valid request asks for anything but the fastest flight to its problem's goal.
inline bool has_further_terms(const Request& request) {
  return request.free_heading || binding_term(request) != nullptr;
}

}  // namespace trochoid::detail
