// Algorithm 1's own claims. The algorithm is a parameter, so that tests can break it.
#pragma once

#include <functional>
#include <vector>

#include "trochoid/classify.hpp"
#include "trochoid/properties.hpp"

namespace trochoid::detail {

using Classifier = std::function<Classification(const Problem&)>;

std::vector<PropertyResult> check_algorithm_claims(const Classifier& classifier,
                                                   const DecisionTable& table,
                                                   const PropertySettings& settings);

}  // namespace trochoid::detail
