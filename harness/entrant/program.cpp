// The one place that decides how many problems a program gets at a start, how long it may take, and
// how the problem on which it failed is found.
//
// MATLAB and Julia take seconds to start, so batches are sized to the solver. The first has up to
// 1,000 problems. A second start, with one problem, measures the start-up. From then on a batch
// lasts ten start-ups. A solver that fails often, or only on large batches, gets smaller ones.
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
//     share of all problems. A caller that limits the failures decides this for itself.
//   - Three batches have failed with no problem to blame: it fails at random, or stops early.
#include "harness/entrant/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <mutex>

#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// Every solver must take a batch of this size. Larger ones are tried, and given up if they fail.
constexpr std::size_t first_batch = 1000;
constexpr std::size_t largest_batch = 250'000;
// Posing a problem and judging its answer, which a start-up is also weighed against.
constexpr double our_seconds_each = 8e-6;
// Starting costs us something too, so even the quickest gets this many, if a second will do.
constexpr double handy_batch = 32'000;

// Problems that may fail before any is answered, a hang counting for four.
constexpr int most_opening_failures = 8;
// Failures for which no problem is to blame.
constexpr int most_unexplained = 3;
// After so many problems were blamed, a batch is about as long as the gaps between them.
constexpr std::uint64_t many_failures = 8;
// The searches may use this many starts and, beyond the time of the useful ones, seconds.
constexpr std::uint64_t search_starts = 100;
constexpr double search_seconds = 30;

// What the runs that ended well tell of a program's speed: a start-up, and a time for each problem.
class Pace {
 public:
  void add(std::size_t problems, double seconds) {
    shortest_ = std::min(shortest_, seconds);
    if (problems == 1) {
      longest_alone_ = std::max(longest_alone_, seconds);
    } else {
      ++batches_;
      // The shortest run, which stands for the start-up, had a problem too.
      timed_ += problems - 1;
      batch_seconds_ += seconds;
    }
  }

  bool known() const { return shortest_ < std::numeric_limits<double>::infinity(); }
  double startup() const { return known() ? shortest_ : 0; }
  Effort effort(std::uint64_t starts) const { return {starts, startup(), solving(), timed_}; }

  /// Seconds after which a run is far overdue.
  double overdue(std::size_t problems) const {
    return 2 * std::max(startup(), longest_alone_) +
           4 * most_each() * static_cast<double>(problems);
  }

  std::size_t good_batch() const {
    if (!known()) return first_batch;
    const double size = std::max(10 * startup() / (most_each() + our_seconds_each),
                                 std::min(1 / most_each(), handy_batch));
    // A speed that rests on few problems is mostly noise.
    const std::size_t most = timed_ < first_batch / 10 ? first_batch : largest_batch;
    return static_cast<std::size_t>(std::clamp(size, 2.0, static_cast<double>(most)));
  }

 private:
  double solving() const {
    return std::max(0.0, batch_seconds_ - static_cast<double>(batches_) * startup());
  }

  // Start-ups vary by a tenth or so, which may hide some of the solving.
  double most_each() const {
    const auto timed = static_cast<double>(timed_);
    return solving() / std::max(timed, 1.0) + startup() / 10 / std::max(timed, 1000.0);
  }

  double shortest_ = std::numeric_limits<double>::infinity();
  double longest_alone_ = 0;
  std::uint64_t batches_ = 0;
  std::uint64_t timed_ = 0;
  double batch_seconds_ = 0;
};

// A failed run, while its cause is sought among the problems up to `end`.
struct FailedRun {
  std::size_t end = 0;
  std::string failure;
  bool timed_out = false;
  std::size_t batch = 0;
  /// Output stopped at the next problem, which is the cause unless that output was buffered.
  bool hinted = false;
};

double seconds_left(const Patience& patience) {
  if (!patience.deadline) return std::numeric_limits<double>::infinity();
  return std::chrono::duration<double>(*patience.deadline - std::chrono::steady_clock::now())
      .count();
}

class ProgramEntrant final : public Entrant {
 public:
  ProgramEntrant(std::string name, Promise promise, StartProgram start, double timeout,
                 ClockProgram clock)
      : Entrant(std::move(name), promise),
        start_(std::move(start)),
        clock_(std::move(clock)),
        timeout_(timeout) {}

  std::size_t answer(std::span<Record> records, const Patience& patience) override {
    const std::lock_guard lock(mutex_);
    std::size_t done = 0;
    std::uint64_t failures = 0;
    std::optional<FailedRun> search;
    while (done < records.size() && !given_up_ && seconds_left(patience) > 0) {
      const auto batch = records.subspan(done, next_size(search, done, records.size()));
      const ProgramRun run = start(batch, search.has_value(), patience);
      const std::size_t begin = std::exchange(done, done + run.answered);
      if (run.timed_out && seconds_left(patience) <= 0) break;

      if (run.failure.empty()) {
        if (search) search = after_success(*search, done);
        if (!search) measure_start_up(batch[0], patience);
      } else if (batch.size() == 1) {
        records[done++].reply = blame(run);
        search.reset();
        ++failures;
      } else {
        search = after_failure(search, run, begin, batch.size());
      }
      give_up_if_hopeless(patience);
      if (answered_ > 0 && patience.failures &&
          failures >= std::max<std::uint64_t>(*patience.failures, 1))
        break;
    }
    return done;
  }

  std::optional<double> seconds_for(std::span<const Problem> problems,
                                    std::span<double> each) override {
    const std::lock_guard lock(mutex_);
    if (clock_) return clock_(problems, each);
    Records records;
    for (const Problem& problem : problems) records.push_back({{problem}});
    if (!std::exchange(probed_, true)) start(std::span(records).first(1), false, {});
    const ProgramRun run = start(records, false, {});
    if (!run.failure.empty()) return std::nullopt;
    // What is less than the scatter of its start-ups cannot be measured.
    return std::max(run.seconds - pace_.startup(), pace_.startup() / 100);
  }

  bool is_program() const override { return true; }
  bool is_command() const override { return !clock_; }

  std::size_t batch_size() const override {
    const std::lock_guard lock(mutex_);
    return std::min(pace_.good_batch(), largest_);
  }

  void pose_with(const ProblemColumns& columns) override { columns_ = columns; }

  Effort effort() const override {
    const std::lock_guard lock(mutex_);
    return pace_.effort(is_command() ? starts_ : 0);
  }

  bool is_given_up() const override {
    const std::lock_guard lock(mutex_);
    return given_up_;
  }

  std::string failure() const override {
    const std::lock_guard lock(mutex_);
    if (answered_ > 0 || first_failure_.empty()) return failure_;
    return "it answered no problem: " + first_failure_;
  }

 private:
  std::size_t next_size(const std::optional<FailedRun>& search, std::size_t done,
                        std::size_t count) const {
    if (answered_ == 0 && !first_failure_.empty()) return 1;
    if (search)
      return search->hinted || !pace_.known() ? 1
                                              : std::max<std::size_t>(1, (search->end - done) / 2);
    std::size_t size = pace_.good_batch();
    if (blamed_ >= many_failures)
      size = std::min(size, 2 + 4 * std::max(last_gap_, answered_ - answered_at_blame_));
    // A last few are not worth a start of their own.
    const std::size_t rest = count - done;
    return std::min(rest < 2 * size && pace_.known() ? rest : std::min(rest, size), largest_);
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

  // It is posed twice over, because NumPy and its like read a table of one row as a vector, and a
  // script that then fails has nothing against this problem.
  ProgramRun start_alone(Record& record, double seconds) {
    std::array<Record, 2> twice{{{record.request}, {record.request}}};
    ProgramRun run = start_(twice, columns_, seconds);
    run.answered = run.failure.empty() ? 1 : 0;
    if (run.failure.empty()) record.reply = std::move(twice[0].reply);
    return run;
  }

  ProgramRun start(std::span<Record> batch, bool searching, const Patience& patience) {
    const double seconds = std::min(time_allowed(batch.size(), searching), seconds_left(patience));
    ProgramRun run =
        batch.size() == 1 ? start_alone(batch[0], seconds) : start_(batch, columns_, seconds);
    ++starts_;
    answered_ += run.answered;
    if (run.failure.empty()) pace_.add(batch.size(), run.seconds);
    if (first_failure_.empty() && seconds_left(patience) > 0) first_failure_ = run.failure;
    const bool useful = run.failure.empty() && !searching;
    lost_starts_ += useful ? 0 : 1;
    lost_seconds_ += useful ? -run.seconds : run.seconds;
    return run;
  }

  // Only a run of one problem tells start-up from solving.
  void measure_start_up(const Record& answered, const Patience& patience) {
    if (seconds_left(patience) <= 0 || std::exchange(probed_, true)) return;
    Record again{answered.request};
    start({&again, 1}, false, patience);
  }

  FailedRun after_failure(const std::optional<FailedRun>& earlier, const ProgramRun& run,
                          std::size_t begin, std::size_t size) const {
    FailedRun search = earlier.value_or(FailedRun{0, run.failure, run.timed_out, size});
    search.end = begin + run.problems_read;
    search.hinted = run.answered > 0 && !buffers_;
    return search;
  }

  std::optional<FailedRun> after_success(FailedRun search, std::size_t done) {
    buffers_ = buffers_ || search.hinted;
    search.hinted = false;
    if (done < search.end) return search;
    // No problem is to blame. Either the batch was too much for it, or it fails now and then.
    if (search.batch > first_batch) {
      largest_ = std::max(first_batch, search.batch / 4);
    } else if (!search.timed_out) {
      if (failure_.empty())
        failure_ = search.failure + "; none of those problems makes it fail alone";
      given_up_ = ++unexplained_ >= most_unexplained;
    }
    return std::nullopt;
  }

  Reply blame(const ProgramRun& run) {
    ++blamed_;
    last_gap_ = answered_ - std::exchange(answered_at_blame_, answered_);
    has_hung_ = has_hung_ || run.timed_out;
    if (answered_ == 0) opening_failures_ += run.timed_out ? 4 : 1;
    return {.kind = run.timed_out ? Reply::Kind::hang : Reply::Kind::crash, .message = run.failure};
  }

  void give_up_if_hopeless(const Patience& patience) {
    const bool costly =
        !patience.failures && lost_starts_ > search_starts && lost_seconds_ > search_seconds;
    if (opening_failures_ < most_opening_failures && !costly) return;
    given_up_ = true;
    failure_ = fmt::format(
        "it fails too often, and was given up after {} problems were found on which it fails; at "
        "first, {}",
        with_commas(blamed_), first_failure_);
  }

  StartProgram start_;
  ClockProgram clock_;
  double timeout_;
  ProblemColumns columns_;

  mutable std::mutex mutex_;
  Pace pace_;
  std::size_t largest_ = largest_batch;
  bool probed_ = false;
  bool buffers_ = false;
  bool has_hung_ = false;
  bool given_up_ = false;
  std::uint64_t starts_ = 0;
  std::size_t answered_ = 0;
  std::uint64_t blamed_ = 0;
  std::size_t answered_at_blame_ = 0;
  std::size_t last_gap_ = 0;
  int opening_failures_ = 0;
  int unexplained_ = 0;
  std::uint64_t lost_starts_ = 0;
  double lost_seconds_ = 0;
  std::string first_failure_;
  std::string failure_;
};

}  // namespace

std::unique_ptr<Entrant> program_entrant(std::string name, Promise promise, StartProgram start,
                                         double timeout_seconds, ClockProgram clock) {
  return std::make_unique<ProgramEntrant>(std::move(name), promise, std::move(start),
                                          timeout_seconds, std::move(clock));
}

}  // namespace trochoid::detail
