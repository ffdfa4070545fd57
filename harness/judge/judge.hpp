// The one judge. Every command asks it, so the same answer gets the same finding from all of them.
#pragma once

#include <memory>
#include <string>

#include "harness/record/record.hpp"
#include "solvers/paper/sector_table.hpp"

namespace trochoid::detail {

struct Rules {
  Promise promise = Promise::optimal;
  /// The solver's, if it has one, so that a loss can be traced to it.
  std::shared_ptr<const SectorTable> table = {};
  double tolerance = default_tolerance;
};

/// For a valid request, with its `best_flight`.
Finding judge_reply(const Request& request, const Reply& reply, const Segments& best,
                    const Rules& rules = {});

/// Of an invalid request, all that matters is whether it was refused.
inline Cause cause_without_a_problem(const Reply& reply) {
  return reply.kind == Reply::Kind::refusal ? Cause::refused : Cause::bad_problem;
}

/// The numbers behind a record's finding, in a line.
std::string describe(const Record& record, double tolerance = default_tolerance);

/// What only the reply itself can tell of its finding, such as a crash's last words. Often nothing.
std::string remark_on(const Record& record, double tolerance = default_tolerance);

}  // namespace trochoid::detail
