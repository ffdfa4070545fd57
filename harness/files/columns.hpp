// Which column of a file holds which term, and in what unit.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/csv/csv_reader.hpp"
#include "harness/files/headings.hpp"

namespace trochoid::detail {

/// What --columns says: a name for each column in order, or ours for some of the file's own.
struct ColumnNames {
  std::vector<std::string> in_order;
  /// Ours, then theirs.
  std::vector<std::pair<std::string, std::string>> renamed;

  /// From "x0,y0,_" or "wind_x=gust_e,wind_y=gust_n". Throws std::invalid_argument for a name that
  /// is not in the vocabulary.
  static ColumnNames parse(std::string_view text, Vocabulary vocabulary);
};

struct NumberColumn {
  std::size_t index;
  Term term;
  /// To SI.
  double scale;
  Conventions conventions = {};
  /// As the file writes it, if it does.
  std::string unit = {};
};

/// Whether a header would hold this.
bool is_known_heading(std::string_view heading, Vocabulary vocabulary);

/// A file's columns under the names by which they are to be read.
class Columns {
 public:
  /// `csv` must outlive this. Throws if a column to be renamed is not there.
  explicit Columns(const CsvReader& csv, const ColumnNames& names = {},
                   Vocabulary vocabulary = Vocabulary::problems);

  /// The one column with this plain name, if there is any. Throws if there are two.
  std::optional<std::size_t> find(std::string_view name) const;

  /// What a column's name says, if anything.
  const std::optional<TermHeading>& heading(std::size_t index) const { return headings_[index]; }

  /// Whether its name is ours, or one that problem and solution files usually have, or the user
  /// said to skip it.
  bool is_familiar(std::size_t index) const;

  /// The further term that an unfamiliar name suggests, as "climb" does, or null. Such a column is
  /// not read, since it could as well hold a height or an angle.
  const FurtherTerm* possible_term(std::size_t index) const;

  /// The columns of terms up to `last`. `unit_row` holds units from a second header line, or is
  /// empty. Throws for a term that stands twice, and for a unit that cannot be honoured.
  std::vector<NumberColumn> numbers(const std::vector<std::string>& unit_row,
                                    Conventions conventions, Term last, bool limits_climb) const;

 private:
  void renumber_from_zero(std::size_t index);
  std::size_t column_named(std::string_view theirs) const;
  NumberColumn number_column(std::size_t index, Term term, const std::vector<std::string>& units,
                             Conventions conventions) const;
  [[noreturn]] void refuse(std::size_t index, std::string_view reason) const;
  [[noreturn]] void refuse_repeat(std::size_t first, std::size_t second) const;

  const CsvReader& csv_;
  std::vector<std::string> names_;
  std::vector<bool> renamed_;
  std::vector<std::optional<TermHeading>> headings_;
};

}  // namespace trochoid::detail
