// Entrants that are functions.
#include "harness/entrant/entrant.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <exception>
#include <mutex>

namespace trochoid::detail {
namespace {

using ReplyFunction = std::function<Reply(const Problem&)>;
using BatchFunction = decltype(Solver::solve_batch);

Reply guarded_reply(const ReplyFunction& reply_to, const Problem& problem) {
  try {
    return reply_to(problem);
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
      : Entrant(solver.name, solver.promise, solver.table),
        reply_to_([solver](const Problem& problem) {
          // By the batch form if there is one, since that may be the one that throws.
          Solution solution;
          solve_all(solver, {&problem, 1}, {&solution, 1});
          return Reply::of(solution);
        }),
        solve_batch_(solver.solve_batch) {}

  Effort effort() const override {
    const std::lock_guard lock(mutex_);
    return effort_;
  }

  std::string failure() const override {
    const std::lock_guard lock(mutex_);
    return failure_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void fill(std::span<const Problem> problems, std::span<Reply> replies,
            std::uint64_t /*most_starts*/) override {
    if (problems.empty()) return;
    std::string batch_failure;
    if (solve_batch_) {
      batch_failure = guarded_reply([&](const Problem&) { return fill_at_once(problems, replies); },
                                    problems[0])
                          .message;
      if (batch_failure.empty()) return;
    }
    const auto started = Clock::now();
    for (std::size_t i = 0; i < problems.size(); ++i)
      replies[i] = guarded_reply(reply_to_, problems[i]);
    record(started, problems.size());

    const auto crashed = [](const Reply& reply) { return reply.kind == Reply::Kind::crash; };
    const std::lock_guard lock(mutex_);
    if (failure_.empty() && std::none_of(replies.begin(), replies.end(), crashed))
      failure_ = batch_failure;
  }

  Reply fill_at_once(std::span<const Problem> problems, std::span<Reply> replies) {
    std::vector<Solution> solutions(problems.size());
    const auto started = Clock::now();
    solve_batch_(problems, solutions);
    record(started, problems.size());
    for (std::size_t i = 0; i < problems.size(); ++i) replies[i] = Reply::of(solutions[i]);
    return {};
  }

  void record(Clock::time_point started, std::size_t problems) {
    const std::chrono::duration<double> spent = Clock::now() - started;
    const std::lock_guard lock(mutex_);
    effort_.solving_seconds += spent.count();
    effort_.timed_problems += problems;
  }

  ReplyFunction reply_to_;
  BatchFunction solve_batch_;
  mutable std::mutex mutex_;
  Effort effort_;
  std::string failure_;
};

}  // namespace

Reply Reply::of(const Solution& solution) {
  if (!solution.ok()) return {Kind::refusal};
  return {Kind::path, solution.path, solution.path.time()};
}

Reply Reply::of(std::optional<double> time) {
  if (!time || *time == std::numeric_limits<double>::infinity()) return {Kind::refusal};
  if (!std::isfinite(*time))
    return {.kind = Kind::crash, .message = "its time is not a finite number"};
  return {.kind = Kind::time, .time = *time};
}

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
  return std::make_unique<FunctionEntrant>(std::move(name), promise, std::move(reply_to));
}

}  // namespace trochoid::detail
