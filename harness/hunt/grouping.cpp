#include "harness/hunt/grouping.hpp"

#include <algorithm>
#include <tuple>

#include "harness/hunt/thresholds.hpp"

namespace trochoid::detail::hunting {
namespace {

// Without their straight, LSL and RSR are one arc, of which either end may be taken for none.
bool lacks_an_end(const Geometry& geometry) {
  const std::array<int, 3> turn = turns(geometry.best.word);
  return geometry.shorter_end() < vanishing_length ||
         (geometry.lengths[1] < vanishing_length && turn[0] == turn[2]);
}

bool lack_the_same_segment(const Geometry& one, const Geometry& other) {
  return (lacks_an_end(one) && lacks_an_end(other)) ||
         std::max(one.lengths[1], other.lengths[1]) < vanishing_length;
}

// Where segments vanish, the best path is several words at once.
bool could_be(const Geometry& geometry, Word word) {
  const std::array<int, 3> wanted = turns(word);
  const auto* next = wanted.begin();
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (geometry.lengths[i] >= vanishing_length)
      next = std::find(next, wanted.end(), turns(geometry.best.word)[i]);
  }
  return next != wanted.end();
}

bool is_hidden(const Failure& failure, const WordsInEachAir& hides) {
  return std::ranges::any_of(all_words, [&](Word word) {
    return hides[air_of(failure.problem())].contains(word) &&
           (failure.identity.instead == Instead::no_path_takes_it ||
            could_be(failure.geometry, word) || could_be(failure.geometry, mirrored(word)));
  });
}

}  // namespace

bool Diagnosis::explains(const Failure& failure) const {
  if (failure.tier < example.tier ||
      failure.identity.mishap.has_value() != example.identity.mishap.has_value())
    return false;
  if (!example.is_gross()) return true;
  if (failure.is_noise) return false;
  if (!repeatable) return true;
  if (cell) return failure.geometry.touches(*cell);
  if (example.tier == Tier::edge) return lack_the_same_segment(example.geometry, failure.geometry);
  if (example.tier == Tier::extreme)
    return (Extremes(example.problem()) & Extremes(failure.problem())).any();

  const auto has = [&](Need::Kind kind) {
    return std::ranges::count(needs, kind, &Need::kind) > 0;
  };
  const bool meets_needs =
      std::ranges::all_of(needs, [&](const Need& need) { return need.holds(failure.geometry); });
  if (has(Need::Kind::region)) return meets_needs;
  const auto is_lacking = [&](const Need& need) {
    return need.kind != Need::Kind::bound && !need.holds(failure.geometry);
  };
  if (std::ranges::any_of(needs, is_lacking)) return false;
  if (is_hidden(failure, hides)) return true;
  if (failure.identity == example.identity)
    return meets_needs || failure.tier == Tier::everyday || is_common();
  return meets_needs && (has(Need::Kind::bound) || (is_common() && has(Need::Kind::ingredient)));
}

std::vector<const Failure*> next_group(std::span<const Failure* const> unexplained) {
  struct Group {
    std::vector<const Failure*> members;
    std::uint64_t weight = 0;
  };
  std::vector<Group> groups;
  for (const Failure* failure : unexplained) {
    auto group = std::ranges::find_if(
        groups, [&](const Group& one) { return failure->is_in_group_of(*one.members[0]); });
    if (group == groups.end()) group = groups.emplace(group);
    group->members.push_back(failure);
    group->weight += failure->weight;
  }
  // A program's crashes come last, since they may use up what is left for explaining.
  const auto first = std::ranges::min_element(groups, {}, [](const Group& group) {
    const Failure& one = *group.members[0];
    return std::tuple(one.identity.mishap.has_value(), one.tier, ~group.weight);
  });
  return first == groups.end() ? std::vector<const Failure*>() : first->members;
}

WordsInEachAir commonly_wrong(std::span<const Failure* const> failures,
                              const WordCounts& surveyed) {
  WordCounts wrong{};
  for (const Failure* failure : failures) {
    if (failure->origin == Origin::survey && failure->is_gross())
      ++wrong[air_of(failure->problem())][static_cast<std::size_t>(failure->geometry.best.word)];
  }
  WordsInEachAir words;
  for (std::size_t air = 0; air < words.size(); ++air) {
    for (const Word word : all_words) {
      const auto count = static_cast<double>(wrong[air][static_cast<std::size_t>(word)]);
      if (count > 1 && count >= common_share * static_cast<double>(
                                                   surveyed[air][static_cast<std::size_t>(word)]))
        words[air].insert(word);
    }
  }
  return words;
}

}  // namespace trochoid::detail::hunting
