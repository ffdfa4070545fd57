#include "harness/csv/layout.hpp"

#include <algorithm>
#include <tuple>

#include "harness/csv/records.hpp"
#include "harness/text/encoding.hpp"
#include "harness/text/number.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

constexpr std::uint64_t max_header_line = 1000;
// A known name scores two, and a line that is no comment one more.
constexpr int three_known_names = 6;
// After a known name, so many lines that begin with a number are no title, and end the search.
constexpr int surely_data = 20;

// Excel's first line, such as sep=; with or without quotes, leaves no choice. Spaces come last,
// because they also pad the cells of other files.
std::string possible_delimiters(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool declared = text.size() >= 5 && to_lower(text.substr(0, 4)) == "sep=" &&
                        std::string_view("\r\n\"").find(text[4]) == std::string_view::npos;
  return declared ? std::string(1, text[4]) : ",;\t| ";
}

// Such as 47°23.8'N or 33.90 S.
bool looks_like_a_place(std::string_view cell) {
  constexpr std::string_view hemispheres = "NSEW";
  return !cell.empty() && is_digit(cell[0]) &&
         (cell.find("°") != std::string_view::npos ||
          (hemispheres.find(cell.back()) != std::string_view::npos &&
           is_numeric(cell.substr(0, cell.size() - 1))));
}

struct Line {
  std::vector<std::string> cells;
  bool commented = false;

  std::size_t numbers() const {
    return std::ranges::count_if(
        cells, [](std::string_view cell) { return is_numeric(cell) || looks_like_a_place(cell); });
  }
};

// NumPy writes its header as a comment, so a comment has cells too.
Line split_line(std::string_view record, char delimiter, CellParser& parser) {
  const std::string_view text = trim(record);
  const std::size_t mark = comment_mark(text);
  // A lone # is the name of an index column.
  Line line{{}, mark > 0 && (delimiter == ' ' || !text.substr(mark).starts_with(delimiter))};
  for (const std::string_view cell : parser.parse(line.commented ? text.substr(mark) : record)) {
    const std::string name(trim(as_utf8(cell)));
    const bool unit = delimiter == ' ' && !line.cells.empty() && name.find_first_of("([") == 0;
    if (unit) {
      line.cells.back() += ' ' + name;
    } else {
      line.cells.push_back(name);
    }
  }
  while (!line.cells.empty() && line.cells.back().empty()) line.cells.pop_back();
  return line;
}

struct ScoredLayout {
  Layout layout;
  int score = -1;
};

ScoredLayout best_header(std::string_view text, bool complete, char delimiter,
                         const IsKnownName& is_known, bool has_a_header) {
  ScoredLayout best;
  CellParser parser(delimiter);
  RecordScanner scanner(text, delimiter, 1, complete);
  int rows_of_numbers = 0;
  while (const auto record = scanner.next()) {
    const std::size_t first = record->text.find_first_not_of(" -+");
    const bool begins_with_a_number =
        first != std::string_view::npos && is_digit(record->text[first]);
    rows_of_numbers = begins_with_a_number ? rows_of_numbers + 1 : 0;
    if (record->line > max_header_line || (has_a_header && rows_of_numbers > surely_data)) break;
    const Line line = split_line(record->text, delimiter, parser);
    // Numbers after three known names are data. After fewer, they may be part of a title.
    if (!line.commented && best.score >= three_known_names && line.numbers() > 0) break;
    const auto known = std::count_if(line.cells.begin(), line.cells.end(), is_known);
    const int score = 2 * static_cast<int>(known) + (line.commented ? 0 : 1);
    if (line.cells.empty() || score <= best.score) continue;
    best = {{delimiter, line.cells, record->line, scanner.position(), scanner.line(),
             line.cells.size()},
            score};
    has_a_header = has_a_header || known > 0;
  }
  return best;
}

// The cells of the first row.
std::size_t row_width(std::string_view rows, bool complete, char delimiter) {
  CellParser parser(delimiter);
  RecordScanner scanner(rows, delimiter, 1, complete);
  while (const auto record = scanner.next()) {
    const Line line = split_line(record->text, delimiter, parser);
    if (!line.commented && !line.cells.empty()) return line.cells.size();
  }
  return 0;
}

std::optional<Layout> first_numbers(std::string_view text, bool complete, char delimiter,
                                    std::size_t width) {
  Layout layout{delimiter, {}};
  CellParser parser(delimiter);
  RecordScanner scanner(text, delimiter, 1, complete);
  for (auto record = scanner.next(); record && record->line <= max_header_line;
       record = scanner.next()) {
    const Line line = split_line(record->text, delimiter, parser);
    const std::size_t numbers = line.numbers();
    // Empty cells at the end, as for a route's free heading, are cells all the same.
    const std::size_t all_cells = parser.parse(record->text).size();
    // A title may hold a number or two. A row that is nearly all blank is still a row.
    const bool is_row = numbers > 0 && (line.cells.size() == width || all_cells == width ||
                                        (numbers > 1 && 3 * numbers > 2 * line.cells.size()));
    if (is_row && !line.commented) {
      layout.width = std::clamp(width, line.cells.size(), std::max(all_cells, line.cells.size()));
      layout.rows_line = record->line;
      if (layout.header.empty()) layout.header_line = record->line;
      return layout;
    }
    layout.rows_begin = scanner.position();
    if (numbers == 0 && line.cells.size() == width && !line.commented) {
      layout.header = line.cells;
      layout.header_line = record->line;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Layout> layout_by_header(std::string_view text, bool complete,
                                       const IsKnownName& is_known) {
  const std::string delimiters = possible_delimiters(text);
  ScoredLayout best;
  for (const char delimiter : delimiters) {
    // Prose is full of spaces, and must not outbid a real header.
    if (delimiter == ' ' && best.score >= three_known_names) break;
    ScoredLayout candidate = best_header(text, complete, delimiter, is_known, best.score > 1);
    if (candidate.score > best.score) best = std::move(candidate);
  }
  if (best.score < 0) return std::nullopt;

  // NumPy writes a header as it was typed, whatever separates the numbers.
  Layout& layout = best.layout;
  const std::string_view rows = text.substr(layout.rows_begin);
  if (layout.width > 1 && row_width(rows, complete, layout.delimiter) == 1) {
    const auto fitting = std::find_if(delimiters.begin(), delimiters.end(), [&](char delimiter) {
      return row_width(rows, complete, delimiter) == layout.width;
    });
    if (fitting != delimiters.end()) layout.delimiter = *fitting;
  }
  return layout;
}

std::optional<Layout> layout_by_numbers(std::string_view text, bool complete, std::size_t width) {
  const auto rank = [&](const Layout& layout) {
    return std::tuple(layout.rows_line, layout.width != width);
  };
  std::optional<Layout> best;
  for (const char delimiter : possible_delimiters(text)) {
    auto candidate = first_numbers(text, complete, delimiter, width);
    if (candidate && (!best || rank(*candidate) < rank(*best))) best = std::move(candidate);
  }
  return best;
}

}  // namespace trochoid::detail
