#include "harness/hunt/study.hpp"

#include <algorithm>

#include "harness/samplers/range.hpp"

namespace trochoid::detail::hunting {
namespace {

// A lost path may happen to leave the best of four words. But lacking LRL explains no other loss.
bool takes_in(const Probe& example, const Probe& probe) {
  return probe.fault == example.fault ||
         (example.fault == FaultKind::slower && probe.fault == FaultKind::three_turns_win);
}

const Need* first_need(const Study& study) {
  const std::vector<Need>& needs = study.explanation.needs;
  return !needs.empty() && needs[0].delimits ? needs.data() : nullptr;
}

bool needs_a_vanishing_segment(const Study& study) {
  const Need* need = first_need(study);
  return need != nullptr && need->quantity->subject.starts_with("the best path's") &&
         need->is_thin() && need->bounds.low < 0.01 && study.example.best.time() > 0;
}

// Where the goal is the start there is no path, and no rounding to blame.
bool is_beyond(const Study& study, const Probe& probe) {
  return probe.best.time() == 0 && needs_a_vanishing_segment(study);
}

// Rounding speckles a region, so that its needs explain only some of the passes.
bool is_speckled(const Study& study) {
  const Need* need = first_need(study);
  return !study.is_delimited() && need != nullptr && need->is_unusual;
}

bool reaches_into(const Study& from, const Study& to) {
  const auto& failing = from.explanation.failing;
  const auto inside =
      std::ranges::count_if(failing, [&](const Geometry& one) { return to.region_holds(one); });
  if (takes_in(to.example, from.example)) return 2 * inside > std::ssize(failing);
  return first_need(to) != nullptr && first_need(to)->is_thin() &&
         10 * inside > 9 * std::ssize(failing);
}

bool share_a_bound(const Study& a, const Study& b) {
  return std::ranges::any_of(a.explanation.needs, [&](const Need& one) {
    return std::ranges::any_of(b.explanation.needs, [&](const Need& other) {
      const auto same = [&](double Interval::*side) {
        return std::abs(one.bounds.*side - other.bounds.*side) <
               1e-12 + (one.is_thin() ? 0 : 0.003 * std::abs(one.bounds.*side));
      };
      const bool both_first =
          &one == a.explanation.needs.data() && &other == b.explanation.needs.data();
      return one.quantity == other.quantity && (both_first || a.example.fault == b.example.fault) &&
             (same(&Interval::low) || same(&Interval::high));
    });
  });
}

bool rest_on_the_same_need(const Study& a, const Study& b) {
  if (share_a_bound(a, b)) return true;
  const Need* one = first_need(a);
  const Need* other = first_need(b);
  if (one == nullptr || other == nullptr) return false;

  // Thin regions at different landmarks count, such as each axis that a heading can lie along.
  return one->quantity == other->quantity &&
         ((one->is_thin() && other->is_thin()) || one->met_by(b.example.geometry()) ||
          other->met_by(a.example.geometry()));
}

}  // namespace

bool Study::is_broad() const {
  return example.is_gross() && !is_delimited() && !is_speckled(*this);
}

bool Study::region_holds(const Geometry& geometry) const {
  if (explanation.cell) return geometry.touches(*explanation.cell);
  const auto needs =
      std::span(explanation.needs).first(is_speckled(*this) ? 1 : explanation.delimiting);
  return !needs.empty() &&
         std::ranges::all_of(needs, [&](const Need& need) { return need.met_by(geometry); });
}

Claim Study::claim_on(const Probe& probe) const {
  if (gives_no_answer(probe) != gives_no_answer(example) || probe.tier() < example.tier())
    return Claim::none;
  if (!example.is_gross()) return Claim::kind;
  if (is_beyond(*this, probe)) return Claim::by_default;
  const bool same_kind = probe.fault == example.fault;
  // One slip in a thin region can end in any wrong answer.
  const bool thin =
      !explanation.cell && first_need(*this) != nullptr && first_need(*this)->is_thin();
  if ((takes_in(example, probe) || thin) && region_holds(probe.geometry())) return Claim::region;
  if (!probe.is_gross()) {
    // Where a lost word nearly ties, the error is faint without being rounding.
    const bool lost_its_word = probe.fault != FaultKind::invalid_path &&
                               probe.cost < coarsest_rounding && probe.path &&
                               probe.path->word != probe.best.word;
    return same_kind && lost_its_word && is_broad() ? Claim::kind : Claim::none;
  }
  if (example.tier() == Tier::extreme &&
      (Extremes(probe.problem) & Extremes(example.problem)).any())
    return Claim::region;
  if (!same_kind) return Claim::none;
  return is_broad() && example.tier() == Tier::everyday ? Claim::kind : Claim::by_default;
}

bool Study::has_the_fault_of(const Study& other, bool rounds_everywhere) const {
  if (gives_no_answer(example) != gives_no_answer(other.example) || is_beyond(other, example) ||
      is_beyond(*this, other.example))
    return false;
  if (!example.is_gross()) {
    // What grows beyond rounding nearby is the edge of the other fault.
    const bool grows = explanation.failing.size() > 2 && example.fault == other.example.fault;
    return grows || rest_on_the_same_need(*this, other);
  }

  // Coarse arithmetic loses whichever segment vanishes.
  if (rounds_everywhere && needs_a_vanishing_segment(*this) && needs_a_vanishing_segment(other) &&
      (takes_in(example, other.example) || takes_in(other.example, example)))
    return true;
  // Last words name their cause. And LRL and RLR, if they are lost widely, are lost together.
  const auto is_wide = [](const Study& one) {
    return first_need(one) == nullptr || !first_need(one)->is_thin();
  };
  const bool tells = gives_no_answer(example) ? example.message == other.example.message
                                              : example.fault == FaultKind::three_turns_win;
  if (tells && example.fault == other.example.fault && is_wide(*this) && is_wide(other) &&
      (example.tier() == other.example.tier() || !gives_no_answer(example)))
    return true;
  const auto takes = [](const Study& a, const Study& b) {
    const Claim claim = a.claim_on(b.example);
    const bool both_extreme =
        a.example.tier() == Tier::extreme && b.example.tier() == Tier::extreme;
    if ((both_extreme && claim == Claim::region) || reaches_into(b, a)) return true;
    return claim == Claim::kind && b.is_broad();
  };
  return takes(other, *this) || takes(*this, other) || rest_on_the_same_need(*this, other);
}

}  // namespace trochoid::detail::hunting
