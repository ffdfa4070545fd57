#include "explorer/contender.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "harness/files/problem_reader.hpp"

namespace trochoid::detail::exploring {

Contender::Contender(ContenderSettings settings)
    : settings_(std::move(settings)),
      entrant_(settings_.enter()),
      rules_{entrant_->promise(), entrant_->table(), settings_.tolerance},
      is_program_(entrant_->is_program()) {}

// A program that hangs must not gather all of the server's threads behind it.
std::unique_lock<std::recursive_timed_mutex> Contender::take_turn() {
  std::unique_lock turn(turn_, std::chrono::seconds(2));
  if (!turn) throw ContenderBusy();
  return turn;
}

std::vector<Reply> Contender::ask(std::span<const Request> requests) {
  if (settings_.still_air && requests.front().problem.wind != Wind{})
    return std::vector<Reply>(requests.size());
  if (!is_program_) return entrant_->answer(requests);

  // Enough to find one failing problem in the largest batch.
  constexpr std::uint64_t most_starts = 24;
  const auto turn = take_turn();
  entrant_->pose_with(ProblemColumns::of(requests.front()));
  std::vector<Reply> replies = entrant_->answer(
      requests.first(std::min(requests.size(), entrant_->batch_size())), most_starts);
  replies.erase(std::ranges::find(replies, Reply::Kind::not_asked, &Reply::kind), replies.end());
  const std::string failure = entrant_->failure();
  const bool given_up = entrant_->starts_left() == 0;
  if (given_up) entrant_ = settings_.enter();
  if (replies.empty() || (given_up && requests.size() > 1))
    throw std::runtime_error(fmt::format("{} failed: {}", settings_.id, failure));
  return replies;
}

Reply Contender::ask_one(const Request& request) {
  if (!is_program_) return ask({&request, 1}).front();
  const auto turn = take_turn();
  if (last_ && last_->first == request) return last_->second;
  // An entrant doubles a lone row, which some programs treat apart, except at its first start.
  const std::vector<Request> rows(entrant_->effort().starts == 0 ? 2 : 1, request);
  last_.emplace(request, ask(rows).front());
  return last_->second;
}

}  // namespace trochoid::detail::exploring
