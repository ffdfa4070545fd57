#include "harness/files/table_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "harness/files/columns.hpp"
#include "harness/text/number.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

using TableRow = SectorTable::Row;

constexpr std::array<std::string_view, 3> quadrant_headings{"start_quadrant", "goal_quadrant",
                                                            "words"};
constexpr std::array<std::string_view, 5> sector_headings{"start_sector", "goal_sector",
                                                          "min_distance", "max_distance", "words"};

bool is_table_heading(std::string_view heading) {
  const auto is_it = [&](std::string_view known) {
    return plain_name(known) == plain_name(heading);
  };
  return std::ranges::any_of(quadrant_headings, is_it) ||
         std::ranges::any_of(sector_headings, is_it);
}

class TableReader {
 public:
  explicit TableReader(File file) : csv_(std::move(file), is_table_heading) {
    const auto find = [&](std::string_view heading) {
      return Columns(csv_).find(plain_name(heading));
    };
    has_sectors_ =
        !find(quadrant_headings[0]) && (find(sector_headings[0]) || find(sector_headings[1]));
    using Headings = std::span<const std::string_view>;
    for (const std::string_view heading :
         has_sectors_ ? Headings(sector_headings) : quadrant_headings) {
      const auto column = find(heading);
      if (!column) {
        throw std::runtime_error(
            fmt::format("{}: missing {}; {}", csv_.header_place(), heading, csv_.found_columns()));
      }
      columns_.push_back(*column);
    }
  }

  SectorTable read() {
    while (const auto chunk = csv_.next_chunk())
      csv_.for_each_row(*chunk, [&](const CsvRow& row) { read_row(row); });
    const int sectors = has_sectors_ ? highest_sector_ : 4;
    std::vector<TableRow> rows;
    std::vector<std::string> missing;
    for (int i = 0; i < sectors * sectors; ++i) {
      const Cell cell{1 + i / sectors, 1 + i % sectors};
      const auto& found = rows_[{cell.start_quadrant, cell.goal_quadrant}];
      if (found.empty()) missing.push_back(cell_text(cell));
      for (const NumberedRow& each : found) rows.push_back(each.row);
    }
    if (!missing.empty()) refuse_missing(missing);
    return {sectors, std::move(rows), LongPath::four_radii,
            has_sectors_ ? WordSet(all_words) : four_words};
  }

 private:
  struct NumberedRow {
    TableRow row;
    std::uint64_t line;
  };

  static std::string text_in(const CsvRow& row, std::size_t column) {
    return column < row.cells.size() ? as_utf8(row.cells[column]) : "";
  }

  // As its rows begin. The count of sectors, on which its name depends, is known only at the end.
  std::string cell_text(Cell cell) const {
    return has_sectors_ ? fmt::format("{},{}", cell.start_quadrant, cell.goal_quadrant)
                        : name(cell);
  }

  [[noreturn]] void refuse(const CsvRow& row, std::size_t column, std::string_view reason) const {
    throw std::runtime_error(csv_.complaint(row, column, reason));
  }

  [[noreturn]] void refuse_missing(std::span<const std::string> cells) const {
    if (!has_sectors_) {
      throw std::runtime_error(fmt::format("{}: a table needs 16 rows, and has none for {}",
                                           csv_.name(), fmt::join(cells, ", ")));
    }
    if (rows_read_ == 0) throw std::runtime_error(csv_.name() + " has no rows");
    constexpr std::size_t most_shown = 8;
    throw std::runtime_error(fmt::format(
        "{} makes it a table of {} sectors, and every cell needs a row; it has none for {}{}",
        csv_.place(line_of_highest_), highest_sector_,
        fmt::join(cells.first(std::min(cells.size(), most_shown)), "; "),
        cells.size() > most_shown ? fmt::format("; and {} more", cells.size() - most_shown) : ""));
  }

  int read_sector(const CsvRow& row, std::size_t column) {
    const int most = has_sectors_ ? SectorTable::most_sectors : 4;
    const auto [kind, value] = parse_number(text_in(row, column));
    if (kind != NumberKind::number || !(value >= 1 && value <= most) ||
        value != std::floor(value)) {
      refuse(row, column,
             has_sectors_ ? fmt::format("a sector is a whole number from 1 to {}", most)
                          : "a quadrant is 1, 2, 3 or 4");
    }
    if (value > highest_sector_) line_of_highest_ = row.line;
    highest_sector_ = std::max(highest_sector_, static_cast<int>(value));
    return static_cast<int>(value);
  }

  Band read_band(const CsvRow& row) const {
    const auto border_in = [&](std::size_t column) {
      if (const auto border = parse_border(text_in(row, column))) return *border;
      refuse(row, column, "a distance is a number of radii from 0 on, or inf, or long");
    };
    const Band band{border_in(columns_[2]), border_in(columns_[3])};
    if (!(band.min < band.max)) refuse(row, columns_[3], "a band must end beyond its min_distance");
    return band;
  }

  WordSet read_words(const CsvRow& row, std::size_t column) const {
    const WordSet allowed = has_sectors_ ? WordSet(all_words) : four_words;
    WordSet words;
    for (const std::string& piece :
         split(replace_all(text_in(row, column), "\u00a0", " "), " \t\r\n,;")) {
      if (trim(piece).empty()) continue;
      const auto word = parse_word(trim(piece));
      if (!word || !allowed.contains(*word))
        refuse(row, column,
               fmt::format("{} is not one of {}", in_quotes(piece), to_string(allowed)));
      words.insert(*word);
    }
    return words;
  }

  void read_row(const CsvRow& row) {
    for (std::size_t i = csv_.header().size(); i < row.cells.size(); ++i) {
      if (trim(row.cells[i]).empty()) continue;
      throw std::runtime_error(
          fmt::format("{}: {} is beyond the last column; separate words by spaces",
                      csv_.place(row.line), in_quotes(text_in(row, i))));
    }
    const Cell cell{read_sector(row, columns_[0]), read_sector(row, columns_[1])};
    const Band band = has_sectors_ ? read_band(row) : Band{};
    auto& of_the_cell = rows_[{cell.start_quadrant, cell.goal_quadrant}];
    for (const auto& [earlier, line] : of_the_cell) {
      if (earlier.band.max <= band.min || band.max <= earlier.band.min) continue;
      throw std::runtime_error(fmt::format("{}: cell {} is already on line {}{}",
                                           csv_.place(row.line), cell_text(cell), line,
                                           has_sectors_ ? ", and the two bands overlap" : ""));
    }
    of_the_cell.push_back({{cell, band, read_words(row, columns_.back())}, row.line});
    ++rows_read_;
  }

  CsvReader csv_;
  bool has_sectors_ = false;
  std::vector<std::size_t> columns_;
  std::map<std::pair<int, int>, std::vector<NumberedRow>> rows_;
  std::size_t rows_read_ = 0;
  int highest_sector_ = 1;
  std::uint64_t line_of_highest_ = 0;
};

}  // namespace

SectorTable read_table(File file) { return TableReader(std::move(file)).read(); }

SectorTable load_table(const std::string& name_or_path) {
  if (name_or_path == "shkel") return shkel_table();
  if (name_or_path == "corrected") return corrected_table();
  if (name_or_path != "-" && !std::filesystem::exists(name_or_path)) {
    throw std::runtime_error(
        fmt::format("there is no table file '{}'; the built-in tables are shkel and corrected",
                    printable(name_or_path)));
  }
  return read_table(File::for_reading(name_or_path));
}

std::string table_csv(const SectorTable& table) {
  const bool is_format_1 = table.is_the_papers_kind();
  std::string csv = is_format_1 ? fmt::format("{}\n", fmt::join(quadrant_headings, ","))
                                : fmt::format("{}\n", fmt::join(sector_headings, ","));
  for (const auto& [cell, band, listed] : table.rows()) {
    std::vector<std::string_view> words;
    for (const Word word : {Word::RSR, Word::RSL, Word::LSR, Word::LSL, Word::RLR, Word::LRL}) {
      if (listed.contains(word)) words.push_back(name(word));
    }
    csv += fmt::format("{},{},", cell.start_quadrant, cell.goal_quadrant);
    if (!is_format_1) csv += fmt::format("{},{},", border_text(band.min), border_text(band.max));
    csv += fmt::format("{}\n", fmt::join(words, " "));
  }
  return csv;
}

std::optional<double> parse_border(std::string_view text) {
  const std::string word = to_lower(trim(text));
  if (word == "long") return Band::long_threshold;
  if (word == "inf" || word == "infinity") return Band{}.max;
  const auto [kind, value] = parse_number(text);
  return kind == NumberKind::number && value >= 0 ? std::optional(value + 0.0) : std::nullopt;
}

std::string border_text(double border) {
  return border == Band::long_threshold ? "long" : fmt::format("{}", border);
}

std::string row_name(const SectorTable& table, const SectorTable::Row& row) {
  std::string cell = cell_name(row.cell, table.sectors());
  if (table.is_the_papers_kind()) return cell;
  return fmt::format("{} from {} to {} radii", cell, border_text(row.band.min),
                     border_text(row.band.max));
}

}  // namespace trochoid::detail
