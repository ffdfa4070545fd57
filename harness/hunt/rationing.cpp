#include "harness/hunt/rationing.hpp"

#include <algorithm>
#include <bit>

#include "harness/hunt/in_parallel.hpp"

namespace trochoid::detail::hunting {

std::vector<Reply> Rationing::answer(std::span<const Problem> problems,
                                     std::uint64_t starts_to_keep) {
  const std::uint64_t at_first = program_.starts_left();
  const auto spare = [&](std::uint64_t most) {
    const std::uint64_t left = program_.starts_left();
    const std::uint64_t least = left == at_first ? 1 : 0;
    return std::clamp(left - std::min(left, starts_to_keep), least, most);
  };
  std::vector<Reply> replies(problems.size());
  if (!suspects_) {
    // With the plain problems first, the crash that is found has few oddities to suspect. A large
    // round keeps its order, because neighbours in it are what trips a solver's cache.
    const auto risks = problems.size() <= opening_count ? risks_of(problems)
                                                        : std::vector<std::size_t>(problems.size());
    const std::uint64_t to_find_one = std::bit_width(problems.size()) + 2;
    ask_rest(problems, risks, unlimited, spare(to_find_one), replies);
    if (!suspects_) ask_rest(problems, risks, unlimited, spare(unlimited), replies);
  }
  if (suspects_) {
    const auto risks = risks_of(problems);
    ask_rest(problems, risks, 0, spare(2), replies);
    ask_rest(problems, risks, unlimited, spare(3), replies);
  }
  return replies;
}

std::vector<std::size_t> Rationing::risks_of(std::span<const Problem> problems) const {
  return make_in_parallel(problems.size(), [&](std::size_t i) -> std::size_t {
    const Anatomy anatomy(problems[i], referee_.best_path(problems[i]));
    if (!suspects_) return features_.oddities(anatomy).size();
    return std::ranges::count_if(*suspects_, [&](const Oddity& one) { return one.holds(anatomy); });
  });
}

void Rationing::ask_rest(std::span<const Problem> problems, std::span<const std::size_t> risks,
                         std::size_t most_risk, std::uint64_t most_starts,
                         std::span<Reply> replies) {
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (replies[i].kind == Reply::Kind::not_asked && risks[i] <= most_risk) order.push_back(i);
  }
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return risks[i]; });
  std::vector<Problem> batch(order.size());
  std::ranges::transform(order, batch.begin(), [&](std::size_t i) { return problems[i]; });
  std::vector<Reply> answers = program_.answer(batch, most_starts);
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Reply::Kind kind = answers[place].kind;
    if (kind == Reply::Kind::crash || kind == Reply::Kind::hang) learn_from_crash(batch[place]);
    replies[order[place]] = std::move(answers[place]);
  }
}

void Rationing::learn_from_crash(const Problem& problem) {
  const Anatomy anatomy(problem, referee_.best_path(problem));
  if (!suspects_) suspects_ = features_.oddities(anatomy);
  std::erase_if(*suspects_, [&](const Oddity& oddity) { return !oddity.holds(anatomy); });
}

}  // namespace trochoid::detail::hunting
