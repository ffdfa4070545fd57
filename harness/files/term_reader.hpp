// Rows of a file as terms in SI units. Problem, solution and route files are read through this.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/files/columns.hpp"
#include "harness/files/resolve.hpp"
#include "harness/record/record.hpp"
#include "harness/text/number.hpp"

namespace trochoid::detail {

/// Terms that flags state.
struct FlagTerms {
  Terms terms;
  /// The flag behind each, as messages show it: --wind '3,4'.
  std::map<Term, std::string> sources;
};

struct ReadOptions {
  Conventions conventions = {};
  ColumnNames names = {};
  /// They supply the columns that the file lacks.
  FlagTerms flags = {};
  Scope scope = Scope::paper;
};

/// Why a value cannot be read.
struct ValueFault {
  std::string_view status;
  std::string_view reason;
};

/// Sets `term` from a cell or a flag's value, which is `scale` times as large in SI, or to NaN.
std::optional<ValueFault> read_value(std::string_view text, Term term, double scale,
                                     Conventions conventions, DecimalMarks marks, Terms& terms);

class TermReader {
 public:
  /// Reads terms up to `last`. Throws std::runtime_error if the file as a whole cannot be read.
  TermReader(TextSource source, const ReadOptions& options, Vocabulary vocabulary, Term last);
  TermReader(const TermReader&) = delete;
  TermReader& operator=(const TermReader&) = delete;

  const CsvReader& csv() const { return csv_; }
  std::optional<Chunk> next_chunk() { return csv_.next_chunk(); }
  const Columns& columns() const { return columns_; }
  const std::vector<NumberColumn>& numbers() const { return numbers_; }
  const NumberColumn* column_of(Term term) const;

  /// Leaves out a line of units. Threads may call it at once.
  void for_each_row(const Chunk& chunk, const std::function<void(const CsvRow&)>& visit) const;

  /// A cell too many or too few shifts every number after it, so such a row must not be read.
  std::optional<RowFault> check_width(const CsvRow& row) const;
  std::optional<RowFault> read(const CsvRow& row, const NumberColumn& column, Terms& terms) const;

  /// Throws, with the columns that were found, and this advice or else whatever they suggest.
  [[noreturn]] void refuse_missing(std::string_view names, std::string advice = {}) const;

 private:
  std::vector<std::string> find_unit_row();
  void find_decimal_marks();

  CsvReader csv_;
  Columns columns_;
  std::uint64_t unit_line_ = 0;
  std::vector<NumberColumn> numbers_;
  DecimalMarks marks_;
};

}  // namespace trochoid::detail
