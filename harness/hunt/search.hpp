// Generate: from the plainest problems to the hardest, and what went wrong on them.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "harness/hunt/examiner.hpp"
#include "harness/hunt/grouping.hpp"
#include "harness/running/parallel.hpp"

namespace trochoid::detail::hunting {

class Search {
 public:
  /// `noise` is a tolerance that clears the solver's usual rounding, or zero.
  Search(Examiner& examiner, double noise) : examiner_(examiner), noise_(noise) {}

  /// Straight ahead, a U-turn and their like.
  void ask_plain_problems();
  /// Of the sampler `curvature`, or in still air of `still`. They show how rare a fault is.
  void ask_papers_problems(IndexRange range);
  /// Ordinary near goals, which show how often the solver is right where each word is best.
  void survey(std::uint64_t count);
  /// At the places where solvers break, without regard to this one.
  void ask_aimed_problems(const Domain& domain, std::uint64_t count);
  /// Where its own answers change, or its errors grow.
  void follow_the_answers(const Domain& domain, std::uint64_t count);

  void learn(std::span<const Record> records, Origin origin);

  /// In the order in which they were found.
  const std::deque<Failure>& failures() const { return failures_; }
  const WordCounts& surveyed() const { return surveyed_; }
  /// Adds the counts that do not depend on how the failures are grouped.
  void add_totals(HuntReport& report) const;

 private:
  using Sort = std::array<int, 6>;

  void keep(std::span<const Record> records, std::size_t place, Origin origin);
  void ask_stream(IndexRange range, Origin origin,
                  const std::function<std::vector<Problem>(IndexRange)>& make);
  std::vector<Problem> climbers(const Domain& domain, std::size_t count, Choices& choices) const;

  Examiner& examiner_;
  double noise_;
  std::deque<Failure> failures_;
  /// For each sort of failure, how many were seen, and where the last that was kept is.
  std::map<Sort, std::pair<std::size_t, std::size_t>> kept_;
  /// The greatest error of each sort, so that one tall peak does not draw every climber.
  std::map<Sort, Record> summits_;
  WordCounts surveyed_{};
  std::uint64_t aimed_ = 0;
  std::uint64_t paper_problems_ = 0;
  std::uint64_t at_jumps_ = 0;
  std::optional<Record> jump_example_;
  bool gave_three_turns_ = false;
};

/// As a report shows it.
WrongAnswer wrong_answer_of(const Record& record);

}  // namespace trochoid::detail::hunting
