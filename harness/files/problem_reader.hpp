// Problem files and solution files.
#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/files/term_reader.hpp"

namespace trochoid::detail {

struct ProblemRow {
  std::string id;
  std::uint64_t line = 0;
  /// Valid, within the reader's scope, unless there is a fault. Numbers that could not be read are
  /// NaN.
  Request request;
  std::optional<RowFault> fault;
};

/// What a solution file says about one problem.
struct Answer {
  /// The stated status if it is not `ok`.
  std::string refusal = {};
  /// Empty if the row has no path.
  std::vector<Segment> segments = {};
  std::optional<double> time = {};
  /// Through the air and over the ground. Only from a file with neither paths nor times.
  std::optional<double> length = {};
  std::optional<double> ground_length = {};
  /// Why the answer cannot be read. Names the file, line, column and value.
  std::string error = {};

  /// The segments, if their word is one of the six. In the paper's scope it always is.
  std::optional<Path> path() const { return Trajectory({}, segments).as_path(); }
};

struct SolutionRow {
  ProblemRow question;
  Answer answer;
  /// Who gave it, if the file says.
  std::string solver = {};
};

/// The optional columns of a problem file.
struct ProblemColumns {
  bool id = false;
  bool altitude = false;
  /// For each of `further_terms`.
  std::array<bool, further_terms.size()> further = {};
  /// A solution file with durations beyond t3.
  bool long_words = false;

  /// Those that these terms need, without an id.
  static ProblemColumns of(const Terms& terms);
  static ProblemColumns of(const Request& request);
  ProblemColumns& operator|=(const ProblemColumns& other);

  bool has(const FurtherTerm& term) const { return further[index_of(term)]; }
  /// Whether one of its terms sets a time.
  bool is_timed() const;
};

class ProblemReader {
 public:
  enum class Kind {
    problems,
    solutions,
    /// Solutions that need not repeat their problems.
    answers,
    /// Solutions if the file has a path, a time or a length, and otherwise problems.
    either,
  };

  /// Throws std::runtime_error if the file as a whole cannot be read. A bad row only gets a fault.
  explicit ProblemReader(File file, const ReadOptions& options = {}, Kind kind = Kind::problems);

  const CsvReader& csv() const { return file_.csv(); }
  ProblemColumns columns() const;
  bool has_answers() const { return has_answers_; }

  /// Once rows are read: what had to be assumed.
  std::vector<std::string> warnings() const;

  /// Before any chunk is taken: the file's row, if it has just one.
  std::optional<ProblemRow> only_row() const;

  std::optional<Chunk> next_chunk() { return file_.next_chunk(); }

  /// Threads may parse different chunks at once. Both throw if a row contradicts a flag.
  std::vector<ProblemRow> problems(const Chunk& chunk) const;
  std::vector<SolutionRow> solutions(const Chunk& chunk) const;

 private:
  void find_answers(Kind kind);
  void refuse_possible_wind() const;
  void add_flags(const CsvRow& row, Terms& terms) const;
  RowFault place_fault(const CsvRow& row, const TermFault& fault) const;
  ProblemRow read_problem(const CsvRow& row) const;
  std::optional<std::string> read_segments(const CsvRow& row, Answer& answer) const;
  Answer read_answer(const CsvRow& row) const;

  TermReader file_;
  FlagTerms flags_;
  Scope scope_;
  /// By columns and flags together.
  Terms given_;
  bool has_problems_ = false;
  bool has_answers_ = false;
  std::optional<std::size_t> id_;
  std::optional<std::size_t> solver_;
  std::optional<std::size_t> status_;
  std::optional<std::size_t> word_;
  mutable std::atomic<bool> guessed_encoding_ = false;
};

/// Every row of a small file.
inline std::vector<ProblemRow> read_problems(File file, const ReadOptions& options = {}) {
  ProblemReader reader(std::move(file), options);
  std::vector<ProblemRow> rows;
  while (const auto chunk = reader.next_chunk()) {
    for (ProblemRow& row : reader.problems(*chunk)) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace trochoid::detail
