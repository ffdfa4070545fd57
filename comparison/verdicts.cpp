#include "comparison/verdicts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "comparison/accuracy.hpp"
#include "harness/tally/summary.hpp"
#include "harness/text/text.hpp"
#include "report/figures/series.hpp"

namespace trochoid::detail {
namespace {

// Each solver's tallies, added over the samplers.
std::vector<Tally> totals_of(std::span<const Tally> tallies) {
  const std::span<const Tally> first = by_sampler(tallies).front();
  std::vector<Tally> totals(first.begin(), first.end());
  for (std::size_t i = totals.size(); i < tallies.size(); ++i)
    totals[i % totals.size()].add(tallies[i]);
  return totals;
}

std::string who_is_right(std::span<const Tally> totals) {
  std::vector<std::string> optimal;
  std::vector<std::string> within_promise;
  std::vector<std::string> wrong;
  for (const Tally& total : totals) {
    if (!total.failure.empty()) {
      wrong.push_back(fmt::format("{} ({})", total.name, printable(total.failure)));
    } else if (total.faults() > 0) {
      wrong.push_back(fmt::format("{} (on {})", total.name, with_commas(total.faults())));
    } else if (asked_of(total) > 0) {
      (not_optimal(total) == 0 ? optimal : within_promise).push_back(total.name);
    }
  }
  std::string text =
      fmt::format("Who is right, on {} problems?", with_commas(totals[0].problems()));
  for (const auto& [label, names] :
       {std::pair("Always optimal", &optimal),
        std::pair("Always the best of four words, as promised", &within_promise),
        std::pair("Wrong", &wrong)}) {
    if (!names->empty()) text += fmt::format(" {}: {}.", label, fmt::join(*names, ", "));
  }
  return text;
}

std::string speed_of(const Cost& cost) {
  return fmt::format("{}{}", time_text(cost.timing.median / 1e9),
                     cost.includes_a_pipe ? " with a pipe" : "");
}

// On the first sampler.
std::string who_is_fast(std::span<const Tally> totals, std::span<const Cost> costs) {
  const auto fastest_of = [&](bool only_right) {
    const Cost* fastest = nullptr;
    for (std::size_t i = 0; i < totals.size(); ++i) {
      const double time = costs[i].timing.median;
      if (time > 0 && (!only_right || totals[i].kept_promise()) &&
          (fastest == nullptr || time < fastest->timing.median))
        fastest = &costs[i];
    }
    return fastest;
  };
  const Cost* const fastest = fastest_of(false);
  if (fastest == nullptr) return "No solver could be timed.";
  std::string text =
      fmt::format("Who is fast, on {}? {} takes {} for a problem", costs[0].spread.sampler,
                  fastest->spread.solver, speed_of(*fastest));
  if (fastest != costs.data() && costs[0].timing.median > 0)
    text +=
        fmt::format(", where the first, {}, takes {}", costs[0].spread.solver, speed_of(costs[0]));
  const Cost* const right = fastest_of(true);
  if (right != nullptr && right != fastest)
    text += fmt::format(". The fastest that is right is {}, with {}", right->spread.solver,
                        speed_of(*right));
  return text + '.';
}

ReportTable summary_table(std::span<const Tally> totals, std::span<const Cost> costs) {
  Table table{{"solver", "promise", "kept", "faults", "not optimal"}};
  for (const Tally& total : totals) {
    table.push_back({total.name, promise_text(total.promise), total.kept_promise() ? "yes" : "NO",
                     total.faults(), not_optimal(total)});
  }
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (i % totals.size() == 0) table[0].emplace_back("time, " + costs[i].spread.sampler);
    table[1 + i % totals.size()].emplace_back(speed_of(costs[i]));
  }
  return {"summary", "Each solver over all the problems, and its time for one", table};
}

std::optional<Figure> cost_and_error_figure(std::span<const Tally> tallies,
                                            std::span<const Cost> costs) {
  SeriesFigure figure("cost_and_error", "microseconds,per cent not optimal,low,high");
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    const Tally& tally = tallies[i];
    const std::string label = tally.name + (costs[i].includes_a_pipe ? " (with a pipe)" : "");
    figure.announce(tally.sampler, label);
    if (!(costs[i].timing.median > 0) || asked_of(tally) == 0) continue;
    const auto [rate, interval] = proportion(not_optimal(tally), asked_of(tally), 100);
    figure.add(tally.sampler, label,
               {costs[i].timing.median / 1000, rate, interval.low, interval.high});
  }
  return figure.figure(
      "Cost against error, with 95% intervals. Lower left is better. Losses to three turns count "
      "here, whatever the promise.");
}

}  // namespace

Findings verdict_findings(std::span<const Tally> tallies, std::span<const Cost> costs) {
  const std::vector<Tally> totals = totals_of(tallies);
  Findings findings{"", {who_is_right(totals), who_is_fast(totals, costs)}};
  findings.tables = {summary_table(totals, costs)};
  if (const auto figure = cost_and_error_figure(tallies, costs)) findings.figures = {*figure};
  return findings;
}

}  // namespace trochoid::detail
