// Ask: the only part of the hunt that calls the solver. It keeps to the domain and the budget.
#pragma once

#include <atomic>
#include <bitset>
#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "harness/certify/reference.hpp"
#include "harness/entrant/entrant.hpp"
#include "harness/hunt/domain.hpp"
#include "harness/running/progress.hpp"

namespace trochoid::detail::hunting {

/// All that a hunt may spend. It is counted in problems and crashes, so that a slow machine gets
/// the same hunt. The clock is read only for a deadline that the options ask for.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  /// `answered` follows the count of answers, for another thread to watch.
  Budget(double seconds, std::atomic<std::uint64_t>& answered)
      : seconds_(seconds), answered_(answered) {}

  /// From now on, ask until so many are answered in all, or this share of the seconds is over. Each
  /// stage can afford as many crashes.
  void begin_stage(std::uint64_t count, double share_of_time);
  /// Ends the stage sooner. Only for a hunt whose count is not given.
  void end_stage_within(double seconds);

  std::uint64_t answered() const { return answered_; }
  std::uint64_t problems_left() const;
  std::int64_t crashes_left() const { return crashes_left_; }
  std::optional<Clock::time_point> deadline() const { return deadline_; }
  double seconds_spent() const;

  void spend(const Record& record, bool is_program);

 private:
  double seconds_;
  std::atomic<std::uint64_t>& answered_;
  Clock::time_point started_ = Clock::now();
  std::optional<Clock::time_point> deadline_;
  std::uint64_t until_ = 0;
  std::int64_t crashes_left_ = 0;
};

class Examiner {
 public:
  /// Throws std::invalid_argument for options that make no sense.
  Examiner(Entrant& entrant, const HuntOptions& options, std::atomic<std::uint64_t>& answered);

  /// A judged record for each problem, in order. Those outside the domain or beyond the budget come
  /// back `not_asked`. Up to a block of them are asked one after the other, on one thread.
  Records ask(std::span<const Problem> problems);

  /// The hunt's one loop: it asks what is proposed, until that is nothing or the budget is spent.
  /// It learns from records as `ask` gives them, or unless `in_place`, without those that were not
  /// posed.
  void inquire(const std::function<std::vector<Problem>()>& propose,
               const std::function<void(const Records&)>& learn, bool in_place = true);

  /// While it searches, problems like those on which a program keeps failing are left out.
  void avoid_crashes(bool avoids) { avoids_crashes_ = avoids; }
  void show_progress(std::uint64_t count) { progress_.emplace("hunt", count); }

  const Entrant& entrant() const { return entrant_; }
  const Domain& domain() const { return domain_; }
  const Rules& rules() const { return rules_; }
  Budget& budget() { return budget_; }
  bool can_ask() const { return budget_.problems_left() > 0 && !entrant_.is_given_up(); }
  /// In the domain, but left out after crashes or for lack of time.
  std::uint64_t unasked() const { return unasked_; }

 private:
  using Traits = std::bitset<11>;

  Traits traits_of(const Problem& problem) const;
  void learn_from_crash(const Record& record);
  void ask_into(Records& records, std::span<const Problem> problems);
  void ask_program(std::span<Record> records);

  Entrant& entrant_;
  Domain domain_;
  Rules rules_;
  Reference reference_;
  Budget budget_;
  std::optional<Progress> progress_;
  /// Kept between batches, since fresh memory costs as much as a fast solver.
  Records batch_;
  std::uint64_t unasked_ = 0;
  bool avoids_crashes_ = true;
  std::vector<Traits> crashes_;
  Traits avoided_;
};

}  // namespace trochoid::detail::hunting
