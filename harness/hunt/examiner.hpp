// The only part of the hunt that calls the solver. It keeps to the range, the count and the clock,
// and remembers what the solver got wrong.
#pragma once

#include <atomic>
#include <deque>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "harness/hunt/rationing.hpp"
#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"

namespace trochoid::detail::hunting {

/// A wrong answer, which may stand for several that there was no room to keep.
struct Failure : Probe {
  std::uint64_t weight = 1;
};

class Examiner {
 public:
  /// `answered` follows the count of answers, for another thread to watch.
  Examiner(Entrant& entrant, const HuntOptions& options, std::atomic<std::uint64_t>& answered);

  /// Until this is called, the count is the options' own.
  void set_count(std::uint64_t count);
  /// What follows stops at this share of `options().seconds`, and within `most_seconds` from now.
  void begin_stage(double share_of_time, double most_seconds = 1e9, bool studies_crashes = false);

  /// A probe for each problem, in order. Those that are invalid, out of range, or beyond the count
  /// or the stage's time come back unanswered.
  std::vector<Probe> ask(std::span<const Problem> problems, bool on_paper = false);
  /// The same for a list of lists, in one start of a program.
  std::vector<std::vector<Probe>> ask_each(std::span<const std::vector<Problem>> lists);
  /// The same for problems that `make` gives in pieces, on all cores, while others are being asked.
  /// `take` sees the pieces in order.
  void ask_in_pieces(std::uint64_t count,
                     const std::function<std::vector<Problem>(IndexRange)>& make,
                     const std::function<void(std::span<Probe>)>& take);
  /// For problems in range whose order matters: one after the other, on this thread.
  std::vector<Probe> ask_in_one_go(const std::vector<Problem>& problems);

  bool may_ask(const Problem& problem) const;
  /// How many more problems the count and the clock allow.
  std::uint64_t problems_left() const;
  /// How many more batches the clock allows, or a user's patience with a program's start-up.
  double rounds_left() const;
  double seconds_each() const;
  /// Whether each such failure costs starts, so that only a few can be had.
  bool is_costly(std::optional<FaultKind> kind) const;
  double affordable_crashes() const { return rationing_.affordable_failures(); }

  const HuntOptions& options() const { return totals_.options; }
  const Referee& referee() const { return referee_; }
  const Features& features() const { return features_; }
  /// Chance for one item of a stream. It does not depend on which thread draws it.
  SeededChoices choices(std::uint64_t stream, std::uint64_t item) const;

  /// In the order in which they were found.
  const std::deque<Failure>& failures() const { return failures_; }
  /// Everything but the faults.
  HuntReport totals() const;

 private:
  std::size_t piece_size() const;
  std::vector<Reply> answer(std::span<const Problem> problems);
  std::vector<Probe> judge(std::vector<Problem> problems);
  void record(const Probe& probe);

  Entrant& entrant_;
  HuntReport totals_;
  Referee referee_;
  Features features_;
  Rationing rationing_{entrant_, referee_, features_};
  std::atomic<std::uint64_t>& answered_;
  std::optional<Progress> progress_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point stage_end_;
  std::deque<Failure> failures_;
  /// For each sort of failure, how many were seen, and where the last that was kept is.
  std::map<std::tuple<FaultKind, bool, double>, std::pair<std::size_t, std::size_t>> sorts_;
};

}  // namespace trochoid::detail::hunting
