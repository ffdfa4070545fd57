#pragma once

#include <string_view>

namespace trochoid::detail {

struct BuildInfo {
  std::string_view version;
  std::string_view commit;
  std::string_view compiler;
};

/// Defined in a file that the build writes.
BuildInfo build_info();

}  // namespace trochoid::detail
