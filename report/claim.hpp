// A claim, what we measured, and the rules that turn the two into a verdict.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "harness/tally/statistics.hpp"

namespace trochoid::detail {

inline constexpr std::uint64_t paper_study_size = 10'000;
inline constexpr std::uint64_t paper_search_size = 5'000'000;

/// Who asks a question or makes a claim.
enum class Whose { paper, ours };

enum class Outcome { reproduced, approximate, not_reproduced, inconclusive };

std::string_view name_of(Outcome outcome);

struct Ruling {
  Outcome outcome;
  std::string_view rule;
};

struct Estimate {
  double value = 0;
  /// At 95%. A single point for something that is computed and not sampled.
  Interval interval;
};

Estimate exactly(double value);
/// A proportion, times `scale`: 100 for per cent.
Estimate proportion(std::uint64_t events, std::uint64_t trials, double scale);

struct Claim {
  std::string id;
  /// The reading of the sampler, or empty where it plays no part.
  std::string_view sampler;
  std::string statement;
  std::string_view unit;
  std::optional<double> paper;
  Estimate measured;
  Ruling ruling;
  /// The reason, where the verdict needs one.
  std::string note = {};
  std::optional<double> p_value = {};
  /// For a number of the paper's that the overview sets beside ours: what it is, in a few words.
  std::string_view topic = {};
  Whose whose = Whose::paper;
};

/// For a figure that the paper sampled too.
Ruling intervals_overlap(const Estimate& paper, const Estimate& measured);
/// For a figure that the paper gives without a usable error.
Ruling close_to(double paper, const Estimate& measured);
Ruling fits(double p_value);
Ruling holds_if(bool condition, std::string_view rule);

}  // namespace trochoid::detail
