#include "report/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/csv/csv_writer.hpp"
#include "report/findings.hpp"

namespace trochoid::detail {
namespace {

Entry figure_of(std::optional<double> value) {
  return value ? digits(*value, std::abs(*value) < 1e-3 ? 2 : 4) : Entry();
}

std::string_view name_of(Whose whose) { return whose == Whose::paper ? "paper" : "ours"; }

std::ptrdiff_t count_held(std::span<const Claim> claims, std::string_view reading) {
  return std::count_if(claims.begin(), claims.end(), [&](const Claim& claim) {
    return claim.sampler == reading && claim.ruling.outcome <= Outcome::approximate;
  });
}

std::string_view matching_reading(std::span<const Claim> claims) {
  return readings[count_held(claims, readings[0]) >= count_held(claims, readings[1]) ? 0 : 1];
}

}  // namespace

std::vector<Claim> deciding_claims(std::span<const Claim> claims, Whose whose) {
  const std::string_view reading = matching_reading(claims);
  std::vector<Claim> deciding;
  for (const Outcome outcome : {Outcome::not_reproduced, Outcome::approximate,
                                Outcome::inconclusive, Outcome::reproduced}) {
    std::copy_if(claims.begin(), claims.end(), std::back_inserter(deciding),
                 [&](const Claim& claim) {
                   return claim.whose == whose && claim.ruling.outcome == outcome &&
                          (claim.sampler.empty() || claim.sampler == reading);
                 });
  }
  return deciding;
}

std::string reading_note(std::span<const Claim> claims) {
  const auto total = std::count_if(claims.begin(), claims.end(),
                                   [](const Claim& claim) { return claim.sampler == readings[0]; });
  if (total == 0) return "";
  const auto with_curvature = count_held(claims, readings[0]);
  const auto with_radius = count_held(claims, readings[1]);
  return fmt::format(
      "The paper says that its random problems have a turn radius R uniform in [10, 1000] m. The "
      "authors' own tests draw the curvature, 1/R, uniformly over the same range, so we run both "
      "readings. Of the {} claims that depend on this, {} hold at least approximately with a "
      "uniform curvature, and {} with a uniform radius. {}The verdicts above are for a uniform {}.",
      total, with_curvature, with_radius,
      with_curvature == with_radius ? "This run does not tell them apart. " : "",
      matching_reading(claims));
}

CaptionedTable verdict_table(std::span<const Claim> claims) {
  const bool papers = claims.front().whose == Whose::paper;
  Table table{{"verdict", "claim", "paper", "ours", "unit", "why"}};
  for (const Claim& claim : claims) {
    const bool held = claim.ruling.outcome == Outcome::reproduced;
    table.push_back({entry_of(claim.ruling.outcome), claim.statement, figure_of(claim.paper),
                     figure_of(claim.measured.value), claim.unit,
                     held && papers ? "" : claim.note});
  }
  if (!papers) {
    for (Row& row : table) row.erase(row.begin() + 2);
  }
  return {"", table, true};
}

std::string verdict_lines(std::span<const Claim> claims) {
  Table table{{"verdict", "the paper's claim", "ours"}};
  for (const Claim& claim : claims) {
    table.push_back({entry_of(claim.ruling.outcome), claim.statement,
                     claim.paper ? figure_of(claim.measured.value) : Entry()});
  }
  return aligned(table);
}

Document details_of(std::span<const Claim> claims) {
  Table table{{"verdict", "claim", "sampler", "paper", "ours", "low", "high", "rule", "note"}};
  Table rule_table{{"rule", "A claim is reproduced if"}};
  std::vector<std::string_view> rules;
  for (const Claim& claim : claims) {
    auto rule = std::find(rules.begin(), rules.end(), claim.ruling.rule);
    if (rule == rules.end()) {
      rule = rules.insert(rule, claim.ruling.rule);
      rule_table.push_back({rules.size(), *rule});
    }
    const auto [low, high] = claim.measured.interval;
    table.push_back({entry_of(claim.ruling.outcome),
                     (claim.whose == Whose::ours ? "Our own: " : "") + claim.statement,
                     claim.sampler, figure_of(claim.paper), figure_of(claim.measured.value),
                     low < high ? figure_of(low) : Entry(), low < high ? figure_of(high) : Entry(),
                     rule - rules.begin() + 1, claim.note});
  }
  return {CaptionedTable{"Under both readings, with 95% intervals from low to high", table, true},
          CaptionedTable{"The rules", rule_table}};
}

std::string claims_csv(std::span<const Claim> claims) {
  const auto number = [](std::optional<double> value) {
    return value ? Entry(digits(*value, 6)) : Entry();
  };
  Table table{{"claim", "paper", "measured", "low", "high", "verdict", "sampler", "unit", "p_value",
               "statement", "rule", "note", "whose"}};
  for (const Claim& claim : claims) {
    table.push_back({claim.id, number(claim.paper), number(claim.measured.value),
                     number(claim.measured.interval.low), number(claim.measured.interval.high),
                     name_of(claim.ruling.outcome), claim.sampler, claim.unit,
                     number(claim.p_value), claim.statement, claim.ruling.rule, claim.note,
                     name_of(claim.whose)});
  }
  return as_csv(table);
}

}  // namespace trochoid::detail
