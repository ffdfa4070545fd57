#include "harness/hunt/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/hunt/thresholds.hpp"
#include "harness/running/parallel.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr std::uint64_t problems_in_a_block = 128;

Budget::Clock::time_point after(Budget::Clock::time_point start, double seconds) {
  return start + std::chrono::duration_cast<Budget::Clock::duration>(
                     std::chrono::duration<double>(std::min(seconds, 1e9)));
}

std::string_view checked_reference(const HuntOptions& options) {
  if (options.reference != "direct" && options.reference != "exhaustive")
    throw std::invalid_argument("the reference of a hunt is direct or exhaustive");
  return options.reference;
}

bool was_asked(const Record& record) { return record.reply.kind != Reply::Kind::not_asked; }

// Each record's index is its place among all the problems.
void spread_out(Records& asked, std::span<const Problem> problems) {
  if (asked.size() == problems.size()) return;
  Records all(problems.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i].request.problem = problems[i];
  for (Record& record : asked) all[record.index] = std::move(record);
  asked = std::move(all);
}

}  // namespace

void Budget::begin_stage(std::uint64_t count, double share_of_time) {
  until_ = count;
  crashes_left_ = affordable_crashes;
  deadline_.reset();
  if (seconds_ > 0) deadline_ = after(started_, share_of_time * seconds_);
}

void Budget::end_stage_within(double seconds) {
  deadline_ = std::min(deadline_.value_or(Clock::time_point::max()), after(Clock::now(), seconds));
}

std::uint64_t Budget::problems_left() const {
  if (crashes_left_ <= 0 || (deadline_ && Clock::now() >= *deadline_)) return 0;
  return until_ - std::min(until_, answered());
}

double Budget::seconds_spent() const {
  return std::chrono::duration<double>(Clock::now() - started_).count();
}

void Budget::spend(const Record& record, bool is_program) {
  // Only this thread writes it.
  answered_.store(answered() + 1, std::memory_order_relaxed);
  if (is_program && record.reply.kind == Reply::Kind::crash) crashes_left_ -= 1;
  if (is_program && record.reply.kind == Reply::Kind::hang) crashes_left_ -= crashes_in_a_hang;
}

Examiner::Examiner(Entrant& entrant, const HuntOptions& options,
                   std::atomic<std::uint64_t>& answered)
    : entrant_(entrant),
      domain_(options, entrant.promise()),
      rules_{entrant.promise(), {}, options.tolerance},
      reference_(checked_reference(options)),
      budget_(options.seconds, answered) {
  check_range(options.range);
  if (!(options.tolerance > 0 && std::isfinite(options.tolerance)))
    throw std::invalid_argument("the tolerance must be a number above zero");
  if (!(options.seconds >= 0))
    throw std::invalid_argument("the seconds of a hunt cannot be negative");
}

// The likeliest causes come first.
Examiner::Traits Examiner::traits_of(const Problem& problem) const {
  const Geometry geometry = domain_.geometry_of(problem);
  const Extremes extremes(problem);
  Traits traits(extremes.to_ulong());
  std::size_t next = extremes.size();
  for (const bool has :
       {geometry.lengths[1] < vanishing_length, geometry.shorter_end() < vanishing_length,
        !has_straight(geometry), !domain_.still_air && geometry.wind_ratio == 0})
    traits.set(next++, has);
  return traits;
}

void Examiner::learn_from_crash(const Record& record) {
  crashes_.push_back(traits_of(record.problem()));
  const bool hangs = record.reply.kind == Reply::Kind::hang;
  if (crashes_.size() < (hangs ? hangs_to_learn_from : crashes_to_learn_from)) return;
  const auto count_of = [&](std::size_t trait) {
    return static_cast<std::size_t>(
        std::ranges::count_if(crashes_, [&](Traits traits) { return traits.test(trait); }));
  };
  std::size_t likeliest = 0;
  for (std::size_t trait = 1; trait < avoided_.size(); ++trait)
    likeliest = count_of(trait) > count_of(likeliest) ? trait : likeliest;
  if (2 * count_of(likeliest) > crashes_.size()) avoided_.set(likeliest);
  crashes_.clear();
}

// One failure at a time, so that what is left out does not depend on the size of a batch.
void Examiner::ask_program(std::span<Record> records) {
  Traits left_out;
  while (!records.empty() && can_ask()) {
    if (avoids_crashes_ && left_out != avoided_) {
      left_out = avoided_;
      const auto is_safe = [&](const Record& record) {
        return (traits_of(record.problem()) & avoided_).none();
      };
      records = {records.begin(), std::stable_partition(records.begin(), records.end(), is_safe)};
    }
    const std::size_t done = entrant_.answer(records, {1, budget_.deadline()});
    for (const Record& record : records.first(done)) {
      budget_.spend(record, true);
      const Reply::Kind kind = record.reply.kind;
      if (avoids_crashes_ && (kind == Reply::Kind::crash || kind == Reply::Kind::hang))
        learn_from_crash(record);
    }
    records = records.subspan(done);
  }
}

Records Examiner::ask(std::span<const Problem> problems) {
  Records records;
  ask_into(records, problems);
  spread_out(records, problems);
  return records;
}

void Examiner::ask_into(Records& records, std::span<const Problem> problems) {
  const std::uint64_t before = budget_.answered();
  const std::uint64_t most = budget_.problems_left();
  records.clear();
  records.reserve(problems.size());
  for (std::size_t i = 0; i < problems.size() && records.size() < most; ++i) {
    if (domain_.contains(problems[i])) {
      Record& record = records.emplace_back();
      record.request.problem = problems[i];
      record.index = i;
    }
  }
  if (entrant_.is_program()) ask_program(records);
  const Patience patience{.deadline = budget_.deadline()};
  map_blocks(
      {0, records.size()}, problems_in_a_block,
      [&](IndexRange range) {
        const auto block = std::span(records).subspan(range.begin, range.size());
        if (!entrant_.is_program()) entrant_.answer(block, patience);
        reference_.judge(block, rules_);
        return block;
      },
      [&](std::span<const Record> block) {
        for (const Record& record : block) {
          unasked_ += was_asked(record) ? 0 : 1;
          if (was_asked(record) && !entrant_.is_program()) budget_.spend(record, false);
        }
      });
  if (progress_) progress_->advance(budget_.answered() - before);
  if (!std::ranges::is_sorted(records, {}, &Record::index))
    std::ranges::sort(records, {}, &Record::index);
}

void Examiner::inquire(const std::function<std::vector<Problem>()>& propose,
                       const std::function<void(const Records&)>& learn, bool in_place) {
  while (can_ask()) {
    const std::vector<Problem> problems = propose();
    if (problems.empty()) return;
    ask_into(batch_, problems);
    if (in_place) spread_out(batch_, problems);
    learn(batch_);
  }
}

}  // namespace trochoid::detail::hunting
