#include "harness/hunt/climb.hpp"

#include <algorithm>

namespace trochoid::detail::hunting {
namespace {

double height(const Probe& probe) { return probe.fault ? probe.cost : probe.strain; }

std::array<int, 4> sort_of(const Probe& probe) {
  const int state = probe.at_jump ? -2 : -1;
  const double wind = Anatomy(probe.problem, probe.best).wind_ratio;
  return {probe.fault ? static_cast<int>(*probe.fault) : state, static_cast<int>(probe.best.word),
          probe.path ? static_cast<int>(probe.path->word) : -1,
          static_cast<int>(wind > 0.01) + static_cast<int>(wind > 0.9)};
}

}  // namespace

void Climb::learn(std::span<const Probe> probes) {
  for (const Probe& probe : probes) {
    if (height(probe) == 0 || ledger_.is_costly(probe.fault)) continue;
    const auto [summit, is_new] = summits_.try_emplace(sort_of(probe), probe);
    if (!is_new && height(probe) >= height(summit->second)) summit->second = probe;
  }
}

std::vector<Problem> Climb::propose(std::size_t count) const {
  std::vector<const Probe*> starts;
  starts.reserve(summits_.size());
  for (const auto& [sort, probe] : summits_) starts.push_back(&probe);
  std::ranges::stable_sort(starts, std::greater(), [](const Probe* probe) {
    return std::tuple(probe->fault.has_value(), height(*probe));
  });
  const Features& features = ledger_.features();
  return make_in_parallel(starts.empty() ? 0 : count, [&](std::size_t item) {
    SeededChoices choices = ledger_.choices(Stream::climb, item);
    // Every summit has its chance, and the highest have more.
    const int among = 1 + choices.index(static_cast<int>(starts.size()));
    Problem problem = starts[choices.index(among)]->problem;
    for (int steps = 1 + choices.index(3); steps > 0 && validate(problem) == Status::ok; --steps) {
      const Anatomy anatomy = ledger_.anatomy(problem);
      if (choices.one_in(3)) {
        problem = choices.one_in(2) ? features.made_hard(anatomy, choices)
                                    : features.redrawn(anatomy, choices);
      } else {
        problem = features.nudged(anatomy, choices);
      }
    }
    return problem;
  });
}

}  // namespace trochoid::detail::hunting
