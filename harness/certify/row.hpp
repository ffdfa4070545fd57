// The certificate of one row of a file, and the columns that show it.
#pragma once

#include <string>
#include <string_view>

#include "harness/files/problem_reader.hpp"

namespace trochoid::detail {

struct CertifiedRow {
  /// A whole line: the solution, then lower_bound, certified and reason.
  std::string csv;
  /// That of a `Certificate`, or one that only a file can give.
  std::string_view reason;
  bool certified = false;
  /// Names the cell that cannot be read, if there is one.
  std::string complaint = {};
};

std::string certified_header(ProblemColumns columns);

/// For a flight that one of our solvers has just found.
CertifiedRow certified_solution(ProblemColumns columns, const ProblemRow& row,
                                std::string_view solver, const Flight& flight);

/// For an answer that the file gave.
CertifiedRow certified_answer(const ProblemReader& reader, const SolutionRow& row);

}  // namespace trochoid::detail
