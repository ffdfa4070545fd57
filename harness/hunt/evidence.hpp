#pragma once

#include <optional>
#include <string>

#include "harness/record/record.hpp"

namespace trochoid::detail::hunting {

/// Checks a wrong answer without the hunt's own arithmetic: a path is flown in 50 digits, and a
/// time that is too short is held against a certificate. Nothing if it does not stand up.
std::optional<std::string> evidence_for(const Record& record, double tolerance);

}  // namespace trochoid::detail::hunting
