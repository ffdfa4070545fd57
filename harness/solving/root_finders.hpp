// The root finders' names, as flags, Python and reports spell them.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <span>
#include <stdexcept>
#include <string_view>

#include "trochoid/paper.hpp"

namespace trochoid::detail {

/// In the order of the enumerators.
inline constexpr std::array root_finder_names{"newton", "bracketed", "chebyshev"};

constexpr std::string_view root_finder_name(RootFinding::Method method) {
  return root_finder_names.at(static_cast<std::size_t>(method));
}

/// Throws std::invalid_argument, listing the names, if there is no such root finder.
inline RootFinding find_root_finder(std::string_view name) {
  const auto* const found = std::ranges::find(root_finder_names, name);
  if (found == root_finder_names.end()) {
    const auto others = std::span(root_finder_names).first(root_finder_names.size() - 1);
    throw std::invalid_argument(fmt::format("roots is '{}' or '{}', not '{}'",
                                            fmt::join(others, "', '"), root_finder_names.back(),
                                            name));
  }
  return {static_cast<RootFinding::Method>(found - root_finder_names.begin())};
}

}  // namespace trochoid::detail
