// Counterexamples to a decision table, and the smallest table that has none.
#pragma once

#include <string>
#include <vector>

#include "harness/tables/confirm.hpp"
#include "harness/tables/row_search.hpp"

namespace trochoid::detail {

struct Counterexample {
  Witness witness;
  /// What Algorithm 1 answers with the table.
  Solution table_answer;
  Confirmation confirmed;
};

struct HuntResult {
  std::vector<Counterexample> counterexamples;
  std::uint64_t problems_tried = 0;
  /// The pairs of a row and a word that the table leaves out.
  int exclusions = 0;
  /// Leads in double precision that 50 digits did not bear out.
  int unconfirmed = 0;
};

/// In every row. It runs on all cores, with a result that depends on the settings alone.
HuntResult hunt(const SectorTable& table, const SearchSettings& settings);

/// The table with each counterexample's word added.
SectorTable repaired(SectorTable table, const HuntResult& result);

/// Such as "a12-LSR-still", or where the cell has several rows "a12-from-2-LSR-still".
std::string id_of(const SectorTable& table, const Witness& witness);

/// A problem file, with what each counterexample shows in further columns.
std::string counterexamples_csv(const SectorTable& table, const HuntResult& result);

}  // namespace trochoid::detail
