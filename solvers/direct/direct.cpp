// Compiles the solver once for each instruction set, and chooses among them at run time.
#include "trochoid/direct.hpp"

#include <hwy/cache_control.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "solvers/angles.hpp"
#include "solvers/direct/far.hpp"
#include "solvers/direct/instruction_sets.hpp"
#include "solvers/direct/table.hpp"
#include "solvers/tolerance.hpp"

// Vectors without a fixed size cannot be members of a struct, and SSSE3 gains little on none.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/direct/direct.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// Forced inlining makes a sanitized build of this file take minutes. Older Highways detect only
// Clang's sanitizer.
#if HWY_IS_ASAN || defined(__SANITIZE_ADDRESS__)
#undef HWY_INLINE
#define HWY_INLINE inline
#undef HWY_FLATTEN
#define HWY_FLATTEN
#endif

// Each builds on those above it.
// clang-format off
#include "solvers/direct/lanes-inl.hpp"
#include "solvers/direct/trigonometry-inl.hpp"
#include "solvers/direct/view-inl.hpp"
#include "solvers/direct/far-inl.hpp"
#include "solvers/direct/lsl-inl.hpp"
#include "solvers/direct/lsr-inl.hpp"
#include "solvers/direct/lrl-inl.hpp"
#include "solvers/direct/load-inl.hpp"
#include "solvers/direct/queue-inl.hpp"
#include "solvers/direct/six_words-inl.hpp"
#include "solvers/direct/batch-inl.hpp"
#include "solvers/direct/table-inl.hpp"
#include "solvers/direct/single-inl.hpp"
// clang-format on

namespace trochoid::detail::HWY_NAMESPACE {
inline const char* target_name() { return hwy::TargetName(HWY_TARGET); }
}  // namespace trochoid::detail::HWY_NAMESPACE

#if HWY_ONCE
namespace trochoid {
namespace detail {
namespace {

HWY_EXPORT(solve_single);
HWY_EXPORT(solve_far_single);
HWY_EXPORT(solve_batch);
HWY_EXPORT(solve_table);
HWY_EXPORT(target_name);

// Highway's own list shrinks while one target is forced, so it is read once, before any is.
const std::vector<std::int64_t>& runnable_targets() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

}  // namespace

std::vector<std::string_view> instruction_sets() {
  std::vector<std::string_view> names;
  for (const std::int64_t target : runnable_targets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void force_instruction_set(std::string_view name) {
  std::int64_t chosen = 0;
  std::string names;
  for (const std::int64_t target : runnable_targets()) {
    if (hwy::TargetName(target) == name) chosen = target;
    names += (names.empty() ? "" : ", ") + std::string(hwy::TargetName(target));
  }
  if (chosen == 0 && !name.empty()) {
    throw std::invalid_argument("this machine cannot run '" + std::string(name) + "'; it has " +
                                names);
  }
  hwy::SetSupportedTargetsForTest(chosen);
}

Solution solve_far(const Problem& problem, bool free_heading) noexcept {
  return HWY_DYNAMIC_DISPATCH(solve_far_single)(problem, free_heading);
}

void fill_time_table(std::span<const Pose> starts, std::span<const Pose> goals,
                     const Conditions& conditions, double* seconds) {
  HWY_DYNAMIC_DISPATCH(solve_table)(starts, goals, conditions, seconds);
}

}  // namespace detail

Solution solve_direct(const Problem& problem) noexcept {
  using namespace detail;
  return HWY_DYNAMIC_DISPATCH(solve_single)(problem);
}

void solve_direct(std::span<const Problem> problems, std::span<Solution> solutions) {
  using namespace detail;
  if (problems.size() != solutions.size()) {
    throw std::invalid_argument("solve_direct needs one solution for each problem");
  }
  HWY_DYNAMIC_DISPATCH(solve_batch)(problems, solutions.data());
}

std::string_view instruction_set() {
  using namespace detail;
  return HWY_DYNAMIC_DISPATCH(target_name)();
}

}  // namespace trochoid
#endif
