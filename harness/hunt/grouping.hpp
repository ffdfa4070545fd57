// When two failures count as one fault.
//
// Faults are taken one at a time: the lowest tier first, and in it the commonest identity. A
// failure belongs to the first fault that explains it, and a fault explains none of a lower tier.
//
//   - A fault explains its own identity, but if a cell or a tested need marks off a region, it
//     explains just what lies there. With bounds, it also explains whatever keeps to them.
//   - A common fault also hides what lies under it: any time that no path takes, and all failures
//     of the words that it commonly gets wrong, and of their mirror images.
//   - An edge fault explains those in which the same kind of segment vanishes, and an extreme one
//     those that are extreme in the same way. All rounding that is left is one fault.
//   - Failures that the same turn, mirror, move, scale or wrap mends are one fault.
//
// Crashes and hangs are never grouped with answers.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/hunt/identity.hpp"

namespace trochoid::detail::hunting {

/// A tested statement: without it, the solver is right.
struct Need {
  enum class Kind : std::uint8_t {
    /// A change that cannot alter the answer mends the fault.
    symmetry,
    /// Taking something away mends it, such as the wind.
    ingredient,
    /// A quantity lies between bisected bounds.
    bound,
    /// The same, and the solver is wrong nearly everywhere between them.
    region,
  };

  Kind kind;
  std::string text;
  /// Whether a problem has what is needed.
  std::function<bool(const Geometry&)> holds;
  /// Problems like this one, but without the need.
  std::function<std::vector<Problem>(const Geometry&)> lacking;
  /// What it speaks of, if that is a quantity.
  std::string_view subject = {};
};

/// In still air, and in wind.
using WordsInEachAir = std::array<WordSet, 2>;

inline std::size_t air_of(const Problem& problem) { return problem.wind == Wind{} ? 0 : 1; }

/// A fault, while it is being worked out.
struct Diagnosis {
  /// It gives the fault its tier and its identity.
  Failure example;
  std::vector<Need> needs = {};
  std::optional<Cell> cell = {};
  /// Empty unless it is common.
  WordsInEachAir hides = {};
  /// If not, the solver's answers depend on earlier problems or on chance, which explains anything.
  bool repeatable = true;
  std::optional<Problem> earlier = {};

  bool is_common() const { return hides != WordsInEachAir{}; }
  bool explains(const Failure& failure) const;
};

/// Of the failures that no fault explains, those of the identity that is next in turn.
std::vector<const Failure*> next_group(std::span<const Failure* const> unexplained);

/// The words that are commonly wrong in these, given how often each was best in the survey.
using WordCounts = std::array<std::array<std::uint64_t, all_words.size()>, 2>;
WordsInEachAir commonly_wrong(std::span<const Failure* const> failures, const WordCounts& surveyed);

}  // namespace trochoid::detail::hunting
