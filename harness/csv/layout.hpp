// Finding a file's delimiter, its header, and where its rows begin.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace trochoid::detail {

using IsKnownName = std::function<bool(std::string_view)>;

struct Layout {
  /// Of the rows. A space stands for any run of spaces and tabs.
  char delimiter = ',';
  /// Without empty cells at its end, and empty if the file has no header.
  std::vector<std::string> header;
  std::uint64_t header_line = 1;
  std::size_t rows_begin = 0;
  std::uint64_t rows_line = 1;
  /// The number of columns.
  std::size_t width = 0;
};

/// `text` is the beginning of a file, or all of it if `complete`. The header is the early line with
/// the most known names.
std::optional<Layout> layout_by_header(std::string_view text, bool complete,
                                       const IsKnownName& is_known);

/// The rows begin at the first line of numbers. A line of text just above it, with as many cells,
/// is the header. `width` is the expected number of columns.
std::optional<Layout> layout_by_numbers(std::string_view text, bool complete, std::size_t width);

}  // namespace trochoid::detail
