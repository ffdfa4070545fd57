// Counterexamples to a decision table, and the smallest table that has none.
#pragma once

#include <string>
#include <vector>

#include "harness/tables/cell_search.hpp"
#include "harness/tables/confirm.hpp"

namespace trochoid::detail {

struct Counterexample {
  Witness witness;
  /// What Algorithm 1 answers with the table.
  Solution table_answer;
  Confirmation confirmed;

  /// Such as "a12-LSR-still".
  std::string id() const;
};

struct HuntResult {
  std::vector<Counterexample> counterexamples;
  std::uint64_t problems_tried = 0;
  /// The pairs of a cell and a word that the table leaves out.
  int exclusions = 0;
  /// Leads in double precision that 50 digits did not bear out.
  int unconfirmed = 0;
};

/// Down to the threshold of the table's test for a long path. It runs on all cores,
/// with a result that depends on the settings alone.
HuntResult hunt(const DecisionTable& table, const SearchSettings& settings);

/// The table with each counterexample's word added.
DecisionTable repaired(DecisionTable table, const HuntResult& result);

/// A problem file, with what each counterexample shows in further columns.
std::string counterexamples_csv(const HuntResult& result);

}  // namespace trochoid::detail
