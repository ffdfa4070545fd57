#include "harness/hunt/rationing.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "solvers/tolerance.hpp"

namespace trochoid::detail::hunting {
namespace {

// Seconds that may be lost before anything is left out.
constexpr double patience = 1;

}  // namespace

void Rationing::begin_stage(bool studies_failures) {
  avoids_ = !studies_failures;
  lost_in_stage_ = 0;
}

double Rationing::allowance() const {
  const double startup = program_.effort().startup_seconds;
  // A crash is found in a dozen starts, and a hang in as many fractions of the timeout.
  return hangs_ ? 3 + first_cost_ / 3 + 20 * startup : 15 + 20 * startup;
}

double Rationing::affordable_failures() const {
  const auto counted = static_cast<double>(failures_.size()) - 1;
  return counted < 1 ? 8 : allowance() * counted / lost_;
}

std::vector<Reply> Rationing::answer(std::span<const Problem> problems, Clock::time_point until) {
  const std::lock_guard lock(mutex_);
  const auto geometry_of = [&](const Problem& problem) { return referee_.geometry_of(problem); };
  std::vector<Reply> replies(problems.size());
  std::vector<Geometry> geometries;

  while (lost_in_stage_ < allowance() && Clock::now() < until && !program_.is_given_up()) {
    std::vector<std::size_t> waiting;
    for (std::size_t i = 0; i < replies.size(); ++i) {
      if (replies[i].kind == Reply::Kind::not_asked) waiting.push_back(i);
    }
    if (avoids_ && (lost_ > patience || first_cost_ > patience)) {
      if (geometries.empty())
        std::ranges::transform(problems, std::back_inserter(geometries), geometry_of);
      leave_out_suspects(geometries, waiting);
    }
    if (waiting.empty()) break;
    std::vector<Problem> batch(std::min(batch_, waiting.size()));
    for (std::size_t i = 0; i < batch.size(); ++i) batch[i] = problems[waiting[i]];
    const auto started = Clock::now();
    std::vector<Reply> answers = replies_of(program_, batch, {1, until});
    const std::size_t done = learn(batch, answers, seconds_since(started));
    for (std::size_t i = 0; i < done; ++i) replies[waiting[i]] = std::move(answers[i]);
  }
  return replies;
}

std::size_t Rationing::learn(std::span<const Problem> batch, std::span<const Reply> answers,
                             double seconds) {
  const auto done = static_cast<std::size_t>(
      std::ranges::find(answers, Reply::Kind::not_asked, &Reply::kind) - answers.begin());
  const Reply::Kind last = done > 0 ? answers[done - 1].kind : Reply::Kind::not_asked;
  const bool blamed = last == Reply::Kind::crash || last == Reply::Kind::hang;
  if (blamed && failures_.empty()) {
    first_cost_ = seconds;
  } else if (blamed || done < batch.size()) {
    lost_ += seconds;
    lost_in_stage_ += seconds;
  }
  hangs_ = hangs_ || last == Reply::Kind::hang;
  if (blamed) failures_.push_back(referee_.geometry_of(batch[done - 1]));
  batch_ = blamed ? 2 * done - 1 : std::max(batch_, 4 * done);
  return done;
}

void Rationing::leave_out_suspects(std::span<const Geometry> problems,
                                   std::vector<std::size_t>& waiting) const {
  const auto sample = problems.first(std::min<std::size_t>(problems.size(), 1000));
  std::function<bool(const Geometry&)> suspect;
  double best = 0;
  for (const Feature* feature : features_.all()) {
    // As unusual in this as the mildest of the failures. A few failures do not show how far that
    // is.
    Interval milder = feature->usual;
    if (failures_.size() >= 6) milder = {-infinity, infinity};
    for (const Geometry& failure : failures_) {
      const double value = feature->measure(failure);
      if (value < feature->usual.low) milder.low = std::max(milder.low, value);
      if (value > feature->usual.high) milder.high = std::min(milder.high, value);
    }
    const auto has_it = [feature, milder](const Geometry& geometry) {
      const double value = feature->measure(geometry);
      return feature->is_unusual(value) &&
             (value <= milder.low || value >= milder.high || feature->landmark_at(value));
    };
    // The trait that many failures have, and few problems.
    const auto count = static_cast<double>(std::ranges::count_if(failures_, has_it));
    if (3 * count < static_cast<double>(failures_.size())) continue;
    const double score =
        std::pow(count, 4) / static_cast<double>(10 + std::ranges::count_if(sample, has_it));
    if (score > best) std::tie(suspect, best) = std::pair(has_it, score);
  }
  if (suspect) std::erase_if(waiting, [&](std::size_t i) { return suspect(problems[i]); });
}

}  // namespace trochoid::detail::hunting
