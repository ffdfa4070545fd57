// From the terms that were stated to the request that they mean, or the term that is at fault.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "harness/files/terms.hpp"

namespace trochoid::detail {

/// Which requests are valid.
enum class Scope {
  /// The problem of the paper, which every solver takes.
  paper,
  /// All that `solve_flight` takes.
  flights,
};

/// The status of a request that is valid only outside the scope.
inline constexpr std::string_view beyond_the_paper = "beyond_the_paper";

struct TermFault {
  /// For the `status` column.
  std::string_view status;
  /// The term to blame.
  Term term;
  std::string reason;
  /// The term that it contradicts, if that is the fault.
  std::optional<Term> rival = {};
};

struct StatedRequest {
  Request request;
  /// Empty exactly when the request is valid.
  std::optional<TermFault> fault;
};

/// For terms from which nothing is missing.
StatedRequest resolve(const Terms& terms, Scope scope);

}  // namespace trochoid::detail
