#include "report/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "experiments/experiment.hpp"
#include "harness/core/text.hpp"

namespace trochoid::detail {
namespace {

std::string figure_text(double value) {
  return fmt::format("{:.{}g}", value, std::abs(value) < 1e-3 ? 2 : 4);
}

std::string optional_text(std::optional<double> value) { return value ? figure_text(*value) : ""; }

std::string verdict_text(const Claim& claim) {
  return replace_all(name_of(claim.ruling.outcome), "_", " ");
}

std::ptrdiff_t count_held(std::span<const Claim> claims, std::string_view reading) {
  return std::count_if(claims.begin(), claims.end(), [&](const Claim& claim) {
    return claim.sampler == reading && claim.ruling.outcome <= Outcome::approximate;
  });
}

std::string ours_text(std::span<const Claim> claims, const Claim& claim, std::string_view reading) {
  const auto twin = std::find_if(claims.begin(), claims.end(), [&](const Claim& other) {
    return other.id == claim.id && other.sampler == reading;
  });
  return twin == claims.end() ? "" : figure_text(twin->measured.value);
}

std::string sampler_finding(std::span<const Claim> claims, std::string_view matching,
                            std::string_view other) {
  const auto total = std::count_if(claims.begin(), claims.end(),
                                   [&](const Claim& claim) { return claim.sampler == matching; });
  const bool tie = count_held(claims, matching) == count_held(claims, other);
  return fmt::format(
      "The paper says that the turn radius is uniform (the radius sampler). Its curvature may be "
      "meant instead (the curvature sampler). "
      "Of the {} claims that depend on this, {} hold, at least approximately, with {} and {} with "
      "{}. {} Verdicts here are for {}.",
      total, count_held(claims, matching), matching, count_held(claims, other), other,
      tie ? "This run does not tell them apart."
          : fmt::format("So {} is the reading that matches.", matching),
      matching);
}

void add_verdicts(Document& document, std::span<const Claim> claims, std::string_view other,
                  bool held, bool for_terminal) {
  TextTable table{
      {"claim", "paper", "ours", fmt::format("with {}", other), "unit", "verdict", "why"}};
  Document reasons;
  for (const Claim& claim : claims) {
    if (claim.sampler == other || (claim.ruling.outcome == Outcome::reproduced) != held) continue;
    table.push_back({claim.statement, optional_text(claim.paper), figure_text(claim.measured.value),
                     ours_text(claims, claim, other), std::string(claim.unit), verdict_text(claim),
                     claim.note});
    reasons.emplace_back(Paragraph{fmt::format("{}: {}", claim.statement, claim.note)});
  }
  if (table.size() == 1) return;
  // What held needs neither a verdict nor a reason, and a terminal has no room for the reason.
  const std::size_t columns = for_terminal ? 6 : 7;
  for (auto& row : table) row.resize(held ? 5 : columns);
  document.emplace_back(CaptionedTable{held ? "What held" : "What did not hold as stated", table});
  if (for_terminal && !held) document.insert(document.end(), reasons.begin(), reasons.end());
}

}  // namespace

Document summary_of(std::span<const Claim> claims, bool for_terminal) {
  const bool first_matches = count_held(claims, readings[0]) >= count_held(claims, readings[1]);
  const std::string_view matching = readings[first_matches ? 0 : 1];
  const std::string_view other = readings[first_matches ? 1 : 0];
  Document document;
  if (std::any_of(claims.begin(), claims.end(),
                  [](const Claim& claim) { return !claim.sampler.empty(); })) {
    document.emplace_back(Paragraph{sampler_finding(claims, matching, other)});
  }

  add_verdicts(document, claims, other, false, for_terminal);
  add_verdicts(document, claims, other, true, for_terminal);
  return document;
}

Document details_of(std::span<const Claim> claims) {
  TextTable table{{"claim", "sampler", "paper", "ours", "95% interval", "verdict", "rule", "note"}};
  TextTable rules{{"rule", "A claim is reproduced if"}};
  for (const Claim& claim : claims) {
    auto rule = std::find_if(rules.begin(), rules.end(),
                             [&](const auto& row) { return row[1] == claim.ruling.rule; });
    if (rule == rules.end())
      rule = rules.insert(rule, {std::to_string(rules.size()), std::string(claim.ruling.rule)});
    const auto [low, high] = claim.measured.interval;
    table.push_back(
        {claim.statement, std::string(claim.sampler), optional_text(claim.paper),
         figure_text(claim.measured.value),
         low == high ? "" : fmt::format("{} to {}", figure_text(low), figure_text(high)),
         verdict_text(claim), rule->front(), claim.note});
  }
  return {Heading{2, "Every claim"}, CaptionedTable{"", table}, CaptionedTable{"The rules", rules}};
}

std::string claims_csv(std::span<const Claim> claims) {
  const auto number = [](std::optional<double> value) {
    return value ? fmt::format("{:.6g}", *value) : "";
  };
  TextTable table{{"claim", "paper", "measured", "low", "high", "verdict", "sampler", "unit",
                   "p_value", "statement", "rule", "note"}};
  for (const Claim& claim : claims) {
    table.push_back({claim.id, number(claim.paper), number(claim.measured.value),
                     number(claim.measured.interval.low), number(claim.measured.interval.high),
                     std::string(name_of(claim.ruling.outcome)), std::string(claim.sampler),
                     std::string(claim.unit), number(claim.p_value), claim.statement,
                     std::string(claim.ruling.rule), claim.note});
  }
  return as_csv(table);
}

}  // namespace trochoid::detail
