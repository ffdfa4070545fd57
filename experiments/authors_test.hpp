// The problems and the rule of the comparison test that the paper's authors published with their
// code in June 2023 (castacks/trochoids, commit 7461959).
#pragma once

#include <cstdint>
#include <numbers>

#include "harness/samplers/random.hpp"
#include "trochoid/path.hpp"

namespace trochoid::detail {

inline Problem draw_authors_problem(std::uint64_t seed, std::uint64_t index) {
  RandomStream random(seed, index);
  const auto pose = [&] {
    return Pose{random.uniform(-1000, 1000), random.uniform(-1000, 1000),
                random.uniform(0, 2 * std::numbers::pi)};
  };
  return {pose(),
          pose(),
          {random.uniform(-35, 35), random.uniform(-35, 35)},
          50,
          1 / random.uniform(0.001, 0.1)};
}

/// Whether `path` is more than 5% longer over the ground than `best`, the fastest of four words.
inline bool fails_authors_test(const Problem& problem, const Path& path, const Path& best) {
  // Lengths over the ground are dear, and one word has one fastest path.
  return path.word != best.word &&
         ground_length(problem, path) > 1.05 * ground_length(problem, best);
}

}  // namespace trochoid::detail
