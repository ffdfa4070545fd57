// Wrong answers that seem to have one cause.
#pragma once

#include <optional>
#include <vector>

#include "harness/hunt/needs.hpp"
#include "harness/hunt/referee.hpp"

namespace trochoid::detail::hunting {

/// Where a table of words would have put a problem.
struct Territory {
  /// LRL stands for RLR too.
  Word best_word = Word::LSL;
  std::optional<Cell> cell;

  static Territory of(const Anatomy& anatomy);
  /// On a cell's border, the word alone decides.
  bool holds(const Anatomy& anatomy) const;

  friend bool operator==(const Territory&, const Territory&) = default;
};

struct Family {
  FaultKind kind;
  std::vector<Need> needs = {};
  /// Empty for anywhere.
  std::vector<Territory> territories = {};
  std::vector<Probe> members = {};
  /// Its problems could not be made ordinary: they only share these needs.
  bool unresolved = false;

  bool admits(const Probe& probe) const;
  /// However hard it was climbed, it only ever gave a path of another word that just lost.
  bool is_near_tie() const;
  /// What its members share, where the features do not explain it.
  std::optional<Coincidence> coincidence() const;
};

inline Anatomy anatomy_of(const Probe& probe) { return {probe.problem, probe.best}; }
std::vector<Anatomy> anatomies_of(std::span<const Probe> probes);

/// The family of some failures of one kind, whose needs are the oddities that all of them have.
Family family_of(const Features& features, std::vector<Probe> members);

/// A fault at a coincidence runs across the features, and so falls into several families. Joins
/// them again.
void join_by_coincidence(const Features& features, std::vector<Family>& families);

/// A fault in a few cells is a fault in each, as a table's is. So such families are split by
/// territory, and the parts in one territory are joined.
std::vector<Family> sorted_by_territory(const std::vector<Family>& families);

}  // namespace trochoid::detail::hunting
