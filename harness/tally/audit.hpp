// The runs behind `verify` and `certify`: each row is judged, and gets a line of output.
#pragma once

#include <functional>
#include <string_view>

#include "harness/certify/reference.hpp"
#include "harness/tally/source.hpp"
#include "harness/tally/tally.hpp"

namespace trochoid::detail {

using TextSink = std::function<void(std::string_view)>;

/// Hands `csv` a line for each row of which there is something to say: line, id, finding, detail.
Tally verify_rows(const Source& source, const Reference& reference, double tolerance,
                  const TextSink& csv);

struct CertifyJob {
  /// Of the tally. Rows without a file are named after it.
  std::string name;
  /// The file, if the rows are from one.
  const ProblemReader* reader = nullptr;
  /// Answers the rows that come without an answer.
  Solver solver;
  /// Each row, as a solution with the columns of `certified_header`.
  TextSink csv = {};
  /// Why a row cannot be read.
  TextSink complaint = {};

  ProblemColumns columns() const {
    return reader != nullptr ? reader->columns() : ProblemColumns{.id = true};
  }
};

std::string certified_header(const CertifyJob& job);
Tally certify_rows(const Source& source, const CertifyJob& job);

}  // namespace trochoid::detail
