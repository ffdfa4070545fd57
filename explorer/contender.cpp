#include "explorer/contender.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "harness/files/problem_reader.hpp"
#include "harness/running/parallel.hpp"

namespace trochoid::detail::exploring {

Contender::Contender(ContenderSettings settings)
    : settings_(std::move(settings)),
      entrant_(settings_.enter()),
      reference_(settings_.reference),
      rules_(entrant_->rules(settings_.tolerance)),
      is_program_(entrant_->is_program()) {}

// A program that hangs must not gather all of the server's threads behind it.
std::unique_lock<std::recursive_timed_mutex> Contender::take_turn() {
  std::unique_lock turn(turn_, std::chrono::seconds(2));
  if (!turn) throw ContenderBusy();
  return turn;
}

std::size_t Contender::ask_program(std::span<Record> records) {
  const auto turn = take_turn();
  entrant_->pose_with(ProblemColumns::of(records.front().request));
  // Each failure takes a dozen starts to find, and the page is waiting.
  const std::size_t done = entrant_->answer(
      records.first(std::min(records.size(), entrant_->batch_size())), {.failures = 2});
  if (!entrant_->is_given_up()) return done;
  const std::string failure = std::exchange(entrant_, settings_.enter())->failure();
  if (done > 0 && records.size() == 1) return done;
  throw std::runtime_error(fmt::format("{} failed: {}", settings_.id, failure));
}

std::vector<Segments> Contender::ask(Records& records) {
  if (!settings_.still_air || records.front().problem().wind == Wind{})
    records.resize(is_program_ ? ask_program(records) : entrant_->answer(records, {}));
  std::vector<Segments> best = reference_.best_flights(records);
  const auto judge = [&](IndexRange block) {
    for (std::size_t i = block.begin; i < block.end; ++i)
      reference_.judge(records[i], best[i], rules_);
    return true;
  };
  // A function's cells are shared among the threads already.
  if (is_program_) {
    map_blocks({0, records.size()}, 1024, judge, [](bool) {});
  } else {
    judge({0, records.size()});
  }
  return best;
}

Record Contender::ask_one(const Request& request) {
  const auto turn = is_program_ ? take_turn() : std::unique_lock<std::recursive_timed_mutex>();
  if (is_program_ && last_ && last_->request == request) return *last_;
  Records one{{request}};
  ask(one);
  if (is_program_) last_ = one.front();
  return one.front();
}

}  // namespace trochoid::detail::exploring
