#include "harness/tally/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/tally/statistics.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

double divided(double amount, std::uint64_t count) {
  return amount / static_cast<double>(std::max<std::uint64_t>(count, 1));
}

std::uint64_t solved(const Tally& tally) {
  return tally.problems() - tally.count(Verdict::unsolved) - tally.count(Cause::declined);
}

std::string id_of(const Record& record) {
  return record.id.empty() ? std::to_string(record.index) : record.id;
}

std::string first_message(const Tally& tally, Cause cause) {
  for (const Record& record : tally.worst) {
    if (record.finding.cause != cause || record.reply.message.empty()) continue;
    return fmt::format("\n    {} problem {}: {}\n    {}", is_mishap(cause) ? "first on" : "on",
                       printable(id_of(record)), printable(record.reply.message),
                       as_flags(record.request));
  }
  return "";
}

std::string conclusion(const Tally& tally) {
  const std::string solver = printable(tally.name);
  if (tally.failure.empty() && tally.problems() == tally.count(Cause::not_asked))
    return solver + " was given no problem that it takes\n";
  std::string text = tally.failure.empty() ? fmt::format("{} {} its promise ({})", solver,
                                                         tally.kept_promise() ? "kept" : "BROKE",
                                                         promise_text(tally.promise))
                                           : fmt::format("{} failed: {}", solver, tally.failure);
  for (const CauseRow& row : all_causes()) {
    if (row.cause == Cause::optimal || tally.count(row.cause) == 0) continue;
    text += fmt::format("\n  {:16}{}: {}{}", row.name, row.meaning,
                        with_commas(tally.count(row.cause)), first_message(tally, row.cause));
  }
  if (tally.without_path > 0)
    text += fmt::format("\n  judged on time alone: {}", with_commas(tally.without_path));
  if (tally.untimed > 0) {
    text +=
        fmt::format("\n  waypoints without times, judged as the fastest flight through them: {}",
                    with_commas(tally.untimed));
  }
  return text + '\n';
}

// A run of several samplers has a last column for them.
std::string end_of_row(std::span<const Tally> tallies, std::string_view sampler) {
  if (tallies.empty() || tallies[0].sampler.empty()) return "\n";
  std::string end;
  append_row(end, "", sampler);
  return end;
}

std::string text_of_one_sampler(std::span<const Tally> tallies) {
  Table table{{"solver", "problems", "solved", "invalid", "slower", "rate", "95% interval",
               "worst ratio", "time each"}};
  const bool programs = sum_of(tallies).starts > 0;
  if (programs) table[0].insert(table[0].end(), {"start-up", "starts"});
  std::string conclusions;
  for (const Tally& tally : tallies) {
    const std::uint64_t slower = tally.slower();
    const auto [low, high] = clopper_pearson(slower, tally.problems());
    table.push_back({tally.name, with_commas(tally.problems()), with_commas(solved(tally)),
                     with_commas(tally.count(Verdict::invalid_path)), with_commas(slower),
                     fmt::format("{:.3g}", divided(static_cast<double>(slower), tally.problems())),
                     fmt::format("{:.3g} to {:.3g}", low, high),
                     fmt::format("{:.7g}", tally.worst_ratio),
                     time_text(divided(tally.seconds, tally.problems()))});
    if (programs) {
      table.back().emplace_back(time_text(divided(tally.startup_seconds, tally.starts)));
      table.back().emplace_back(with_commas(tally.starts));
    }
    conclusions += conclusion(tally);
  }
  return aligned(table) + '\n' + conclusions;
}

}  // namespace

std::vector<std::span<const Tally>> by_sampler(std::span<const Tally> tallies) {
  std::vector<std::span<const Tally>> parts;
  while (!tallies.empty()) {
    parts.push_back(
        tallies.first(std::ranges::count(tallies, tallies[0].sampler, &Tally::sampler)));
    tallies = tallies.subspan(parts.back().size());
  }
  return parts;
}

std::string time_text(double seconds) {
  if (seconds == 0) return "-";
  if (seconds >= 1) return fmt::format("{:.2f} s", seconds);
  if (seconds >= 1e-3) return fmt::format("{:.2f} ms", seconds * 1e3);
  return seconds >= 1e-6 ? fmt::format("{:.1f} us", seconds * 1e6)
                         : fmt::format("{:.0f} ns", seconds * 1e9);
}

std::string_view promise_text(Promise promise) {
  return promise == Promise::optimal ? "optimal" : "best of four words";
}

std::string comparison_text(std::span<const Tally> tallies) {
  if (by_sampler(tallies).size() < 2) return text_of_one_sampler(tallies);
  std::string text;
  for (const auto part : by_sampler(tallies)) {
    text += fmt::format("{}Sampler {}\n{}", text.empty() ? "" : "\n", printable(part[0].sampler),
                        text_of_one_sampler(part));
  }
  return text;
}

std::string comparison_csv(std::span<const Tally> tallies) {
  std::string csv =
      "solver,problems,solved,invalid,slower,slower_rate,rate_low,rate_high,worst_ratio,"
      "table_omits_word,three_turns_win,missed_root,kept_promise,ns_per_problem,failure,"
      "too_fast,crashed,hung,not_asked,without_path,starts,startup_seconds,at_jump,unsettled";
  csv += end_of_row(tallies, "sampler");
  for (const Tally& tally : tallies) {
    const auto [low, high] = clopper_pearson(tally.slower(), tally.problems());
    append_cells(
        csv, tally.name, tally.problems(), solved(tally), tally.count(Verdict::invalid_path),
        tally.slower(), divided(static_cast<double>(tally.slower()), tally.problems()), low, high,
        fmt::format("{}", tally.worst_ratio), tally.count(Cause::table_omits_word),
        tally.count(Cause::three_turns_win), tally.count(Cause::slower),
        tally.kept_promise() ? "yes" : "no", divided(tally.seconds * 1e9, tally.problems()),
        tally.first_failure(), tally.count(Cause::too_fast),
        tally.count(Cause::crash) + tally.count(Cause::unreadable), tally.count(Cause::hang),
        tally.count(Cause::not_asked), tally.without_path, tally.starts,
        divided(tally.startup_seconds, tally.starts), tally.count(Cause::at_jump),
        tally.count(Cause::unsettled));
    csv += end_of_row(tallies, tally.sampler);
  }
  return csv;
}

std::string worst_cases_csv(std::span<const Tally> tallies) {
  ProblemColumns columns{.id = true};
  for (const Tally& tally : tallies) {
    for (const Record& record : tally.worst) {
      if (has_further_terms(record.request)) columns |= ProblemColumns::of(record.request);
    }
  }
  std::string csv = problem_header(columns) + ",loser,cause,loser_time,best_time,finding" +
                    end_of_row(tallies, "sampler");
  for (const Tally& tally : tallies) {
    for (const Record& record : tally.worst) {
      const Cause cause = record.finding.cause;
      append_request(csv, columns, id_of(record), record.request);
      const bool timed = record.finding.time > 0 || cause == Cause::too_fast;
      append_cells(csv, "", tally.name,
                   row_of(cause == Cause::unreadable ? Cause::crash : cause).stored,
                   timed ? fmt::format("{}", record.finding.time) : "", record.finding.least_time,
                   name(cause));
      csv += end_of_row(tallies, tally.sampler);
    }
  }
  return csv;
}

Table certificate_table(std::span<const Tally> tallies) {
  const Tally all = sum_of(tallies);
  Table rows{{"source", "problems", "certified", "not_certified"}};
  for (const auto& reason : all.reasons) rows[0].emplace_back(reason.first);
  const auto add_row = [&](const Tally& tally) {
    rows.push_back(
        {tally.name, tally.problems(), tally.certified(), tally.problems() - tally.certified()});
    for (const auto& reason : all.reasons)
      rows.back().emplace_back(tally.reasons.contains(reason.first) ? tally.reasons.at(reason.first)
                                                                    : 0);
  };
  std::ranges::for_each(tallies, add_row);
  if (tallies.size() > 1) add_row(all);
  return rows;
}

Tally sum_of(std::span<const Tally> tallies) {
  Tally all{"all"};
  for (const Tally& tally : tallies) all.add(tally);
  return all;
}

}  // namespace trochoid::detail
