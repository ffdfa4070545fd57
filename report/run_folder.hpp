#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/system/file.hpp"

namespace trochoid::detail {

/// Collects a run's files out of sight, and moves them into place together.
class RunFolder {
 public:
  explicit RunFolder(std::filesystem::path folder);

  /// Returns the name.
  std::string add(std::string name, std::string_view content);
  void commit();

 private:
  std::filesystem::path folder_;
  std::optional<ScratchFolder> draft_;
  std::vector<std::string> names_;
};

}  // namespace trochoid::detail
