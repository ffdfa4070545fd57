#pragma once

#include <functional>
#include <string>

#include "trochoid/properties.hpp"

namespace trochoid::detail {

/// Runs a body that draws its own inputs from the generators, and shrinks its first failure.
PropertyResult run_property(std::string name, const PropertySettings& settings,
                            const std::function<void()>& body);

/// Fails the running property.
[[noreturn]] void fail_on(const Problem& problem, const std::string& reason);

/// Ends its case without a failure.
[[noreturn]] void pass_case();

}  // namespace trochoid::detail
