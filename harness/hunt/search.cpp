// Most of the search is aimed without regard to the solver. The last few rounds follow its answers:
// they close in on places where those change, and climb any error that has appeared. That means
// faults, to learn their worst cost; errors that are still within the tolerance, which may lead to
// a fault; and losses at jumps, which may reach beyond the jump.
#include "harness/hunt/search.hpp"

#include <algorithm>
#include <future>
#include <tuple>
#include <utility>

#include "harness/hunt/aims.hpp"
#include "harness/hunt/thresholds.hpp"
#include "harness/shrink/shrink.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t points_on_span = 16;
constexpr std::size_t earlier_problems_kept = 4;
constexpr std::uint64_t problems_made_at_once = 256;
// Functions have no batches of their own, and this many keep all cores busy.
constexpr std::uint64_t least_batch = 8192;

// A part of a span across which the solver's answer changes: its word, whether it is right, or how
// exact it is, which is all that a bare time shows of a change of method.
std::optional<Span> change_along(std::span<const Record> points, Choices& choices) {
  const auto signature = [](const Finding& finding) {
    return std::tuple(finding.cause, finding.flown.value_or(Path{}).word,
                      finding.error_share > 1e-3, finding.error_share > 0.2);
  };
  std::vector<Span> changes;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const auto& [before, after] = std::tie(points[i - 1].finding, points[i].finding);
    if (before.cause != Cause::not_asked && after.cause != Cause::not_asked &&
        signature(before) != signature(after))
      changes.push_back({points[i - 1].problem(), points[i].problem()});
  }
  if (changes.empty()) return std::nullopt;
  return changes[choices.index(static_cast<int>(changes.size()))];
}

Problem step_from(const Problem& problem, const Domain& domain, Choices& choices) {
  if (choices.one_in(12)) return choices.one_in(2) ? mirror_image(problem) : reversed(problem);
  const Geometry geometry = domain.geometry_of(problem);
  if (!choices.one_in(3)) return domain.features.nudged(geometry, choices).problem();
  return (choices.one_in(2) ? domain.features.made_hard(geometry, choices)
                            : domain.features.redrawn(geometry, choices))
      .problem();
}

std::array<int, 6> sort_of(const Record& record) {
  const Finding& finding = record.finding;
  const Path best = finding.best.value_or(Path{});
  const Problem& problem = record.problem();
  const bool is_at_an_edge =
      std::ranges::min(best.durations) * problem.airspeed < vanishing_length * problem.radius;
  return {static_cast<int>(finding.cause),
          static_cast<int>(best.word),
          finding.flown ? static_cast<int>(finding.flown->word) : -1,
          static_cast<int>(air_of(problem)),
          Extremes(problem).any() ? 2 : static_cast<int>(is_at_an_edge),
          static_cast<int>(finding.cost > coarsest_rounding)};
}

// How far the answer is from right, for climbing. Right answers differ only in their last digits.
double height_of(const Record& record, Promise promise) {
  const Finding& finding = record.finding;
  if (is_fault(finding.cause, promise) || finding.cause == Cause::at_jump) return finding.cost;
  return finding.error_share > least_error_to_climb ? finding.error_share : 0;
}

std::vector<Problem> made_on_all_cores(
    IndexRange range, const std::function<std::vector<Problem>(IndexRange)>& make) {
  std::vector<Problem> problems;
  problems.reserve(range.size());
  map_blocks(range, problems_made_at_once, make, [&](const std::vector<Problem>& more) {
    problems.insert(problems.end(), more.begin(), more.end());
  });
  return problems;
}

}  // namespace

WrongAnswer wrong_answer_of(const Record& record) {
  const auto& [reply, finding] = std::tie(record.reply, record.finding);
  WrongAnswer wrong{
      record.problem(), reply.segments.as_path(), {}, finding.best.value_or(Path{}), finding.cost};
  if (reply.kind == Reply::Kind::path || reply.kind == Reply::Kind::waypoints)
    wrong.time = reply.amount;
  if (reply.is_bare_number() || (reply.kind == Reply::Kind::untimed_waypoints && finding.time > 0))
    wrong.time = finding.time;
  return wrong;
}

void Search::keep(std::span<const Record> records, std::size_t place, Origin origin) {
  auto& [seen, last_kept] = kept_[sort_of(records[place])];
  // Some are still kept after that, so that the later stages of the search have a say.
  if (origin == Origin::search && ++seen > most_kept_of_a_sort && seen % 32 != 0) {
    ++failures_[last_kept].weight;
    return;
  }
  std::optional<Failure> failure = identify(records[place], examiner_.rules(), noise_);
  if (!failure) return;
  failure->origin = origin;
  for (std::size_t back = 1; back <= std::min(place, earlier_problems_kept); ++back)
    failure->earlier.push_back(records[place - back].problem());
  last_kept = failures_.size();
  failures_.push_back(std::move(*failure));
}

void Search::learn(std::span<const Record> records, Origin origin) {
  const Promise promise = examiner_.rules().promise;
  for (std::size_t i = 0; i < records.size(); ++i) {
    const Record& record = records[i];
    const Cause cause = record.finding.cause;
    if (cause == Cause::not_asked) continue;
    const Path best = promised_path(record, promise);
    paper_problems_ += origin == Origin::paper ? 1 : 0;
    if (origin == Origin::survey)
      ++surveyed_[air_of(record.problem())][static_cast<std::size_t>(best.word)];
    if (is_fault(cause, promise)) {
      keep(records, i, origin);
    } else if (cause == Cause::at_jump && ++at_jumps_ < most_kept_of_a_sort) {
      if (!jump_example_ || clutter(record.problem()) < clutter(jump_example_->problem()))
        jump_example_ = record;
    }
    // Where an arc vanishes, four words do as well.
    const auto [first, middle, last] = best.durations;
    gave_three_turns_ |= cause == Cause::optimal && promise == Promise::optimal &&
                         has_three_turns(best.word) && std::min(first, last) > middle / 10;

    const bool is_costly = is_mishap(cause) && examiner_.entrant().is_program();
    const double height = height_of(record, promise);
    if (is_costly || !(height > 0)) continue;
    const auto [summit, is_new] = summits_.try_emplace(sort_of(record), record);
    if (!is_new && height >= height_of(summit->second, promise)) summit->second = record;
  }
}

// The next batch is made while a program is at work on this one.
void Search::ask_stream(IndexRange range, Origin origin,
                        const std::function<std::vector<Problem>(IndexRange)>& make) {
  const bool is_program = examiner_.entrant().is_program();
  const auto begin_making = [&] {
    const std::uint64_t size =
        std::max<std::uint64_t>(examiner_.entrant().batch_size(), least_batch);
    const IndexRange batch{range.begin,
                           range.size() < size + size / 2 ? range.end : range.begin + size};
    range.begin = batch.end;
    return std::async(is_program && thread_count() > 1 ? std::launch::async : std::launch::deferred,
                      made_on_all_cores, batch, make);
  };
  auto next = begin_making();
  examiner_.inquire([&] { return std::exchange(next, begin_making()).get(); },
                    [&](const Records& records) { learn(records, origin); }, false);
}

void Search::ask_plain_problems() {
  const Records records = examiner_.ask(plain_problems());
  learn(std::span(records).first(straight_ahead_problems), Origin::straight_ahead);
  learn(std::span(records).subspan(straight_ahead_problems), Origin::search);
}

void Search::ask_papers_problems(IndexRange range) {
  const Domain& domain = examiner_.domain();
  const Sampler& sampler = find_sampler(domain.still_air ? "still" : "curvature");
  ask_stream(range, Origin::paper, [&](IndexRange piece) {
    std::vector<Problem> problems;
    for (std::uint64_t i = piece.begin; i < piece.end; ++i)
      problems.push_back(sampler.draw(domain.seed, i));
    return problems;
  });
}

void Search::survey(std::uint64_t count) {
  const Domain domain = examiner_.domain().everyday();
  ask_stream({0, count}, Origin::survey, [&](IndexRange piece) {
    std::vector<Problem> problems;
    for (std::uint64_t i = piece.begin; i < piece.end; ++i) {
      SeededChoices choices = domain.choices(Domain::Stream::survey, i);
      problems.push_back(ordinary_problem(domain, choices));
    }
    return problems;
  });
}

std::vector<Problem> Search::climbers(const Domain& domain, std::size_t count,
                                      Choices& choices) const {
  std::vector<const Record*> starts;
  for (const auto& [sort, record] : summits_) {
    if (domain.contains(record.problem())) starts.push_back(&record);
  }
  std::ranges::stable_sort(starts, std::greater(), [&](const Record* record) {
    return std::pair(is_fault(record->finding.cause, domain.promise),
                     height_of(*record, domain.promise));
  });
  std::vector<Problem> problems(starts.empty() ? 0 : count);
  for (Problem& problem : problems) {
    // Every summit has its chance, and the highest have more.
    const int among = 1 + choices.index(static_cast<int>(starts.size()));
    problem = starts[choices.index(among)]->problem();
    for (int steps = 1 + choices.index(3); steps > 0; --steps) {
      if (const Problem moved = step_from(problem, domain, choices); domain.contains(moved))
        problem = moved;
    }
  }
  return problems;
}

void Search::follow_the_answers(const Domain& domain, std::uint64_t count) {
  std::uint64_t rounds =
      std::clamp(count / least_in_a_round, most_following_rounds / 2, most_following_rounds);
  const std::size_t each_round = count / rounds;
  std::vector<std::optional<Span>> spans(each_round / 2 / points_on_span);
  SeededChoices choices = domain.choices(Domain::Stream::following, aimed_);
  const auto propose = [&] {
    std::vector<Problem> problems;
    if (rounds-- == 0) return problems;
    for (const std::optional<Span>& known : spans) {
      const Span span = known ? *known : any_span(domain, choices);
      for (std::size_t i = 0; i < points_on_span; ++i) {
        const Problem problem =
            between(span.from, span.to, static_cast<double>(i) / (points_on_span - 1));
        problems.push_back(domain.contains(problem) ? problem : Problem{});
      }
    }
    std::ranges::copy(climbers(domain, each_round - problems.size(), choices),
                      std::back_inserter(problems));
    return problems;
  };
  examiner_.inquire(propose, [&](const Records& records) {
    learn(records, Origin::search);
    for (std::size_t i = 0; i < spans.size(); ++i)
      spans[i] =
          change_along(std::span(records).subspan(i * points_on_span, points_on_span), choices);
  });
}

void Search::ask_aimed_problems(const Domain& domain, std::uint64_t count) {
  const IndexRange aimed{aimed_, aimed_ + count};
  aimed_ = aimed.end;
  ask_stream(aimed, Origin::search,
             [&](IndexRange piece) { return aimed_problems(domain, piece); });
}

void Search::add_totals(HuntReport& report) const {
  report.paper_problems = paper_problems_;
  report.at_jumps = at_jumps_;
  if (jump_example_) report.jump_example = wrong_answer_of(*jump_example_);
  report.gave_three_turns = gave_three_turns_;
  for (const Word word : all_words) {
    const auto w = static_cast<std::size_t>(word);
    report.words[w] = {{surveyed_[0][w], surveyed_[0][w]}, {surveyed_[1][w], surveyed_[1][w]}};
  }
  for (const Failure& failure : failures_) {
    if (failure.origin != Origin::survey || !failure.is_gross()) continue;
    WordScore& score = report.words[static_cast<std::size_t>(failure.geometry.best.word)];
    --(air_of(failure.problem()) == 0 ? score.still_air : score.wind).right;
  }
}

}  // namespace trochoid::detail::hunting
