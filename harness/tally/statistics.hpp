#pragma once

#include <cstdint>
#include <span>

namespace trochoid::detail {

struct Interval {
  double low = 0;
  double high = 0;
};

/// The exact two-sided interval for a proportion. [0, 1] when there are no trials.
Interval clopper_pearson(std::uint64_t events, std::uint64_t trials, double confidence = 0.95);

struct SampleSummary {
  double mean = 0;
  /// With n - 1 in the denominator.
  double variance = 0;
  double size = 0;
};

/// For at least two values.
SampleSummary summarise(std::span<const double> values);

/// Student's interval for the mean.
Interval mean_interval(const SampleSummary& sample, double confidence = 0.95);

/// The one-sided p-value of Welch's test that `smaller` has the smaller mean.
double welch_p_value(const SampleSummary& smaller, const SampleSummary& larger);

/// The p-value of Pearson's test that counts come from a distribution with the given shares.
double chi_squared_p_value(std::span<const double> counts, std::span<const double> shares);

}  // namespace trochoid::detail
