#include "harness/csv/records.hpp"

#include <csv.h>

#include <algorithm>
#include <new>

#include "harness/text/text.hpp"

namespace trochoid::detail {

std::size_t comment_mark(std::string_view line) {
  if (line.starts_with('#') || line.starts_with('%')) return 1;
  return line.starts_with("//") ? 2 : 0;
}

RecordScanner::RecordScanner(std::string_view text, char delimiter, std::uint64_t first_line,
                             bool complete)
    : text_(text),
      delimiter_(delimiter),
      line_(first_line),
      complete_(complete),
      next_feed_(text.find('\n')),
      next_return_(text.find('\r')) {}

std::size_t RecordScanner::line_end(std::size_t from) {
  if (next_feed_ < from) next_feed_ = text_.find('\n', from);
  if (next_return_ < from) next_return_ = text_.find('\r', from);
  return std::min({next_feed_, next_return_, text_.size()});
}

// A quote opens a cell only at its start. Elsewhere it is an ordinary character, as in 5" nails.
bool RecordScanner::ends_in_quotes(std::string_view line, bool quoted) const {
  const std::string_view padding = delimiter_ == '\t' ? " " : " \t";
  for (std::size_t at = line.find('"'); at != std::string_view::npos; at = line.find('"', at + 1)) {
    if (!quoted) {
      const std::size_t before = line.substr(0, at).find_last_not_of(padding);
      quoted = before == std::string_view::npos ||
               (delimiter_ == ' ' ? before + 1 < at : line[before] == delimiter_);
    } else if (line.substr(at).starts_with("\"\"")) {
      ++at;
    } else {
      quoted = false;
    }
  }
  return quoted;
}

std::optional<CsvRecord> RecordScanner::next() {
  if (position_ == text_.size()) return std::nullopt;
  std::uint64_t lines = 0;
  bool quoted = false;
  for (std::size_t from = position_;;) {
    const std::size_t end = line_end(from);
    const std::string_view line = text_.substr(from, end - from);
    if (quoted || comment_mark(trim(line)) == 0) quoted = ends_in_quotes(line, quoted);
    ++lines;
    from = std::min(text_.size(), end + (text_.substr(end).starts_with("\r\n") ? 2 : 1));
    // A last \r may be the first half of \r\n.
    if (from == text_.size() && !complete_) return std::nullopt;
    if (!quoted || from == text_.size()) {
      const CsvRecord record{text_.substr(position_, end - position_), line_, !quoted};
      position_ = from;
      line_ += lines;
      return record;
    }
  }
}

CellParser::CellParser(char delimiter)
    : delimiter_(delimiter), parser_(new csv_parser, [](csv_parser* parser) {
        csv_free(parser);
        delete parser;
      }) {
  csv_init(parser_.get(), 0);
  csv_set_delim(parser_.get(), delimiter);
  csv_set_blk_size(parser_.get(), 65536);
}

std::string_view CellParser::with_single_spaces(std::string_view record) {
  squeezed_.clear();
  bool quoted = false;
  for (const char c : trim(record)) {
    const bool between_cells = squeezed_.empty() || squeezed_.back() == ' ';
    // The second of two quotes in a row opens the cell again.
    if (c == '"') quoted = !quoted && (between_cells || squeezed_.back() == '"');
    if (quoted || (c != ' ' && c != '\t')) {
      squeezed_ += c;
    } else if (!between_cells) {
      squeezed_ += ' ';
    }
  }
  return squeezed_;
}

// libcsv copies byte by byte, which would be a fifth of the cost of solving a file.
const std::vector<std::string_view>& CellParser::parse(std::string_view record) {
  if (delimiter_ == ' ') record = with_single_spaces(record);
  for (const char special : {'"', ' ', '\t', '\r', '\n'}) {
    if (special != delimiter_ && record.find(special) != std::string_view::npos)
      return parse_fully(record);
  }
  cells_.clear();
  for (std::size_t start = 0; start <= record.size() && !record.empty();) {
    const std::size_t end = std::min(record.find(delimiter_, start), record.size());
    cells_.push_back(record.substr(start, end - start));
    start = end + 1;
  }
  return cells_;
}

const std::vector<std::string_view>& CellParser::parse_fully(std::string_view record) {
  cells_.clear();
  storage_.clear();
  // Cells are never longer than their record, so the views into the storage stay valid.
  storage_.reserve(record.size());
  const auto on_cell = [](void* bytes, std::size_t size, void* context) {
    auto& self = *static_cast<CellParser*>(context);
    self.cells_.emplace_back(self.storage_.data() + self.storage_.size(), size);
    if (size > 0) self.storage_.append(static_cast<const char*>(bytes), size);
  };
  if (csv_parse(parser_.get(), record.data(), record.size(), on_cell, nullptr, this) !=
      record.size()) {
    throw std::bad_alloc();
  }
  csv_fini(parser_.get(), on_cell, nullptr, this);
  return cells_;
}

}  // namespace trochoid::detail
