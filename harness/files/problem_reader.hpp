// Problem files and solution files.
#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/files/term_reader.hpp"

namespace trochoid::detail {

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
  std::optional<Record> only_row() const;

  std::optional<Chunk> next_chunk() { return file_.next_chunk(); }

  /// With their replies, if answers are read. Threads may parse different chunks at once. Throws if
  /// a row contradicts a flag.
  Records records(const Chunk& chunk) const;
  /// The same one by one.
  void for_each_record(const Chunk& chunk, const std::function<void(Record&)>& visit) const;

 private:
  void find_answers(Kind kind);
  void refuse_possible_wind() const;
  void add_flags(const CsvRow& row, Terms& terms) const;
  RowFault place_fault(const CsvRow& row, const TermFault& fault) const;
  void read_request(const CsvRow& row, Record& record) const;
  std::optional<std::string> read_segments(const CsvRow& row, Segments& segments) const;
  Reply read_reply(const CsvRow& row) const;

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

}  // namespace trochoid::detail
