#pragma once

#include "harness/csv/table.hpp"

namespace trochoid::detail {

using TextTable = Table;

}  // namespace trochoid::detail
