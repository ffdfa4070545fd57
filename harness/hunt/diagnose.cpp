#include "harness/hunt/diagnose.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t waves = 3;
constexpr int rounds_in_wave = 5;

// A fault that needs nothing odd, in more territories than this, is taken to be everywhere.
constexpr std::size_t few_territories = 8;

// A wrong answer on its way to being ordinary.
struct Suspect {
  Probe probe;
  std::vector<Oddity> oddities;
  /// Of each feature, over the variations that still failed.
  std::vector<Interval> ranges = {};
  std::size_t failed_variations = 0;
};

// Half of the variations take oddities away. The others try each feature in turn.
Problem variation_of(const Ledger& ledger, const Suspect& suspect, std::size_t turn,
                     Choices& choices) {
  const auto& features = ledger.features().all();
  const Anatomy anatomy = anatomy_of(suspect.probe);
  if (turn % 2 == 1 || suspect.oddities.empty()) {
    const Feature& feature = *features[turn / 2 % features.size()];
    return choices.one_in(4) || std::isnan(feature.measure(anatomy))
               ? ledger.features().nudged(anatomy, choices)
               : feature.set(anatomy, feature.ordinary_value(choices), choices);
  }
  Problem problem = anatomy.problem;
  const auto count = static_cast<int>(suspect.oddities.size());
  for (int steps = choices.one_in(3) ? 1 : 1 + choices.index(2 * count); steps > 0; --steps) {
    const Oddity& oddity = suspect.oddities[choices.index(count)];
    if (validate(problem) != Status::ok) break;
    if (const Anatomy now = ledger.anatomy(problem); oddity.holds(now))
      problem = oddity.feature->set(now, oddity.feature->ordinary_value(choices), choices);
  }
  return problem;
}

void learn_from(const Features& features, Suspect& suspect, const Probe& probe) {
  if (probe.fault != suspect.probe.fault) return;
  const Anatomy anatomy = anatomy_of(probe);
  ++suspect.failed_variations;
  suspect.ranges.resize(features.all().size(), empty_range());
  for (std::size_t i = 0; i < suspect.ranges.size(); ++i)
    widen(suspect.ranges[i], features.all()[i]->measure(anatomy));
  // Elsewhere it might have stumbled on another fault.
  if (!Territory::of(anatomy).holds(anatomy_of(suspect.probe))) return;
  if (auto oddities = features.oddities(anatomy); oddities.size() <= suspect.oddities.size()) {
    suspect.probe = probe;
    suspect.oddities = std::move(oddities);
  }
}

void make_ordinary(Ledger& ledger, std::vector<Suspect>& suspects, std::size_t count,
                   std::uint64_t starts_to_keep) {
  const std::size_t each = std::min<std::size_t>(count / suspects.size(), 400);
  for (int round = 0; round < rounds_in_wave && ledger.starts_left() > starts_to_keep; ++round) {
    const auto problems = make_in_parallel(each * suspects.size(), [&](std::size_t item) {
      SeededChoices choices = ledger.choices(Stream::plain, item);
      return variation_of(ledger, suspects[item / each], item % each + round * each, choices);
    });
    const std::vector<Probe> probes = ledger.ask(problems, unlimited);
    for (std::size_t item = 0; item < probes.size(); ++item)
      learn_from(ledger.features(), suspects[item / each], probes[item]);
  }
}

// Nothing if hardly any change keeps it failing: then it lies on a thin set that runs across the
// features, and its own values say nothing about the fault.
std::optional<std::vector<Need>> needs_of(const Features& features, const Suspect& suspect) {
  constexpr std::size_t enough_variations = 20;
  constexpr std::size_t most_ranges = 2;
  if (suspect.failed_variations < enough_variations) return std::nullopt;
  std::vector<Need> needs;
  for (const Oddity& oddity : suspect.oddities) needs.push_back({oddity.feature, oddity.zone});
  for (std::size_t i = 0; i < suspect.ranges.size(); ++i) {
    const Feature* feature = features.all()[i];
    const auto [low, high] = suspect.ranges[i];
    const double narrow = (feature->ordinary.high - feature->ordinary.low) / 50;
    const Need need{feature, nullptr, {high - narrow, low + narrow}};
    if (feature->continuous && high - low < narrow && need.met_by(anatomy_of(suspect.probe)) &&
        std::ranges::count(needs, feature, &Need::feature) == 0)
      needs.push_back(need);
  }
  if (needs.size() > suspect.oddities.size() + most_ranges) return std::nullopt;
  return needs;
}

// A suspect founds a family unless one with fewer needs admits it.
std::vector<Family> families_of(const Features& features, const std::vector<Suspect>& suspects) {
  std::vector<Family> candidates;
  for (const Suspect& suspect : suspects) {
    const auto needs = needs_of(features, suspect);
    if (needs && suspect.probe.fault)
      candidates.push_back({*suspect.probe.fault, *needs, {}, {suspect.probe}});
  }
  std::ranges::stable_sort(candidates, {}, [](const Family& one) { return one.needs.size(); });
  std::vector<Family> families;
  for (Family& candidate : candidates) {
    const Probe founder = std::exchange(candidate.members, {}).front();
    const auto admits = [&](const Family& family) { return family.admits(founder); };
    if (std::ranges::any_of(families, admits)) continue;
    if (!candidate.needs.empty()) {
      families.push_back(candidate);
      continue;
    }
    auto plain = std::ranges::find(families, candidate.kind, &Family::kind);
    if (plain == families.end()) plain = families.insert(plain, candidate);
    plain->territories.push_back(Territory::of(anatomy_of(founder)));
  }
  for (Family& family : families) {
    if (family.territories.size() > few_territories) family.territories.clear();
  }
  return families;
}

// The least odd of each kind and territory that no family admits, then the next least, and so on.
std::vector<Suspect> pick_suspects(const Ledger& ledger, const std::vector<Family>& families,
                                   std::size_t most, std::size_t wave) {
  std::map<std::array<int, 3>, std::vector<std::pair<std::size_t, const Probe*>>> sorts;
  for (const Probe& probe : ledger.failures()) {
    const auto admits = [&](const Family& family) { return family.admits(probe); };
    if (!probe.fault || ledger.is_costly(probe.fault) || std::ranges::any_of(families, admits))
      continue;
    const Anatomy anatomy = anatomy_of(probe);
    const auto [word, cell] = Territory::of(anatomy);
    const int cell_number = cell ? 4 * cell->start_quadrant + cell->goal_quadrant : 0;
    sorts[{static_cast<int>(*probe.fault), cell_number, static_cast<int>(word)}].emplace_back(
        ledger.features().oddities(anatomy).size(), &probe);
  }
  std::vector<std::pair<std::size_t, const Probe*>> queue;
  std::map<int, std::size_t> seen_of_kind;
  for (auto& [sort, probes] : sorts) {
    std::ranges::stable_sort(probes, {}, [](const auto& entry) { return entry.first; });
    const std::size_t turn = seen_of_kind[sort[0]]++;
    // Later waves begin further down, past those that could not be made ordinary.
    const auto rest = std::span(probes).subspan(wave * probes.size() / (2 * waves));
    for (std::size_t rank = 0; rank < std::min<std::size_t>(rest.size(), 4); ++rank)
      queue.emplace_back(rank * sorts.size() + turn, rest[rank].second);
  }
  std::ranges::stable_sort(queue, {}, [](const auto& entry) { return entry.first; });
  std::vector<Suspect> suspects;
  for (const auto& [turn, probe] : std::span(queue).first(std::min(most, queue.size())))
    suspects.push_back({*probe, ledger.features().oddities(anatomy_of(*probe))});
  return suspects;
}

// A fault along a curved border looks narrow in a different range wherever it is met. So many
// families that rest on ranges, or that are all near ties, are fragments of one.
std::vector<Family> take_fragments(std::vector<Family>& families) {
  std::erase_if(families, [](const Family& family) { return family.members.empty(); });
  const auto rests_on_range = [](const Family& family) {
    return std::ranges::count(family.needs, nullptr, &Need::zone) > 0;
  };
  std::map<FaultKind, int> with_ranges;
  int near_ties = 0;
  for (const Family& family : families) {
    with_ranges[family.kind] += rests_on_range(family) ? 1 : 0;
    near_ties += family.is_near_tie() ? 1 : 0;
  }
  const auto is_whole = [&](const Family& family) {
    return !(rests_on_range(family) && with_ranges[family.kind] > 3) &&
           !(family.is_near_tie() && near_ties > 1);
  };
  const auto first = std::stable_partition(families.begin(), families.end(), is_whole);
  std::vector<Family> fragments(first, families.end());
  families.erase(first, families.end());
  return fragments;
}

}  // namespace

std::vector<Family> diagnose(Ledger& ledger, std::size_t count, std::uint64_t starts_to_keep) {
  std::vector<Suspect> suspects;
  std::vector<Family> families;
  for (std::size_t wave = 0; wave < waves; ++wave) {
    if (wave > 0 && ledger.starts_left() < starts_to_keep + rounds_in_wave) break;
    auto fresh = pick_suspects(ledger, families, std::clamp<std::size_t>(count / 120, 8, 48), wave);
    if (fresh.empty()) break;
    make_ordinary(ledger, fresh, count, starts_to_keep);
    suspects.insert(suspects.end(), fresh.begin(), fresh.end());
    families = families_of(ledger.features(), suspects);
  }

  std::map<FaultKind, std::vector<Probe>> left_over;
  for (const Probe& probe : ledger.failures()) {
    // The family with the most needs has the best claim.
    const auto family = std::find_if(families.rbegin(), families.rend(),
                                     [&](const Family& one) { return one.admits(probe); });
    if (family != families.rend()) {
      family->members.push_back(probe);
    } else if (probe.fault && !ledger.is_costly(probe.fault)) {
      left_over[*probe.fault].push_back(probe);
    }
  }
  for (Family& family : take_fragments(families))
    std::ranges::move(family.members, std::back_inserter(left_over[family.kind]));
  for (auto& [kind, probes] : left_over) {
    Family rest = family_of(ledger.features(), std::move(probes));
    // If these share an oddity, a family that has it too is a special case of them.
    std::erase_if(families, [&](const Family& family) {
      const auto admits = [&](const Probe& probe) { return rest.admits(probe); };
      if (rest.needs.empty() || !std::ranges::all_of(family.members, admits)) return false;
      rest.members.insert(rest.members.end(), family.members.begin(), family.members.end());
      return true;
    });
    families.push_back(std::move(rest));
  }
  join_by_coincidence(ledger.features(), families);
  return sorted_by_territory(families);
}

}  // namespace trochoid::detail::hunting
