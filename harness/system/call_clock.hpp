// Timing calls where they are made: in the harness, and in a plugin's own process.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <limits>
#include <span>

namespace trochoid::detail {

template <class Work>
double seconds_of(const Work& work) {
  const auto started = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
}

/// The seconds that `call(0)` to `call(count - 1)` take. Unless `each` is empty, every call is
/// timed on its own and noted there, less the cost of reading the clock.
template <class Call>
double clock_calls(std::size_t count, std::span<double> each, const Call& call) {
  if (each.empty()) {
    return seconds_of([&] {
      for (std::size_t i = 0; i < count; ++i) call(i);
    });
  }
  double clock_cost = std::numeric_limits<double>::max();
  for (int i = 0; i < 1000; ++i) clock_cost = std::min(clock_cost, seconds_of([] {}));
  double sum = 0;
  for (std::size_t i = 0; i < count; ++i)
    sum += each[i] = std::max(seconds_of([&] { call(i); }) - clock_cost, 1e-9);
  return sum;
}

}  // namespace trochoid::detail
