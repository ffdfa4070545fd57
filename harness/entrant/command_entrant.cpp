// An entrant that is a program: how many problems it gets at a start, how long it may take, and the
// search for the problem on which it failed.
//
// MATLAB and Julia take seconds to start, so batches are sized to the solver. The first has up to
// 1,000 problems. A second start, with one problem, measures the start-up. From then on a batch
// lasts ten start-ups or a second. A solver that fails only on large batches gets smaller ones.
//
// When a batch fails, the program is started again on parts of it. A problem is blamed only if it
// fails alone. A solver that flushes each row shows where it stopped, and a crash costs two more
// starts; otherwise the search halves the batch. A batch may run for the timeout, plus four times
// what its size should take. So the first hang costs two timeouts, one to notice it and one to
// prove it. After that a twentieth of the timeout stands in for the whole.
//
// The solver is given up in three cases:
//   - It has answered nothing, and has crashed on eight problems or hung on two: a wrong command.
//   - Searches have taken over 100 starts, and 30 s more than the useful work: it fails on a large
//     share of all problems. A caller that rations failures decides this for itself.
//   - Three batches have failed with no problem to blame: it fails at random, or stops early.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "harness/entrant/command_run.hpp"
#include "harness/entrant/pace.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// Every solver must take a batch of this size. Larger ones are tried, and given up if they fail.
constexpr std::size_t first_batch = 1000;
constexpr std::size_t largest_batch = 250'000;

// Problems that may fail before any is answered, a hang counting for four.
constexpr int most_opening_failures = 8;
// Failures for which no problem is to blame.
constexpr int most_unexplained = 3;
// The searches may use this many starts and, beyond the time of the useful ones, seconds.
constexpr std::uint64_t search_starts = 100;
constexpr double search_seconds = 30;

// A failed run, while its cause is sought among the problems up to `end`.
struct Search {
  std::size_t end = 0;
  std::string failure;
  bool timed_out = false;
  std::size_t batch = 0;
  /// Output stopped at the next problem, which is the cause unless that output was buffered.
  bool hinted = false;
};

class CommandEntrant final : public Entrant {
 public:
  CommandEntrant(std::string name, std::string command, Promise promise, double timeout,
                 double tolerance)
      : Entrant(std::move(name), promise),
        command_{std::move(command), tolerance},
        timeout_(timeout) {}

  void pose_with(const ProblemColumns& columns) override {
    command_.columns = columns;
    command_.columns.id = true;
  }

  bool is_program() const override { return true; }

  Effort effort() const override {
    const std::lock_guard lock(mutex_);
    return pace_.effort(starts_);
  }

  std::size_t batch_size() const override {
    const std::lock_guard lock(mutex_);
    if (!pace_.known()) return first_batch;
    return static_cast<std::size_t>(
        std::clamp(pace_.good_batch(), 1.0, static_cast<double>(largest_)));
  }

  void ration(std::chrono::steady_clock::time_point deadline) override {
    const std::lock_guard lock(mutex_);
    deadline_ = deadline;
  }

  void limit_starts(std::uint64_t most) override {
    const std::lock_guard lock(mutex_);
    most_starts_ = most;
  }

  std::uint64_t starts_left() const override {
    const std::lock_guard lock(mutex_);
    return most_starts_ - std::min(starts_, most_starts_);
  }

  std::string failure() const override {
    const std::lock_guard lock(mutex_);
    if (answered_ > 0 || first_failure_.empty()) return failure_;
    return "it answered no problem: " + first_failure_;
  }

 private:
  void fill(std::span<const Request> problems, std::span<Reply> replies,
            std::uint64_t most_starts) override {
    const std::lock_guard lock(mutex_);
    const auto may_start = [&, before = starts_] {
      return starts_ < most_starts_ && starts_ - before < most_starts && seconds_left() > 0;
    };
    std::optional<Search> search;
    for (std::size_t done = 0; done < problems.size() && may_start();) {
      const auto batch = problems.subspan(done, next_size(search, done, problems.size()));
      CommandRun run = start(batch, search.has_value());
      const std::size_t begin = done;
      for (Reply& reply : run.replies) replies[done++] = std::move(reply);

      if (run.timed_out && seconds_left() <= 0) return;
      const bool had_failed = search || !run.failure.empty();
      if (run.failure.empty()) {
        if (search) search = after_success(*search, done);
        // Only a run of one problem tells start-up from solving.
        if (!search && may_start() && !std::exchange(probed_, true)) start(batch.first(1), false);
      } else if (batch.size() == 1) {
        replies[done++] = blame(run);
        search.reset();
      } else {
        search = after_failure(search, run, begin, batch.size());
      }
      give_up_if_hopeless();
      if (deadline_ && had_failed && !search) return;
    }
    if (search && seconds_left() > 0)
      note(search->failure + "; there were no starts left to find the problem");
  }

  double seconds_left() const {
    if (!deadline_) return std::numeric_limits<double>::infinity();
    return std::chrono::duration<double>(*deadline_ - std::chrono::steady_clock::now()).count();
  }

  std::size_t next_size(const std::optional<Search>& search, std::size_t done,
                        std::size_t count) const {
    if (answered_ == 0 && !first_failure_.empty()) return 1;
    // A speed that rests on few problems is mostly noise.
    const bool paced = pace_.timed_problems() >= first_batch / 10;
    if (!search) return std::min(count - done, paced ? largest_ : first_batch);
    return search->hinted || !pace_.known() ? 1
                                            : std::max<std::size_t>(1, (search->end - done) / 2);
  }

  // The whole timeout is spent only until a hang is proved, and never on narrowing one down.
  double time_allowed(std::size_t size, bool searching) const {
    if (!pace_.known()) return timeout_;
    if (size == 1 && !has_hung_) return timeout_;
    const double grace = has_hung_ || searching ? std::max(0.25, timeout_ / 20) : timeout_;
    const double seconds = grace + pace_.overdue(size);
    if (size == 1) return std::min(seconds, timeout_);
    const double thousands = std::ceil(static_cast<double>(size) / first_batch);
    return std::min(seconds, thousands * std::max(2 * timeout_, 30 * pace_.startup()));
  }

  CommandRun start(std::span<const Request> batch, bool searching) {
    const double seconds = std::min(time_allowed(batch.size(), searching), seconds_left());
    CommandRun run = batch.size() == 1 ? run_alone(command_, batch[0], seconds)
                                       : run_command(command_, batch, seconds);
    ++starts_;
    answered_ += run.replies.size();
    if (run.failure.empty()) pace_.add(batch.size(), run.seconds);
    if (first_failure_.empty() && seconds_left() > 0) first_failure_ = run.failure;
    const bool useful = run.failure.empty() && !searching;
    lost_starts_ += useful ? 0 : 1;
    lost_seconds_ += useful ? -run.seconds : run.seconds;
    return run;
  }

  Search after_failure(const std::optional<Search>& earlier, const CommandRun& run,
                       std::size_t begin, std::size_t size) const {
    Search search = earlier.value_or(Search{0, run.failure, run.timed_out, size});
    search.end = begin + run.problems_read;
    search.hinted = !run.replies.empty() && !buffers_;
    return search;
  }

  std::optional<Search> after_success(Search search, std::size_t done) {
    buffers_ = buffers_ || search.hinted;
    search.hinted = false;
    if (done < search.end) return search;
    // No problem is to blame. Either the batch was too much for it, or it fails now and then.
    if (search.batch > first_batch) {
      largest_ = std::max(first_batch, search.batch / 4);
    } else if (!search.timed_out) {
      note(search.failure + "; none of those problems makes it fail alone");
      if (++unexplained_ == most_unexplained) most_starts_ = starts_;
    }
    return std::nullopt;
  }

  Reply blame(const CommandRun& run) {
    ++blamed_;
    has_hung_ = has_hung_ || run.timed_out;
    if (answered_ == 0) opening_failures_ += run.timed_out ? 4 : 1;
    return {.kind = run.timed_out ? Reply::Kind::hang : Reply::Kind::crash, .message = run.failure};
  }

  void give_up_if_hopeless() {
    const bool costly =
        !deadline_ && lost_starts_ > search_starts && lost_seconds_ > search_seconds;
    if (opening_failures_ < most_opening_failures && !costly) return;
    most_starts_ = starts_;
    failure_ = fmt::format(
        "it fails too often, and was given up after {} problems were found on "
        "which it fails; at first, {}",
        with_commas(blamed_), first_failure_);
  }

  void note(std::string failure) {
    if (failure_.empty()) failure_ = std::move(failure);
  }

  OutsideCommand command_;
  double timeout_;

  mutable std::mutex mutex_;
  Pace pace_;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
  std::size_t largest_ = largest_batch;
  bool probed_ = false;
  bool buffers_ = false;
  bool has_hung_ = false;
  std::uint64_t starts_ = 0;
  std::uint64_t most_starts_ = unlimited;
  std::uint64_t answered_ = 0;
  std::uint64_t blamed_ = 0;
  int opening_failures_ = 0;
  int unexplained_ = 0;
  std::uint64_t lost_starts_ = 0;
  double lost_seconds_ = 0;
  std::string first_failure_;
  std::string failure_;
};

}  // namespace

std::unique_ptr<Entrant> command_entrant(std::string name, std::string command, Promise promise,
                                         double timeout_seconds, double tolerance) {
  return std::make_unique<CommandEntrant>(std::move(name), std::move(command), promise,
                                          timeout_seconds, tolerance);
}

}  // namespace trochoid::detail
