#include "harness/tally/statistics.hpp"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>
#include <numeric>

namespace trochoid::detail {

Interval clopper_pearson(std::uint64_t events, std::uint64_t trials, double confidence) {
  const auto hits = static_cast<double>(events);
  const auto misses = static_cast<double>(trials - events);
  const double tail = (1 - confidence) / 2;
  return {events == 0 ? 0 : boost::math::ibeta_inv(hits, misses + 1, tail),
          events == trials ? 1 : boost::math::ibetac_inv(hits + 1, misses, tail)};
}

SampleSummary summarise(std::span<const double> values) {
  const auto size = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / size;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, squares / (size - 1), size};
}

Interval mean_interval(const SampleSummary& sample, double confidence) {
  const double half_width =
      quantile(boost::math::students_t(sample.size - 1), (1 + confidence) / 2) *
      std::sqrt(sample.variance / sample.size);
  return {sample.mean - half_width, sample.mean + half_width};
}

double welch_p_value(const SampleSummary& smaller, const SampleSummary& larger) {
  const double first = smaller.variance / smaller.size;
  const double second = larger.variance / larger.size;
  if (first + second == 0) return smaller.mean < larger.mean ? 0 : 1;
  const double freedom = (first + second) * (first + second) /
                         (first * first / (smaller.size - 1) + second * second / (larger.size - 1));
  return cdf(boost::math::students_t(freedom),
             (smaller.mean - larger.mean) / std::sqrt(first + second));
}

double chi_squared_p_value(std::span<const double> counts, std::span<const double> shares) {
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  const double total_share = std::accumulate(shares.begin(), shares.end(), 0.0);
  double statistic = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const double expected = total * shares[i] / total_share;
    statistic += (counts[i] - expected) * (counts[i] - expected) / expected;
  }
  const boost::math::chi_squared distribution(static_cast<double>(counts.size() - 1));
  return cdf(complement(distribution, statistic));
}

}  // namespace trochoid::detail
