// The problems that a hunt may ask, and the best paths that the solver promises for them.
#pragma once

#include "harness/hunt/features.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/samplers/range.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/hunt.hpp"

namespace trochoid::detail::hunting {

struct Domain {
  Domain(const HuntOptions& options, Promise promised)
      : range(options.range),
        still_air(options.still_air || options.range.max_wind == 0),
        promise(promised),
        seed(options.seed),
        features(still_air) {}

  bool contains(const Problem& problem) const {
    return validate(problem) == Status::ok && (!still_air || problem.wind == Wind{}) &&
           is_within(range, problem, promise);
  }

  /// By the fast solvers.
  Geometry geometry_of(const Problem& problem) const {
    return {problem,
            promise == Promise::best_of_four ? best_of_four(problem) : solve_direct(problem).path};
  }

  /// Each use of chance has a stream of its own.
  enum class Stream : std::uint8_t { aims, following, survey, easy, walk, fresh };

  /// Chance for one item of a stream. It does not depend on which thread draws it.
  SeededChoices choices(Stream stream, std::uint64_t item) const {
    // The samplers' own streams lie below 2^48.
    const auto number = 1 + 2 * static_cast<std::uint64_t>(stream) + (range.everyday ? 1 : 0);
    return {seed, (number << 48U) + item};
  }

  /// Its everyday part, or itself if it has none.
  Domain everyday() const {
    Domain part = *this;
    part.range.everyday =
        range.min_distance < everyday_distance && range.max_distance > least_everyday_distance;
    return part;
  }

  Range range;
  bool still_air;
  Promise promise;
  std::uint64_t seed;
  Features features;
};

}  // namespace trochoid::detail::hunting
