// Where the optimum comes from, as --reference says.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "harness/judge/judge.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// Only `direct` takes further terms. With any other reference, its word on them is therefore put
/// to the proof, so that no solver is ever checked against itself unasked.
class Reference {
 public:
  /// Throws std::invalid_argument for a solver that is unknown, or not always optimal.
  explicit Reference(std::string_view solver);

  /// One for each record, which is empty for a record with a fault.
  std::vector<Segments> best_flights(std::span<const Record> records) const;

  /// Sets the record's finding.
  void judge(Record& record, const Segments& best, const Rules& rules) const;
  void judge(std::span<Record> records, const Rules& rules) const;

 private:
  Solver solver_;
};

}  // namespace trochoid::detail
