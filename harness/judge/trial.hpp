// The machinery behind `compare`, for runs on files and on shares of a run.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "harness/core/parallel.hpp"
#include "harness/files/problem_reader.hpp"
#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {

using Reports = std::vector<SolverReport>;

/// Share `index`, from 0, of a run cut into `count`.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  IndexRange part_of(std::uint64_t problems) const;
};

/// Adds counts and keeps the worst cases, with the same result in any order.
void merge_into(Reports& total, const Reports& part);

Reports compare_on_sampler(std::span<const Solver> solvers, const CompareOptions& options,
                           Shard shard);

/// Rows with a fault are left out, and handed to `on_bad_row` in order.
Reports compare_on_file(std::span<const Solver> solvers, ProblemReader& reader,
                        const CompareOptions& options, Shard shard,
                        const std::function<void(const RowFault&)>& on_bad_row);

}  // namespace trochoid::detail
