#include "harness/files/table_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "harness/files/columns.hpp"
#include "harness/text/number.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

constexpr std::array<std::string_view, 3> table_headings{"start_quadrant", "goal_quadrant",
                                                         "words"};

bool is_table_heading(std::string_view heading) {
  return std::any_of(table_headings.begin(), table_headings.end(), [&](std::string_view known) {
    return plain_name(known) == plain_name(heading);
  });
}

class TableReader {
 public:
  explicit TableReader(File file) : csv_(std::move(file), is_table_heading) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto column = Columns(csv_).find(plain_name(table_headings[i]));
      if (!column) {
        throw std::runtime_error(fmt::format("{}: missing {}; {}", csv_.header_place(),
                                             table_headings[i], csv_.found_columns()));
      }
      columns_[i] = *column;
    }
  }

  DecisionTable read() {
    while (const auto chunk = csv_.next_chunk()) {
      csv_.for_each_row(*chunk, [&](const CsvRow& row) { read_row(row); });
    }
    std::vector<std::string> missing;
    for (const Cell cell : all_cells) {
      if (!lines_.contains(name(cell))) missing.push_back(name(cell));
    }
    if (!missing.empty()) {
      throw std::runtime_error(fmt::format("{}: a table needs 16 rows, and has none for {}",
                                           csv_.name(), fmt::join(missing, ", ")));
    }
    return table_;
  }

 private:
  static std::string cell_text(const CsvRow& row, std::size_t column) {
    return column < row.cells.size() ? as_utf8(row.cells[column]) : "";
  }

  [[noreturn]] void refuse(const CsvRow& row, std::size_t column, std::string_view reason) const {
    throw std::runtime_error(csv_.complaint(row, column, reason));
  }

  int read_quadrant(const CsvRow& row, std::size_t column) const {
    const auto [kind, value] = parse_number(cell_text(row, column));
    if (kind != NumberKind::number || (value != 1 && value != 2 && value != 3 && value != 4)) {
      refuse(row, column, "a quadrant is 1, 2, 3 or 4");
    }
    return static_cast<int>(value);
  }

  void read_row(const CsvRow& row) {
    for (std::size_t i = csv_.header().size(); i < row.cells.size(); ++i) {
      if (trim(row.cells[i]).empty()) continue;
      throw std::runtime_error(
          fmt::format("{}: {} is beyond the last column; separate words by spaces",
                      csv_.place(row.line), in_quotes(cell_text(row, i))));
    }
    const Cell cell{read_quadrant(row, columns_[0]), read_quadrant(row, columns_[1])};
    if (const auto [earlier, fresh] = lines_.emplace(name(cell), row.line); !fresh) {
      throw std::runtime_error(fmt::format("{}: cell {} is already on line {}",
                                           csv_.place(row.line), name(cell), earlier->second));
    }
    for (const std::string& piece :
         split(replace_all(cell_text(row, columns_[2]), "\u00a0", " "), " \t\r\n,;")) {
      if (trim(piece).empty()) continue;
      const auto word = parse_word(trim(piece));
      if (!word || !WordSet(four_words).contains(*word)) {
        refuse(row, columns_[2],
               fmt::format("{} is not one of {}", in_quotes(piece), to_string(four_words)));
      }
      table_[cell].insert(*word);
    }
  }

  CsvReader csv_;
  std::array<std::size_t, 3> columns_{};
  std::map<std::string, std::uint64_t> lines_;
  DecisionTable table_;
};

}  // namespace

DecisionTable read_table(File file) { return TableReader(std::move(file)).read(); }

DecisionTable load_table(const std::string& name_or_path) {
  if (name_or_path == "shkel") return shkel_table();
  if (name_or_path == "corrected") return corrected_table();
  if (name_or_path != "-" && !std::filesystem::exists(name_or_path)) {
    throw std::runtime_error(
        fmt::format("there is no table file '{}'; the built-in tables are shkel and corrected",
                    printable(name_or_path)));
  }
  return read_table(File::for_reading(name_or_path));
}

std::string table_csv(const DecisionTable& table) {
  std::string csv = fmt::format("{}\n", fmt::join(table_headings, ","));
  for (const Cell cell : all_cells) {
    std::vector<std::string_view> words;
    for (const Word word : {Word::RSR, Word::RSL, Word::LSR, Word::LSL}) {
      if (table[cell].contains(word)) words.push_back(name(word));
    }
    csv +=
        fmt::format("{},{},{}\n", cell.start_quadrant, cell.goal_quadrant, fmt::join(words, " "));
  }
  return csv;
}

}  // namespace trochoid::detail
