// Cutting CSV text into records, and records into cells.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct csv_parser;

namespace trochoid::detail {

inline constexpr std::size_t max_record_bytes = std::size_t{1} << 20U;

/// One line, or several when a quoted cell holds line ends.
struct CsvRecord {
  std::string_view text;
  std::uint64_t line = 0;
  /// False if the text ended inside quotes.
  bool closed = true;
};

/// The length of the `#`, `%` or `//` with which a comment begins, or 0.
std::size_t comment_mark(std::string_view line);

/// Finds where records end without parsing them, so that threads can share a file.
class RecordScanner {
 public:
  /// Unless the text is `complete`, a record that reaches its end is left for later.
  RecordScanner(std::string_view text, char delimiter, std::uint64_t first_line, bool complete);

  std::optional<CsvRecord> next();

  std::size_t position() const { return position_; }
  std::uint64_t line() const { return line_; }

 private:
  std::size_t line_end(std::size_t from);
  bool ends_in_quotes(std::string_view line, bool quoted) const;

  std::string_view text_;
  char delimiter_;
  std::uint64_t line_;
  bool complete_;
  std::size_t position_ = 0;
  // Remembered, so that a file with only one of the two is not searched again for the other.
  std::size_t next_feed_;
  std::size_t next_return_;
};

/// Splits records with libcsv, which unquotes cells and trims the spaces around them. A space as
/// the delimiter stands for any run of spaces and tabs.
class CellParser {
 public:
  explicit CellParser(char delimiter);

  /// The cells stay valid while the record does, until the next call.
  const std::vector<std::string_view>& parse(std::string_view record);

  /// The same without the short cut for records that have nothing to unquote or trim.
  const std::vector<std::string_view>& parse_fully(std::string_view record);

 private:
  std::string_view with_single_spaces(std::string_view record);

  char delimiter_;
  std::shared_ptr<csv_parser> parser_;
  std::string squeezed_;
  std::string storage_;
  std::vector<std::string_view> cells_;
};

}  // namespace trochoid::detail
