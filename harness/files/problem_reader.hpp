// Problem files and solution files.
#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "harness/csv/csv_reader.hpp"
#include "harness/csv/number.hpp"
#include "harness/files/columns.hpp"
#include "trochoid/path.hpp"

namespace trochoid::detail {

struct RowFault {
  /// For the `status` column.
  std::string_view status;
  /// Names the file, line, column and value.
  std::string message;
};

struct ProblemRow {
  std::string id;
  std::uint64_t line = 0;
  /// Valid unless there is a fault. Numbers that could not be read are NaN.
  Problem problem;
  std::optional<RowFault> fault;
};

/// What a solution file says about one problem.
struct Answer {
  /// The stated status if it is not `ok`.
  std::string refusal;
  std::optional<Path> path;
  std::optional<double> time;
  /// Why the answer cannot be read. Names the file, line, column and value.
  std::string error;
};

struct SolutionRow {
  ProblemRow question;
  Answer answer;
};

/// The optional columns of a problem file.
struct ProblemColumns {
  bool id = false;
  bool altitude = false;
};

class ProblemReader {
 public:
  enum class Kind {
    problems,
    solutions,
    /// Solutions that need not repeat their problems.
    answers,
  };

  /// Throws std::runtime_error if the file as a whole cannot be read. A bad row only gets a fault.
  explicit ProblemReader(File file, Conventions conventions = {}, Kind kind = Kind::problems);

  const CsvReader& csv() const { return csv_; }
  ProblemColumns columns() const {
    return {id_.has_value(), given_.has(Term::z0) || given_.has(Term::z1)};
  }
  bool has_problems() const { return missing_.empty(); }

  /// Once rows are read: a warning if any id's encoding had to be guessed.
  std::optional<std::string> encoding_warning() const;

  std::optional<Chunk> next_chunk() { return csv_.next_chunk(); }

  /// Threads may parse different chunks at once.
  std::vector<ProblemRow> problems(const Chunk& chunk) const;
  std::vector<SolutionRow> solutions(const Chunk& chunk) const;

 private:
  std::vector<std::string> find_unit_row();
  void find_decimal_marks();
  std::optional<RowFault> check_width(const CsvRow& row) const;
  std::optional<RowFault> read_number(const CsvRow& row, const NumberColumn& column,
                                      Terms& terms) const;
  ProblemRow read_problem(const CsvRow& row) const;
  Answer read_answer(const CsvRow& row) const;

  CsvReader csv_;
  std::uint64_t unit_line_ = 0;
  std::vector<NumberColumn> numbers_;
  Terms given_;
  std::string missing_;
  std::optional<std::size_t> id_;
  std::optional<std::size_t> status_;
  std::optional<std::size_t> word_;
  DecimalMarks marks_;
  mutable std::atomic<bool> guessed_encoding_ = false;
};

/// Every row of a small file.
std::vector<ProblemRow> read_problems(File file, Conventions conventions = {});

}  // namespace trochoid::detail
