// Most of the search is aimed without regard to the solver. Everyday problems come before extreme
// ones, on which a solver may hang. The last few rounds follow the solver's own answers: they close
// in on places where those change, and climb any error that has appeared.
#include "harness/hunt/search.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "harness/hunt/aims.hpp"
#include "harness/samplers/portable.hpp"
#include "harness/samplers/range.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t points_on_span = 16;

// Makes errors larger: faults, to learn their worst cost; errors that are still within the
// tolerance, which may lead to a fault; and losses at jumps, which may reach beyond the jump.
class Climb {
 public:
  explicit Climb(const Examiner& examiner) : examiner_(examiner) {}

  void learn(std::span<const Probe> probes) {
    for (const Probe& probe : probes) {
      if (height(probe) == 0 || examiner_.is_costly(probe.fault)) continue;
      const auto [summit, is_new] = summits_.try_emplace(sort_of(probe), probe);
      if (!is_new && height(probe) >= height(summit->second)) summit->second = probe;
    }
  }

  std::vector<Problem> propose(std::size_t count, Choices& choices) const {
    std::vector<const Probe*> starts;
    starts.reserve(summits_.size());
    for (const auto& [sort, probe] : summits_) starts.push_back(&probe);
    std::ranges::stable_sort(starts, std::greater(), [](const Probe* probe) {
      return std::tuple(probe->fault.has_value(), height(*probe));
    });
    std::vector<Problem> problems(starts.empty() ? 0 : count);
    for (Problem& problem : problems) {
      // Every summit has its chance, and the highest have more.
      const int among = 1 + choices.index(static_cast<int>(starts.size()));
      problem = starts[choices.index(among)]->problem;
      for (int steps = 1 + choices.index(3); steps > 0; --steps) {
        if (const Problem moved = step_from(problem, choices); examiner_.may_ask(moved))
          problem = moved;
      }
    }
    return problems;
  }

 private:
  static double height(const Probe& probe) { return probe.fault ? probe.cost : probe.strain; }

  static std::array<int, 5> sort_of(const Probe& probe) {
    const int state = probe.at_jump ? -2 : -1;
    const double wind =
        Planar{probe.problem.wind.x, probe.problem.wind.y}.length() / probe.problem.airspeed;
    return {probe.fault ? static_cast<int>(*probe.fault) : state, static_cast<int>(probe.best.word),
            probe.path ? static_cast<int>(probe.path->word) : -1, static_cast<int>(wind > 0.01),
            static_cast<int>(Extremes(probe.problem).any())};
  }

  Problem step_from(const Problem& problem, Choices& choices) const {
    const Features& features = examiner_.features();
    const Geometry geometry = examiner_.referee().geometry_of(problem);
    if (!choices.one_in(3)) return features.nudged(geometry, choices);
    return choices.one_in(2) ? features.made_hard(geometry, choices)
                             : features.redrawn(geometry, choices);
  }

  const Examiner& examiner_;
  /// The highest of each sort, so that one tall peak does not draw every climber.
  std::map<std::array<int, 5>, Probe> summits_;
};

// A part of a span across which the solver's answer changes: its word, whether it is right, or how
// exact it is, which is all that a bare time shows of a change of method.
std::optional<Span> change_along(std::span<const Probe> points, Choices& choices) {
  const auto signature = [](const Probe& probe) {
    return std::tuple(probe.fault, probe.at_jump, probe.path ? probe.path->word : probe.best.word,
                      probe.strain > 1e-3, probe.strain > 0.2);
  };
  std::vector<Span> changes;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Probe& before = points[i - 1];
    if (before.answered && points[i].answered && signature(before) != signature(points[i]))
      changes.push_back({before.problem, points[i].problem});
  }
  if (changes.empty()) return std::nullopt;
  return changes[choices.index(static_cast<int>(changes.size()))];
}

void follow_the_answers(Examiner& examiner, Climb& climb, std::uint64_t count) {
  const std::uint64_t rounds = std::clamp<std::uint64_t>(count / 1500, 4, 8);
  const std::size_t each_round = count / rounds;
  std::vector<std::optional<Span>> spans(each_round / 2 / points_on_span);
  SeededChoices choices = examiner.choices(1, 0);
  for (std::uint64_t round = 0; round < rounds && examiner.problems_left() > 0; ++round) {
    std::vector<Problem> problems;
    for (const std::optional<Span>& known : spans) {
      const Span span = known ? *known : any_span(examiner, choices);
      for (std::size_t i = 0; i < points_on_span; ++i)
        problems.push_back(
            between(span.from, span.to, static_cast<double>(i) / (points_on_span - 1)));
    }
    std::ranges::copy(climb.propose(each_round - problems.size(), choices),
                      std::back_inserter(problems));
    const std::vector<Probe> probes = examiner.ask(problems);
    climb.learn(probes);
    for (std::size_t i = 0; i < spans.size(); ++i)
      spans[i] =
          change_along(std::span(probes).subspan(i * points_on_span, points_on_span), choices);
  }
}

void ask_aimed_problems(Examiner& examiner, Climb& climb, IndexRange range, double share_of_time) {
  const auto learn = [&](std::span<Probe> probes) { climb.learn(probes); };
  std::mutex mutex;
  std::map<std::uint64_t, std::vector<Problem>> put_off;
  const auto everyday_problems = [&](IndexRange piece) {
    auto problems = aimed_problems(examiner, {range.begin + piece.begin, range.begin + piece.end});
    const auto extreme = std::stable_partition(
        problems.begin(), problems.end(), [](const Problem& one) { return Extremes(one).none(); });
    const std::lock_guard lock(mutex);
    put_off[piece.begin].assign(extreme, problems.end());
    problems.erase(extreme, problems.end());
    return problems;
  };
  const auto started = Clock::now();
  examiner.begin_stage(share_of_time * (examiner.options().range.everyday ? 1 : 0.65));
  examiner.ask_in_pieces(range.size(), everyday_problems, learn);

  std::deque<Problem> extremes;
  for (; !put_off.empty(); put_off.erase(put_off.begin()))
    std::ranges::copy(put_off.begin()->second, std::back_inserter(extremes));
  // A solver whose work grows with the distance would take for ever on these.
  examiner.begin_stage(share_of_time, 30 + 10 * seconds_since(started));
  const auto extreme_problems = [&](IndexRange piece) {
    const auto first = extremes.begin() + static_cast<std::ptrdiff_t>(piece.begin);
    return std::vector(first, first + static_cast<std::ptrdiff_t>(piece.size()));
  };
  examiner.ask_in_pieces(extremes.size(), extreme_problems, learn);
}

}  // namespace

void ask_papers_problems(Examiner& examiner, IndexRange range) {
  const HuntOptions& options = examiner.options();
  const Sampler& sampler =
      find_sampler(options.still_air || options.range.max_wind == 0 ? "still" : "curvature");
  const auto make = [&](IndexRange piece) {
    std::vector<Problem> problems;
    for (std::uint64_t i = piece.begin; i < piece.end; ++i) {
      const Problem problem = sampler.draw(options.seed, range.begin + i);
      if (examiner.may_ask(problem)) problems.push_back(problem);
    }
    return problems;
  };
  examiner.ask_in_pieces(range.size(), make, [](std::span<Probe> probes) {
    for (Probe& probe : probes) probe.on_paper = true;
  });
}

void search(Examiner& examiner) {
  const std::uint64_t count = examiner.options().count;
  const std::uint64_t to_explain =
      std::clamp<std::uint64_t>(count / 3, std::min<std::uint64_t>(count / 2, 8000), 100'000);
  const std::uint64_t to_search =
      count - to_explain - std::min(count - to_explain, examiner.totals().problems);
  Climb climb(examiner);
  IndexRange aimed{0, to_search * 88 / 100};
  ask_aimed_problems(examiner, climb, aimed, 0.55);
  examiner.begin_stage(0.65);
  follow_the_answers(examiner, climb, to_search - aimed.size());
  // With nothing to explain, most of what was kept for that is better spent here.
  examiner.begin_stage(1);
  while (examiner.failures().empty() && examiner.problems_left() > count / 5) {
    aimed = {aimed.end, aimed.end + examiner.problems_left() / 2};
    ask_aimed_problems(examiner, climb, aimed, 1);
  }
}

}  // namespace trochoid::detail::hunting
