#include "harness/csv/csv_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "harness/core/text.hpp"
#include "harness/csv/number.hpp"

namespace trochoid::detail {
namespace {

constexpr std::uint64_t max_header_line = 1000;

struct HeaderCandidate {
  std::vector<std::string> cells;
  char delimiter = ',';
  std::uint64_t line = 1;
  std::size_t end = 0;
  std::uint64_t next_line = 1;
  int score = -1;
};

// Excel's first line, such as sep=; with or without quotes.
std::optional<char> declared_delimiter(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  if (text.size() < 5 || to_lower(text.substr(0, 4)) != "sep=") return std::nullopt;
  if (std::string_view("\r\n\"").find(text[4]) != std::string_view::npos) return std::nullopt;
  return text[4];
}

bool is_numeric(std::string_view cell) { return parse_number(cell).kind == NumberKind::number; }

// NumPy writes its header as a comment, so those count too, but lose to a plain one as good.
HeaderCandidate best_header(std::string_view text, bool complete, char delimiter,
                            const std::function<bool(std::string_view)>& is_known) {
  HeaderCandidate best;
  CellParser parser(delimiter);
  RecordScanner scanner(text, delimiter, 1, complete);
  while (const auto record = scanner.next()) {
    if (record->line > max_header_line) break;
    const std::size_t mark = comment_mark(trim(record->text));
    // A lone # is the name of an index column.
    const bool commented = mark > 0 && !trim(record->text).substr(mark).starts_with(delimiter);
    const auto& cells = parser.parse(commented ? trim(record->text).substr(mark) : record->text);
    // Numbers after three known names are data. After fewer, they may be part of a title.
    if (!commented && best.score >= 6 && std::any_of(cells.begin(), cells.end(), is_numeric)) break;

    std::vector<std::string> names;
    names.reserve(cells.size());
    for (const std::string_view cell : cells) names.emplace_back(trim(as_utf8(cell)));
    while (!names.empty() && names.back().empty()) names.pop_back();
    const int score = 2 * static_cast<int>(std::count_if(names.begin(), names.end(), is_known)) +
                      (commented ? 0 : 1);
    if (!names.empty() && score > best.score) {
      best = {std::move(names), delimiter, record->line, scanner.position(), scanner.line(), score};
    }
  }
  return best;
}

}  // namespace

CsvReader::CsvReader(File file, const std::function<bool(std::string_view)>& is_known)
    : source_(std::move(file)) {
  while (more_ && pending_.size() <= max_record_bytes) more_ = source_.read(pending_, chunk_bytes);
  find_header(is_known);
  first_chunk_ = cut_chunk().value_or(Chunk{});
}

void CsvReader::find_header(const std::function<bool(std::string_view)>& is_known) {
  if (trim(pending_).empty() && !more_)
    throw std::runtime_error(name() + " is empty: it needs a header line");
  const auto declared = declared_delimiter(pending_);
  HeaderCandidate best;
  for (const char delimiter : declared ? std::string(1, *declared) : ",;\t|") {
    HeaderCandidate candidate = best_header(pending_, !more_, delimiter, is_known);
    if (candidate.score > best.score) best = std::move(candidate);
  }
  if (best.score < 0 || pending_.find('\0') < best.end) {
    // Binary data and a line without end get their own messages.
    scan_pending();
    throw std::runtime_error(name() + " has no header line");
  }
  header_ = std::move(best.cells);
  delimiter_ = best.delimiter;
  header_line_ = best.line;
  pending_.erase(0, best.end);
  pending_line_ = best.next_line;
}

std::string CsvReader::place(std::uint64_t line) const {
  return fmt::format("{}, line {}", name(), line);
}

std::string CsvReader::complaint(const CsvRow& row, std::size_t column,
                                 std::string_view reason) const {
  const std::string value = column < row.cells.size() ? as_utf8(row.cells[column]) : "";
  return fmt::format("{}, column {}, value {}: {}", place(row.line), in_quotes(header_[column]),
                     in_quotes(value), reason);
}

std::string CsvReader::found_columns() const {
  constexpr std::size_t most = 40;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(header_.size(), most); ++i)
    names.push_back(in_quotes(header_[i]));
  return fmt::format("found columns {}{}", fmt::join(names, ", "),
                     header_.size() > most ? ", ..." : "");
}

std::optional<Chunk> CsvReader::next_chunk() {
  return first_chunk_ ? std::exchange(first_chunk_, {}) : cut_chunk();
}

// Scans a chunk's worth of whole records, or as many as have been read.
RecordScanner CsvReader::scan_pending() const {
  const auto refuse_unless = [&](bool fine, std::uint64_t line, std::string_view reason) {
    if (!fine) throw std::runtime_error(fmt::format("{}: {}", place(line), reason));
  };
  const std::size_t zero = pending_.find('\0');
  RecordScanner scanner(pending_, delimiter_, pending_line_, !more_);
  while (scanner.position() < chunk_bytes) {
    const std::size_t start = scanner.position();
    const std::uint64_t line = scanner.line();
    const auto record = scanner.next();
    const std::size_t end = record ? start + record->text.size() : pending_.size();
    refuse_unless(zero >= end, line, "a zero byte: this is not a text file");
    refuse_unless(end - start <= max_record_bytes, line,
                  "the row is longer than the limit of 1 MiB; is a quote left open?");
    if (!record) break;
    refuse_unless(record->closed, line, "a quote opens here and is never closed");
  }
  return scanner;
}

std::optional<Chunk> CsvReader::cut_chunk() {
  for (bool starved = pending_.size() < chunk_bytes; more_ || !pending_.empty(); starved = true) {
    if (more_ && starved) more_ = source_.read(pending_, chunk_bytes);
    const RecordScanner scanner = scan_pending();
    const std::size_t size = scanner.position();
    if (size == 0) continue;
    Chunk chunk{std::move(pending_), std::exchange(pending_line_, scanner.line())};
    pending_ = chunk.text.substr(size);
    chunk.text.resize(size);
    return chunk;
  }
  return std::nullopt;
}

// A full row such as #7,0,0,... or #N/A,0,... is data, because dropping a row unseen is the worse
// mistake. A space after the mark, or a number in a column that holds no ids, makes it a comment.
bool CsvReader::is_comment(std::string_view line, std::span<const std::string_view> cells) const {
  const std::size_t mark = comment_mark(line);
  if (mark == 0) return false;
  if (cells.size() < header_.size() || line.substr(mark).starts_with(' ')) return true;
  if (std::none_of(cells.begin() + 1, cells.end(), is_numeric)) return true;
  return to_lower(header_[0]) != "id" &&
         is_numeric(trim(cells[0]).substr(std::min(mark, trim(cells[0]).size())));
}

bool CsvReader::repeats_header(std::span<const std::string_view> cells) const {
  const auto same = [](const std::string& name, std::string_view cell) {
    return name == trim(cell);
  };
  return cells.size() >= header_.size() &&
         std::equal(header_.begin(), header_.end(), cells.begin(), same);
}

void CsvReader::for_each_row(const Chunk& chunk,
                             const std::function<void(const CsvRow&)>& visit) const {
  CellParser parser(delimiter_);
  RecordScanner scanner(chunk.text, delimiter_, chunk.first_line, true);
  while (const auto record = scanner.next()) {
    const auto& cells = parser.parse(record->text);
    const bool blank = std::all_of(cells.begin(), cells.end(),
                                   [](std::string_view cell) { return trim(cell).empty(); });
    if (blank || is_comment(trim(record->text), cells) || repeats_header(cells)) continue;
    visit({cells, record->line});
  }
}

}  // namespace trochoid::detail
