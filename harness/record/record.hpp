// What goes through the harness. A source fills in a record's request, an entrant or a file its
// reply, and the judge its finding. Tallies, files and the hunt's faults are all made from records,
// and the released types only where a public function returns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/record/cause.hpp"
#include "harness/record/segments.hpp"

namespace trochoid::detail {

/// Whether a valid request asks nothing but its problem, and every solver takes that.
bool is_papers_problem(const Request& request);

/// An answer as it was given, by a function, a program or a file.
struct Reply {
  enum class Kind : std::uint8_t {
    /// Nothing is known: the entrant takes no such request, or did not get to it.
    not_asked,
    path,
    waypoints,
    untimed_waypoints,
    time,
    /// Through the air, and over the ground.
    length,
    ground_length,
    /// It says that there is no path.
    refusal,
    unreadable,
    /// It threw or died on this very problem.
    crash,
    hang,
  };

  Kind kind = Kind::not_asked;
  /// Seconds as stated, or else those of the path or the last waypoint. For a length, metres.
  double amount = 0;
  /// A refusal's status, why it cannot be read, or how it crashed or hung.
  std::string message = {};
  Segments segments = {};
  std::vector<State> waypoints = {};

  static Reply of(const Flight& flight);
  static Reply of(const Solution& solution);
  /// No time, or an infinite one, is a refusal.
  static Reply of(std::optional<double> time);

  /// The same as `of`, in place, for a reply that is still empty.
  void set(const Solution& solution) {
    kind = solution.ok() ? Kind::path : Kind::refusal;
    if (!solution.ok()) message = name(solution.status);
    amount = solution.ok() ? solution.path.time() : 0;
    segments = solution;
  }

  bool is_bare_number() const { return kind >= Kind::time && kind <= Kind::ground_length; }
  bool has_waypoints() const { return kind == Kind::waypoints || kind == Kind::untimed_waypoints; }
};

struct Finding {
  Cause cause = Cause::not_asked;
  /// The reply's, or zero if it gave none that means anything.
  double time = 0;
  /// The path that the solver flew, if one arrives: its own, or a word's that takes its time.
  std::optional<Path> flown = {};
  /// What it was held to, if that is one of the six words, and the time of that flight, which is
  /// zero if none reaches the goal. Under that promise, it is the best of four words.
  std::optional<Path> best = {};
  double best_time = 0;
  /// The optimum's, whatever the promise.
  double least_time = 0;
  /// As `WrongAnswer::cost`.
  double cost = 0;
  /// The greatest error as a share of what is allowed, also below 1. About this many times the
  /// tolerance would clear it.
  double error_share = 0;
};

/// Why a row of a file states no valid request.
struct RowFault {
  /// For the `status` column.
  std::string_view status;
  /// Names the file, line, column and value, or the flag.
  std::string message;
};

struct Record {
  /// Valid unless there is a fault. Numbers that could not be read are NaN.
  Request request = {};
  /// The problem's number, or its line in a file.
  std::uint64_t index = 0;
  std::string id = {};
  std::optional<RowFault> fault = {};
  Reply reply = {};
  /// Who gave the reply, if a file says.
  std::string solver = {};
  Finding finding = {};

  const Problem& problem() const { return request.problem; }
};

using Records = std::vector<Record>;

}  // namespace trochoid::detail
