#include "harness/csv/csv_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "harness/text/number.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// What a text is, if it is markup.
std::string_view kind_of_markup(std::string_view text) {
  const std::string head = to_lower(trim(text).substr(0, 1U << 12U));
  const auto has = [&](std::string_view part) { return head.find(part) != std::string::npos; };
  if (!head.starts_with('<') || !(has("<?xml") || has("</") || has("/>"))) return "";
  if (has("<gpx")) return "GPX";
  if (has("<kml")) return "KML";
  return has("<html") ? "HTML" : "XML";
}

}  // namespace

CsvReader::CsvReader(TextSource source, const IsKnownName& is_known,
                     const std::vector<std::string>& names)
    : source_(std::move(source)) {
  while (more_ && pending_.size() <= max_record_bytes) more_ = source_.read(pending_, chunk_bytes);
  Layout layout = find_layout(is_known, names);
  header_ = std::move(layout.header);
  if (header_.empty()) header_ = names;
  delimiter_ = layout.delimiter;
  header_line_ = source_.lines_before() + layout.header_line;
  pending_.erase(0, layout.rows_begin);
  pending_line_ = source_.lines_before() + layout.rows_line;
  first_chunk_ = cut_chunk().value_or(Chunk{});
  if (has_row_names()) header_.insert(header_.begin(), "");
}

Layout CsvReader::find_layout(const IsKnownName& is_known,
                              const std::vector<std::string>& names) const {
  if (trim(pending_).empty() && !more_)
    throw std::runtime_error(name() + " is empty" +
                             (names.empty() ? ": it needs a header line" : ""));
  if (const std::string_view kind = kind_of_markup(pending_); !kind.empty()) {
    throw std::runtime_error(
        fmt::format("{} is {}, which is not read; save its rows as CSV text{}", name(), kind,
                    kind == "GPX" || kind == "KML" ? ", as GPSBabel does with -o unicsv" : ""));
  }
  const auto layout = names.empty() ? layout_by_header(pending_, !more_, is_known)
                                    : layout_by_numbers(pending_, !more_, names.size());
  if (!layout || pending_.find('\0') < layout->rows_begin) {
    // Binary data and a line without end get their own messages.
    scan_pending();
    throw std::runtime_error(name() +
                             (names.empty() ? " has no header line" : " has no row of numbers"));
  }
  if (!names.empty() && layout->width != names.size()) {
    throw std::runtime_error(fmt::format(
        "{}: the row has {} cells, and {} columns were named; name each, with _ for one to skip",
        place(source_.lines_before() + layout->rows_line), layout->width, names.size()));
  }
  return *layout;
}

// R's write.table begins each row with a name that has no heading. It is in quotes, or it counts.
bool CsvReader::has_row_names() const {
  if (delimiter_ != ' ' && delimiter_ != '\t') return false;
  std::size_t rows = 0;
  bool one_more = true;
  bool counting = true;
  for_each_row(first_chunk(), [&](const CsvRow& row) {
    one_more = one_more && row.cells.size() == header_.size() + 1 && !row.cells.back().empty();
    counting = counting && row.cells[0] == std::to_string(rows + 1);
    ++rows;
  });
  return rows > 0 && one_more && ((counting && rows > 1) || first_chunk().text.starts_with('"'));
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
