#include "comparison/accuracy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/files/problem_writer.hpp"
#include "harness/judge/path_taking.hpp"
#include "harness/tally/summary.hpp"
#include "harness/text/text.hpp"
#include "report/figures/problem_scene.hpp"
#include "report/figures/series.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

std::uint64_t sum_of_counts(std::span<const std::uint64_t> counts) {
  return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

bool has_words_and_delays(const Tally& tally) {
  return sum_of_counts(tally.words) == tally.problems();
}

ReportTable words_table(std::span<const Tally> tallies) {
  Table table{{"sampler", "solver"}};
  for (const Word word : all_words) table[0].emplace_back(name(word));
  table[0].emplace_back("other");
  for (const Tally& tally : tallies) {
    table.push_back({tally.sampler, tally.name});
    for (const std::uint64_t count : tally.words)
      table.back().push_back(decimals(proportion(count, tally.problems(), 100).value, 2));
  }
  return {
      "words",
      "The words that each solver flew, in per cent. A bare time counts for the word that takes it",
      table};
}

struct WorstCase {
  const Tally* tally = nullptr;
  const Record* record = nullptr;
  /// Those that did the same on the same problem.
  std::string solvers = {};

  // A fault comes before a loss that the promise allows, and no answer at all before any delay.
  std::pair<bool, double> gravity() const {
    const Finding& finding = record->finding;
    const double ratio = ratio_of(finding);
    return {is_fault(finding.cause, tally->promise),
            ratio > 0 ? std::max(ratio, 1 / ratio) : HUGE_VAL};
  }
};

std::vector<WorstCase> worst_of_each_solver(std::span<const Tally> tallies) {
  std::vector<WorstCase> worst(by_sampler(tallies).front().size());
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    WorstCase& known = worst[i % worst.size()];
    for (const Record& record : tallies[i].worst) {
      const WorstCase found{&tallies[i], &record, tallies[i].name};
      if (fault_kind_of(record.finding.cause) &&
          (known.record == nullptr || found.gravity() > known.gravity()))
        known = found;
    }
  }
  std::vector<WorstCase> different;
  for (const WorstCase& each : worst) {
    if (each.record == nullptr) continue;
    const auto same = std::ranges::find_if(different, [&](const WorstCase& other) {
      const auto& [a, b] = std::tie(*each.record, *other.record);
      return a.request == b.request && a.finding.cause == b.finding.cause &&
             a.reply.message == b.reply.message &&
             std::abs(a.finding.time - b.finding.time) <= default_tolerance * a.finding.time;
    });
    if (same == different.end()) {
      different.push_back(each);
    } else {
      same->solvers += ", " + each.solvers;
    }
  }
  return different;
}

// Shards keep only the time, which tells the path.
Scene scene_of(const WorstCase& worst, double tolerance) {
  const Record& record = *worst.record;
  std::optional<Path> flown = record.finding.flown;
  if (!flown && record.finding.time > 0)
    flown = path_taking(record.request, record.finding.time, tolerance);
  const Path best = solve_direct(record.problem()).path;
  const std::string what = flown ? fmt::format("{} for {}", name(flown->word), name(best.word))
                                 : std::string(name(record.finding.cause));
  Scene scene = candidates_scene(fmt::format("{}: {}", worst.solvers, what), record.problem(),
                                 flown.value_or(best), Frame::ground);
  if (flown && flown->word == best.word)
    scene.add_path(record.problem(), best, Frame::ground, false);
  return scene;
}

}  // namespace

std::uint64_t asked_of(const Tally& tally) {
  return tally.problems() - tally.count(Cause::not_asked);
}

std::uint64_t not_optimal(const Tally& tally) {
  return asked_of(tally) - tally.count(Verdict::optimal);
}

ReportTable rates_table(std::span<const Tally> tallies) {
  Table table{{"sampler", "solver", "finding", "problems", "rate (%)", "low", "high"}};
  for (const Tally& tally : tallies) {
    const auto add = [&](std::string_view finding, std::uint64_t count, std::uint64_t of) {
      const auto [rate, interval] = proportion(count, of, 100);
      table.push_back({tally.sampler, tally.name, finding, count, digits(rate, 3),
                       digits(interval.low, 3), digits(interval.high, 3)});
    };
    add("any fault", tally.faults(), asked_of(tally));
    for (const auto& [finding, count] : tally.findings()) {
      if (finding == name(Cause::optimal)) continue;
      add(finding, count, finding == name(Cause::not_asked) ? tally.problems() : asked_of(tally));
    }
  }
  return {"findings",
          "The rate of each finding other than optimal, with its 95% Clopper-Pearson interval",
          table};
}

std::optional<Figure> time_lost_figure(std::span<const Tally> tallies) {
  SeriesFigure figure("time_lost", "per cent slower,per cent of problems");
  for (const Tally& tally : tallies) {
    figure.announce(tally.sampler, tally.name);
    const std::span<const std::uint64_t> delays = tally.delays;
    for (std::size_t bin = 0; bin < delays.size(); ++bin) {
      const std::uint64_t at_least = sum_of_counts(delays.subspan(bin));
      if (at_least == 0) break;
      // Up to the least delay, the curve is level.
      if (bin + 4 < delays.size() && sum_of_counts(delays.first(bin + 4)) == 0) continue;
      figure.add(tally.sampler, tally.name,
                 {100 * least_delay_in(bin), proportion(at_least, asked_of(tally), 100).value});
    }
  }
  return figure.figure(
      "The time lost: the share of the problems on which a solver's path is slower than the "
      "optimum by at least so much. A solver without a line is never slower. Equal lines hide one "
      "another.");
}

Findings accuracy_findings(std::span<const Tally> tallies) {
  Findings findings{"Findings and words"};
  findings.paragraphs = {
      "Each path is flown to its goal, and each time is held to the optimum. A fault is a finding "
      "that breaks the solver's promise. three_turns_win is none for a solver that promises four "
      "words, and at_jump and unsettled, where rounding decides, are none for any."};
  findings.tables = {rates_table(tallies)};
  if (!std::ranges::all_of(tallies, has_words_and_delays)) {
    findings.paragraphs.emplace_back(
        "These shards are too old to hold the words and the time lost.");
    return findings;
  }
  findings.tables.push_back(words_table(tallies));
  if (const auto figure = time_lost_figure(tallies)) findings.figures = {*figure};
  return findings;
}

Findings worst_case_findings(std::span<const Tally> tallies, double tolerance) {
  Findings findings{"The worst cases"};
  Table table{
      {"solver", "sampler", "finding", "its time (s)", "optimum (s)", "flags for trochoid solve"}};
  std::vector<Scene> scenes;
  for (const WorstCase& worst : worst_of_each_solver(tallies)) {
    const Finding& finding = worst.record->finding;
    const std::string& remark = worst.record->reply.message;
    table.push_back(
        {worst.solvers, worst.tally->sampler,
         fmt::format("{}{}{}", name(finding.cause), remark.empty() ? "" : ": ", printable(remark)),
         finding.time != 0 ? digits(finding.time, 10) : Entry(), digits(finding.least_time, 10),
         as_flags(worst.record->request)});
    if (is_papers_problem(worst.record->request)) scenes.push_back(scene_of(worst, tolerance));
  }
  if (table.size() == 1) {
    findings.paragraphs = {"No solver lost on any problem."};
    return findings;
  }
  findings.tables = {
      {"worst_cases", "Each solver's gravest fault, or without one its greatest loss", table}};
  if (scenes.empty()) return findings;
  findings.figures = {scene_figure("worst_cases",
                                   "Those cases over the ground, with each word's path. The "
                                   "solver's is bold, or if it has none the best.",
                                   scenes)};
  return findings;
}

}  // namespace trochoid::detail
