// Certifying many problems on all cores, in constant memory, with the same result on any number.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "harness/certify/tally.hpp"
#include "harness/files/problem_reader.hpp"
#include "harness/run/shard.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// The shard's share of `count` problems from each sampler.
CertifyTally certify_samplers(const Solver& solver, std::span<const std::string> samplers,
                              std::uint64_t seed, std::uint64_t count, Shard shard);

struct CertifiedFileSinks {
  /// The header, and then the shard's rows in order.
  std::function<void(std::string_view)> csv;
  /// Why a row cannot be read, in order.
  std::function<void(std::string_view)> complaint;
};

/// `solver` answers the rows of a file that has no answers.
CertifyTally certify_file(ProblemReader& reader, const Solver& solver, Shard shard,
                          const CertifiedFileSinks& sinks);

}  // namespace trochoid::detail
