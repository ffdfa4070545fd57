#pragma once

#include <string_view>

namespace trochoid::detail::exploring {

/// The file of this name in explorer/page, as it was compiled in. Empty if there is none.
std::string_view page_file(std::string_view name);

}  // namespace trochoid::detail::exploring
