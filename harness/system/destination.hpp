// Where the name of an output really leads.
#pragma once

#include <filesystem>
#include <optional>

namespace trochoid::detail {

struct Destination {
  /// At the end of all links. It need not exist.
  std::filesystem::path file;
  /// One of this program's descriptors, named as in /dev/fd/3, or standard output or error if that
  /// is redirected to the file. Others share its position, so it must be written through.
  std::optional<int> descriptor;
  /// Another program's descriptor, named as in /proc/1/fd/1.
  bool foreign_descriptor = false;
};

Destination destination_of(const std::filesystem::path& path);

}  // namespace trochoid::detail
