// Identify: what the solver did instead of the right thing, and how much that matters.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/hunt/domain.hpp"
#include "harness/judge/judge.hpp"

namespace trochoid::detail::hunting {

/// A word and its mirror image, by the first of the two.
constexpr Word left_form(Word word) { return turns(word)[0] > 0 ? word : mirrored(word); }

/// It is the same for mirror images, and for the two ends of a path.
struct Identity {
  Instead instead = Instead::no_answer;
  /// For `other_path`.
  std::optional<Word> lost = {};
  /// For a crash or a hang, its last words without their numbers.
  std::optional<std::string> mishap = {};

  friend bool operator==(const Identity&, const Identity&) = default;
};

/// Where a problem came from.
enum class Origin : std::uint8_t { straight_ahead, paper, survey, search };

struct Failure {
  Record record;
  Geometry geometry;
  Identity identity;
  Tier tier = Tier::everyday;
  /// For mere rounding, a power of ten that clears it as the tolerance.
  double cleared_by = 0;
  /// A wider tolerance would excuse it, as lying at a jump.
  bool is_near_a_jump = false;
  /// It is mere rounding, of a solver that rounds so on nearly every problem.
  bool is_noise = false;

  Origin origin = Origin::search;
  /// How many it stands for, where there was no room to keep them all.
  std::uint64_t weight = 1;
  /// What was asked just before it, the last first.
  std::vector<Problem> earlier = {};

  bool is_gross() const { return tier != Tier::rounding; }
  bool is_in_group_of(const Failure& other) const {
    return tier == other.tier && identity == other.identity;
  }
  const Problem& problem() const { return record.problem(); }
};

/// The best path among the words that were promised, whichever one the finding names.
Path promised_path(const Record& record, Promise promise);

/// A message without the trace that Python adds.
inline std::string without_trace(const std::string& message) {
  return message.substr(0, message.find("\n\nAt:"));
}

/// Nothing unless the record breaks the promise. `noise` is a tolerance that clears the solver's
/// usual rounding, or zero.
std::optional<Failure> identify(const Record& record, const Rules& rules, double noise);

}  // namespace trochoid::detail::hunting
