// The one reader behind every file of rows. It finds the encoding and the layout, and hands out the
// rest in chunks that threads can parse on their own.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/csv/layout.hpp"
#include "harness/csv/records.hpp"
#include "harness/csv/text_source.hpp"

namespace trochoid::detail {

/// Whole records, and the line on which the first begins.
struct Chunk {
  std::string text;
  std::uint64_t first_line = 1;
};

struct CsvRow {
  /// Not yet decoded: pass text through `as_utf8`.
  std::span<const std::string_view> cells;
  std::uint64_t line = 0;
};

class CsvReader {
 public:
  static constexpr std::size_t chunk_bytes = std::size_t{1} << 18U;

  /// The header is the early line with the most cells for which `is_known` holds. If `names` are
  /// given the file needs no header, and must have as many columns.
  CsvReader(TextSource source, const IsKnownName& is_known,
            const std::vector<std::string>& names = {});

  const std::string& name() const { return source_.name(); }
  /// In bytes, or zero if unknown.
  std::uintmax_t size() const { return source_.size(); }
  char delimiter() const { return delimiter_; }
  /// Without empty cells at its end. For a file that has none, the `names` given.
  const std::vector<std::string>& header() const { return header_; }

  /// The file's name and a line, as messages begin.
  std::string place(std::uint64_t line) const;
  std::string header_place() const { return place(header_line_); }
  /// A message that names the file, line, column and value.
  std::string complaint(const CsvRow& row, std::size_t column, std::string_view reason) const;
  /// "found columns 'a', 'b'", for messages about missing ones.
  std::string found_columns() const;

  /// The chunk that `next_chunk` returns first, which is large enough to judge the file by.
  const Chunk& first_chunk() const { return *first_chunk_; }
  /// Whether the first chunk is all there is.
  bool is_short() const { return !more_ && pending_.empty(); }
  std::optional<Chunk> next_chunk();

  /// Skips blank lines, comments and repeats of the header. Threads may call it at once.
  void for_each_row(const Chunk& chunk, const std::function<void(const CsvRow&)>& visit) const;

 private:
  Layout find_layout(const IsKnownName& is_known, const std::vector<std::string>& names) const;
  bool has_row_names() const;
  RecordScanner scan_pending() const;
  std::optional<Chunk> cut_chunk();
  bool is_comment(std::string_view line, std::span<const std::string_view> cells) const;
  bool repeats_header(std::span<const std::string_view> cells) const;

  TextSource source_;
  std::string pending_;
  std::uint64_t pending_line_ = 1;
  bool more_ = true;
  char delimiter_ = ',';
  std::vector<std::string> header_;
  std::uint64_t header_line_ = 1;
  std::optional<Chunk> first_chunk_;
};

}  // namespace trochoid::detail
