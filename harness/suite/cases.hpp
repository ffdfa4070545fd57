// The problems of the published test cases.
#pragma once

#include <string_view>
#include <vector>

#include "trochoid/problem.hpp"

namespace trochoid::detail {

struct TestCase {
  /// The kind of bug that it is for. docs/test-cases.md lists them.
  std::string_view tag;
  Problem problem;
  /// Only a solver that is exact to the last few digits can pass it.
  bool by_a_hair = false;
};

/// The same on every platform. Some may repeat.
std::vector<TestCase> test_cases(bool in_wind);

}  // namespace trochoid::detail
