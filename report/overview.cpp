#include "report/overview.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/csv/csv_writer.hpp"
#include "report/document.hpp"

namespace trochoid::detail {
namespace {

const Claim* claim_named(std::span<const Claim> claims, std::string_view id) {
  const auto found =
      std::find_if(claims.begin(), claims.end(), [&](const Claim& c) { return c.id == id; });
  return found == claims.end() ? nullptr : &*found;
}

std::string amount(double value, std::string_view unit) {
  return fmt::format("{:.3g}{}{}", value, unit == "%" ? "" : " ", unit);
}

std::string method_sentence(std::span<const Claim> claims) {
  const Claim* errors = claim_named(claims, "corrected_table_errors");
  const Claim* saved = claim_named(claims, "time_saved");
  if (errors == nullptr || saved == nullptr) return "";
  if (errors->measured.value > 0)
    return "The paper's method fails here: its table of candidate paths lost the best one.";
  if (saved->measured.interval.low <= 0)
    return "The paper's method makes no error here, but saves no time that this run can measure.";
  return fmt::format(
      "The paper's method holds: its table of candidate paths never lost the best "
      "turn-straight-turn path, and saves {:.0f}% of the solving time.",
      saved->measured.value);
}

// The proof is about Table I, so it speaks for this run only if the run derived that table.
std::string table_sentence(std::span<const Claim> claims) {
  const Claim* table = claim_named(claims, "table_1");
  if (table == nullptr) return "";
  return table->ruling.outcome == Outcome::reproduced
             ? "That table is proved, in Coq (scripts/prove), and this run derives it again."
             : "The table that this run derives is not the paper's.";
}

std::string differences_sentence(std::span<const Claim> claims) {
  std::vector<std::string> differing;
  bool any_figure = false;
  for (const Claim& claim : claims) {
    if (claim.topic.empty() || claim.ruling.outcome == Outcome::inconclusive) continue;
    any_figure = true;
    if (claim.ruling.outcome == Outcome::reproduced) continue;
    differing.push_back(fmt::format("{} ({}, not {:.3g}{})", claim.topic,
                                    amount(claim.measured.value, claim.unit), *claim.paper,
                                    claim.unit == "%" ? "%" : ""));
  }
  if (differing.empty()) return any_figure ? "No figure that this run could test differs." : "";
  return fmt::format("{}: {}.",
                     differing.size() == 1 ? "One figure differs" : "These figures differ",
                     fmt::join(differing, "; "));
}

}  // namespace

std::vector<std::string> headlines(std::span<const Claim> deciding) {
  std::vector<std::string> sentences{method_sentence(deciding), table_sentence(deciding),
                                     differences_sentence(deciding)};
  std::erase(sentences, "");
  return sentences;
}

std::optional<Figure> overview_figure(std::span<const Claim> deciding) {
  Table table{{"topic", "verdict", "ratio", "low", "high", "figures"}};
  for (const Claim& claim : deciding) {
    if (claim.topic.empty()) continue;
    const auto ratio = [&](double value) { return digits(value / *claim.paper, 4); };
    table.push_back(
        {claim.topic, entry_of(claim.ruling.outcome), ratio(claim.measured.value),
         ratio(claim.measured.interval.low), ratio(claim.measured.interval.high),
         fmt::format("{:.3g} against {}", claim.measured.value, amount(*claim.paper, claim.unit))});
  }
  if (table.size() == 1) return std::nullopt;
  return Figure{"overview",
                "Each of our figures divided by the paper's, with our 95% interval.",
                {{"overview.csv", as_csv(table)}}};
}

}  // namespace trochoid::detail
