#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#include "harness/files/problem_writer.hpp"
#include "solvers/direct/instruction_sets.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::test {

inline bool is_sanitized() { return std::getenv("TROCHOID_SANITIZED") != nullptr; }

/// Sanitized builds run the same tests on a tenth of the problems.
inline int scaled(int count) { return is_sanitized() ? count / 10 : count; }

inline const Problem plain_problem{{0, 0, 0.5}, {400, -300, 2.5}, {3, 4}, 20, 50};

inline testing::AssertionResult arrives(const Problem& problem, const Solution& solution) {
  const Arrival arrival = fly(problem, solution.path);
  if (solution.ok() && arrival.reached) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << name(solution.status) << ", missing by " << arrival.position_error
         << " m: " << detail::as_flags(problem);
}

/// Runs its tests once with each instruction set that this machine has.
class OnEachInstructionSet : public testing::TestWithParam<std::string_view> {
 protected:
  void SetUp() override {
    detail::force_instruction_set(GetParam());
    ASSERT_EQ(instruction_set(), GetParam());
  }
  void TearDown() override { detail::force_instruction_set(""); }
};

inline std::string parameter_name(const testing::TestParamInfo<std::string_view>& info) {
  return std::string(info.param);
}

template <class Action>
std::string error_from(const Action& action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace trochoid::test
