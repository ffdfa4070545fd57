// A program that crashes or hangs has to be started again, several times for each such problem. So
// these failures are rationed by the time that they cost. While that is little, everything is
// asked. Then problems that share an unusual trait with many of the failures are left out, so that
// other faults can still be found. If the failures go on even so, the stage of the hunt ends early.
#pragma once

#include <chrono>
#include <mutex>
#include <span>
#include <vector>

#include "harness/entrant/entrant.hpp"
#include "harness/hunt/features.hpp"
#include "harness/hunt/referee.hpp"

namespace trochoid::detail::hunting {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

inline std::vector<Reply> replies_of(Entrant& entrant, std::span<const Problem> problems,
                                     const Patience& patience) {
  Records records;
  records.reserve(problems.size());
  for (const Problem& problem : problems) records.push_back({{problem}});
  entrant.answer(records, patience);
  std::vector<Reply> replies;
  replies.reserve(records.size());
  for (Record& record : records) replies.push_back(std::move(record.reply));
  return replies;
}

class Rationing {
 public:
  Rationing(Entrant& program, const Referee& referee, const Features& features)
      : program_(program), referee_(referee), features_(features) {}

  /// A stage has a fresh allowance of time to lose. One that studies the failures avoids none.
  void begin_stage(bool studies_failures);
  /// About how many failures one stage can afford.
  double affordable_failures() const;

  /// A reply for each problem. No start is made after `until`. Threads take turns.
  std::vector<Reply> answer(std::span<const Problem> problems, Clock::time_point until);

 private:
  double allowance() const;
  /// Takes note of a call that was given this batch. Returns how many it answered.
  std::size_t learn(std::span<const Problem> batch, std::span<const Reply> answers, double seconds);
  /// Takes out of `waiting` those that look like the failures so far.
  void leave_out_suspects(std::span<const Geometry> problems,
                          std::vector<std::size_t>& waiting) const;

  Entrant& program_;
  const Referee& referee_;
  const Features& features_;
  std::mutex mutex_;
  std::vector<Geometry> failures_;
  /// How many problems to send at once: about twice as many as lie between two failures.
  std::size_t batch_ = std::size_t{1} << 40U;
  bool avoids_ = true;
  bool hangs_ = false;
  /// Seconds. The first failure is not counted, since proving a hang takes the whole timeout.
  double lost_ = 0;
  double lost_in_stage_ = 0;
  double first_cost_ = 0;
};

}  // namespace trochoid::detail::hunting
