// Entrants that are functions.
#include "harness/entrant/entrant.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <mutex>

#include "harness/running/stop.hpp"
#include "harness/system/call_clock.hpp"

namespace trochoid::detail {
namespace {

using ReplyFunction = std::function<Reply(const Request&)>;
using BatchFunction = decltype(Solver::solve_batch);

Reply guarded_reply(const ReplyFunction& reply_to, const Request& request) {
  try {
    return reply_to(request);
  } catch (const std::exception& error) {
    const std::string message = error.what();
    return {.kind = Reply::Kind::crash, .message = message.empty() ? "it threw" : message};
  } catch (...) {
    return {.kind = Reply::Kind::crash, .message = "it threw what is not a std::exception"};
  }
}

class FunctionEntrant final : public Entrant {
 public:
  FunctionEntrant(std::string name, Promise promise, ReplyFunction reply_to)
      : Entrant(std::move(name), promise), reply_to_(std::move(reply_to)) {}

  explicit FunctionEntrant(const Solver& solver)
      : Entrant(solver.name, solver.promise, table_of(solver)),
        reply_to_([solver](const Request& request) {
          if (!is_papers_problem(request))
            return solver.solve_request ? Reply::of(solver.solve_request(request)) : Reply{};
          // By the batch form if there is one, since that may be the one that throws.
          Solution solution;
          solve_all(solver, {&request.problem, 1}, {&solution, 1});
          return Reply::of(solution);
        }),
        solve_(solver.solve),
        solve_batch_(solver.solve_batch) {}

  Effort effort() const override {
    const std::lock_guard lock(mutex_);
    return effort_;
  }

  std::string failure() const override {
    const std::lock_guard lock(mutex_);
    return failure_;
  }

  std::size_t answer(std::span<Record> records, const Patience& patience) override {
    if (records.empty()) return 0;
    std::string batch_failure;
    if (solve_batch_ && std::ranges::all_of(records, is_papers_problem, &Record::request)) {
      batch_failure =
          guarded_reply([&](const Request&) { return answer_at_once(records); }, {}).message;
      if (batch_failure.empty()) return records.size();
    }
    const auto started = Clock::now();
    std::size_t done = 0;
    for (; done < records.size() && !(patience.deadline && Clock::now() >= *patience.deadline);
         ++done) {
      throw_if_stopped();
      records[done].reply = guarded_reply(reply_to_, records[done].request);
    }
    add_effort(started, done);

    const auto crashed = [](const Record& record) {
      return record.reply.kind == Reply::Kind::crash;
    };
    const std::lock_guard lock(mutex_);
    if (failure_.empty() && std::ranges::none_of(records, crashed)) failure_ = batch_failure;
    return done;
  }

  std::optional<double> seconds_for(std::span<const Problem> problems,
                                    std::span<double> each) override {
    throw_if_stopped();
    if (solve_) return clock_calls(problems.size(), each, [&](auto i) { solve_(problems[i]); });
    return clock_calls(problems.size(), each, [&](auto i) { reply_to_({problems[i]}); });
  }

 private:
  using Clock = std::chrono::steady_clock;

  Reply answer_at_once(std::span<Record> records) {
    std::vector<Problem> problems;
    problems.reserve(records.size());
    for (const Record& record : records) problems.push_back(record.problem());
    std::vector<Solution> solutions(problems.size());
    const auto started = Clock::now();
    solve_batch_(problems, solutions);
    add_effort(started, problems.size());
    for (std::size_t i = 0; i < problems.size(); ++i) records[i].reply.set(solutions[i]);
    return {};
  }

  void add_effort(Clock::time_point started, std::size_t problems) {
    const std::chrono::duration<double> spent = Clock::now() - started;
    const std::lock_guard lock(mutex_);
    effort_.solving_seconds += spent.count();
    effort_.timed_problems += problems;
  }

  ReplyFunction reply_to_;
  decltype(Solver::solve) solve_;
  BatchFunction solve_batch_;
  mutable std::mutex mutex_;
  Effort effort_;
  std::string failure_;
};

}  // namespace

std::unique_ptr<Entrant> make_entrant(const AnySolver& solver) {
  if (const auto* with_paths = std::get_if<Solver>(&solver))
    return std::make_unique<FunctionEntrant>(*with_paths);
  const auto& [name, promise, time] = std::get<TimeSolver>(solver);
  return function_entrant(name, promise, [time_of = time](const Problem& problem) {
    return Reply::of(time_of(problem));
  });
}

std::unique_ptr<Entrant> function_entrant(std::string name, Promise promise,
                                          std::function<Reply(const Problem&)> reply_to) {
  return std::make_unique<FunctionEntrant>(
      std::move(name), promise, [reply_to = std::move(reply_to)](const Request& request) {
        return is_papers_problem(request) ? reply_to(request.problem) : Reply{};
      });
}

}  // namespace trochoid::detail
