#include "harness/hunt/family.hpp"

#include <algorithm>
#include <utility>

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t few_cells = 4;

void add_member(Family& family, const Probe& probe) {
  const Anatomy anatomy = anatomy_of(probe);
  std::erase_if(family.needs, [&](const Need& need) { return !need.met_by(anatomy); });
  family.members.push_back(probe);
}

bool needs_explain(const Family& family) { return !family.unresolved && !family.needs.empty(); }

// Empty unless the family keeps to a few cells.
std::vector<Territory> few_cells_of(const Family& family) {
  std::vector<Territory> territories;
  for (const Probe& probe : family.members) {
    const Anatomy anatomy = anatomy_of(probe);
    const Territory territory = Territory::of(anatomy);
    if (anatomy.on_cell_border() || std::ranges::count(territories, territory) > 0) continue;
    if (!territory.cell || territories.size() == few_cells) return {};
    territories.push_back(territory);
  }
  return territories;
}

}  // namespace

std::vector<Anatomy> anatomies_of(std::span<const Probe> probes) {
  std::vector<Anatomy> anatomies;
  anatomies.reserve(probes.size());
  for (const Probe& probe : probes) anatomies.push_back(anatomy_of(probe));
  return anatomies;
}

Territory Territory::of(const Anatomy& anatomy) {
  return {anatomy.best.word == Word::RLR ? Word::LRL : anatomy.best.word, anatomy.cell()};
}

bool Territory::holds(const Anatomy& anatomy) const {
  const Territory own = of(anatomy);
  return own.best_word == best_word && (own.cell == cell || anatomy.on_cell_border());
}

bool Family::admits(const Probe& probe) const {
  if (probe.fault != kind) return false;
  const Anatomy anatomy = anatomy_of(probe);
  const auto holds = [&](const Territory& territory) { return territory.holds(anatomy); };
  return all_met(needs, anatomy) &&
         (territories.empty() || std::ranges::any_of(territories, holds));
}

bool Family::is_near_tie() const {
  const auto just_lost = [](const Probe& probe) {
    return probe.cost < 1e-4 && probe.path && probe.path->word != probe.best.word;
  };
  return kind <= FaultKind::three_turns_win && std::ranges::all_of(members, just_lost);
}

std::optional<Coincidence> Family::coincidence() const {
  return needs_explain(*this) ? std::nullopt : shared_coincidence(anatomies_of(members));
}

Family family_of(const Features& features, std::vector<Probe> members) {
  Family family{.kind = members.front().fault.value_or(FaultKind::slower), .unresolved = true};
  for (const Oddity& oddity : features.oddities(anatomy_of(members.front()))) {
    if (std::ranges::all_of(members,
                            [&](const Probe& one) { return oddity.holds(anatomy_of(one)); }))
      family.needs.push_back({oddity.feature, oddity.zone});
  }
  family.members = std::move(members);
  return family;
}

void join_by_coincidence(const Features& features, std::vector<Family>& families) {
  for (Family& family : families) {
    const auto coincidence = shared_coincidence(anatomies_of(family.members));
    // Much vanishes along with any one thing, so a zero is no better a cause than the needs.
    if (!coincidence || (needs_explain(family) && coincidence->landmark == 0)) continue;
    const auto belongs = [&](const Family& other) {
      const auto holds = [&](const Probe& probe) { return coincidence->holds(anatomy_of(probe)); };
      return other.kind == family.kind && !other.members.empty() &&
             std::ranges::all_of(other.members, holds);
    };
    if (std::ranges::count_if(families, belongs) < 2) continue;
    std::vector<Probe> members;
    for (Family& other : families) {
      if (belongs(other))
        std::ranges::move(std::exchange(other.members, {}), std::back_inserter(members));
    }
    family = family_of(features, std::move(members));
  }
  std::erase_if(families, [](const Family& family) { return family.members.empty(); });
}

std::vector<Family> sorted_by_territory(const std::vector<Family>& families) {
  std::vector<Family> sorted;
  std::vector<std::pair<const Family*, const Probe*>> on_borders;
  const auto part_for = [&](const Family& family, const Probe& probe) {
    return std::ranges::find_if(sorted, [&](const Family& part) {
      return part.kind == family.kind && part.territories.size() == 1 &&
             part.territories[0].holds(anatomy_of(probe));
    });
  };
  const auto place = [&](const Family& family, const Probe& probe) {
    auto part = part_for(family, probe);
    if (part == sorted.end())
      part = sorted.insert(part, {family.kind, family.needs, {Territory::of(anatomy_of(probe))}});
    add_member(*part, probe);
  };
  std::vector<Family> others;
  for (const Family& family : families) {
    const bool only_on_borders = std::ranges::all_of(
        family.members, [](const Probe& probe) { return anatomy_of(probe).on_cell_border(); });
    if (family.territories.empty() && (only_on_borders || few_cells_of(family).empty())) {
      others.push_back(family);
      continue;
    }
    for (const Probe& probe : family.members) {
      if (anatomy_of(probe).on_cell_border()) {
        on_borders.emplace_back(&family, &probe);
      } else {
        place(family, probe);
      }
    }
  }
  for (const auto& [family, probe] : on_borders) place(*family, *probe);

  // A family that lies wholly in those territories is more of the same.
  const auto is_placed = [&](const Family& family) {
    const auto fits = [&](const Probe& probe) { return part_for(family, probe) != sorted.end(); };
    if (!std::ranges::all_of(family.members, fits)) return false;
    for (const Probe& probe : family.members) place(family, probe);
    return true;
  };
  std::erase_if(others, is_placed);
  sorted.insert(sorted.end(), others.begin(), others.end());
  return sorted;
}

}  // namespace trochoid::detail::hunting
