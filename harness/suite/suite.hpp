// Test cases as plain data, for solvers that will never link this harness (docs/test-cases.md).
#pragma once

#include <string>

namespace trochoid::detail {

/// A solution file with further columns. Throws std::logic_error if a path is not certified.
std::string suite_csv(bool in_wind);

}  // namespace trochoid::detail
