#include "harness/hunt/fault_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/hunt/identity.hpp"
#include "harness/judge/path_taking.hpp"
#include "harness/record/cause.hpp"
#include "harness/tally/statistics.hpp"
#include "harness/text/text.hpp"

namespace trochoid {
namespace detail {
namespace {

std::string with_noun(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

std::string word_list(WordSet words) {
  return words == WordSet(all_words) ? "any word" : replace_all(to_string(words), " ", ", ");
}

std::string both_sides_of(Word word) {
  const Word left = hunting::left_form(word);
  return fmt::format("{} and {}", name(left), name(mirrored(left)));
}

std::string place_of_circle(const Fault& fault) {
  constexpr std::array<std::string_view, 3> places{"the first arc", "the middle arc",
                                                   "the last arc"};
  for (std::size_t segment = 0; fault.flown && segment < places.size(); ++segment) {
    if (circles_in(fault.example.problem, *fault.flown, segment) > 0)
      return fault.example.path || segment == 1 ? std::string(places[segment]) : "an end arc";
  }
  return "its turns";
}

// What the solver did.
std::string deed_of(const Fault& fault) {
  const Word best = fault.example.best.word;
  switch (fault.instead) {
    case Instead::other_path:
      return fmt::format("it flies another path, and so loses {}",
                         fault.best_words.contains(mirrored(best)) ? both_sides_of(best)
                                                                   : std::string(name(best)));
    case Instead::added_circle:
      return "it adds a circle to " + place_of_circle(fault);
    case Instead::no_path_takes_it:
      if (fault.kind == FaultKind::invalid_path) break;
      return fmt::format("it gives a time that no path takes, too {}",
                         fault.kind == FaultKind::too_fast ? "short" : "long");
    case Instead::no_answer:
      break;
  }
  return std::string(meaning(cause_named(fault.finding).value_or(Cause::unsolved)));
}

std::string other_deeds_of(const Fault& fault) {
  constexpr std::array<std::string_view, 4> deeds{
      "flies another path", "adds a circle", "gives a time that no path takes", "gives nothing"};
  std::vector<std::string> parts;
  parts.reserve(fault.besides.size());
  for (const auto& [instead, count] : fault.besides)
    parts.push_back(
        fmt::format("{} on {}", deeds.at(static_cast<std::size_t>(instead)), with_commas(count)));
  return fmt::format("of those problems, it {}", fmt::join(parts, ", "));
}

std::string headline_of(const Fault& fault) {
  if (fault.tier == Tier::rounding && fault.kind != FaultKind::invalid_path)
    return fault.kind == FaultKind::too_fast ? "its time is a little short"
                                             : "its time is a little long";
  if (fault.kind == FaultKind::convention) return "it follows another convention";
  return deed_of(fault) + (fault.cell ? fmt::format(" in cell {}", name(*fault.cell)) : "");
}

std::string answers_of(const WrongAnswer& wrong, const std::optional<Path>& flown = {}) {
  std::string given = wrong.time ? fmt::format("{:.12g} s", *wrong.time) : "no answer";
  if (wrong.path) given = fmt::format("{} in {}", name(wrong.path->word), given);
  if (!wrong.path && flown) given += fmt::format(", the time of {}", name(flown->word));
  return fmt::format("it gives {}; the best is {} in {:.12g} s", given, name(wrong.best.word),
                     wrong.best.time());
}

// Rounded down, so that 100% means all.
std::optional<std::uint64_t> percent_right(WordScore::Count count) {
  return count.asked == 0 ? std::nullopt : std::optional(100 * count.right / count.asked);
}

std::string score_line(const std::string& words, const WordScore& score) {
  std::vector<std::string> parts;
  for (const auto& [count, air] :
       {std::pair(score.still_air, "still air"), std::pair(score.wind, "wind")}) {
    if (const auto percent = percent_right(count))
      parts.push_back(fmt::format("{}% in {}", *percent, air));
  }
  return parts.empty() ? "" : fmt::format("  {}: right on {}\n", words, fmt::join(parts, ", "));
}

// A word shares a line with its mirror image, unless they fare differently.
std::string word_scores(const HuntReport& report) {
  const auto differ = [](WordScore::Count one, WordScore::Count other) {
    const Interval a = clopper_pearson(one.right, one.asked, 0.99);
    const Interval b = clopper_pearson(other.right, other.asked, 0.99);
    return a.high < b.low || b.high < a.low;
  };
  const auto sum = [](WordScore::Count one, WordScore::Count other) {
    return WordScore::Count{one.asked + other.asked, one.right + other.right};
  };
  std::string lines;
  for (const Word word : {Word::LSL, Word::LSR, Word::LRL}) {
    const WordScore& left = report.words[static_cast<std::size_t>(word)];
    const WordScore& right = report.words[static_cast<std::size_t>(mirrored(word))];
    if (differ(left.still_air, right.still_air) || differ(left.wind, right.wind)) {
      lines += score_line(std::string(name(word)), left) +
               score_line(std::string(name(mirrored(word))), right);
    } else {
      lines += score_line(both_sides_of(word),
                          {sum(left.still_air, right.still_air), sum(left.wind, right.wind)});
    }
  }
  return lines.empty() ? "" : "On ordinary goals nearby, by the word that is best:\n" + lines;
}

std::string cost_of(const Fault& fault) {
  const WrongAnswer& worst = fault.worst;
  if (fault.kind == FaultKind::invalid_path) {
    if (!worst.path) return fmt::format("a miss of {:.3g} of the flight", worst.cost);
    const Arrival arrival = fly(worst.problem, *worst.path);
    return fmt::format("a miss of {:.3g} radii and {:.3g} rad",
                       arrival.position_error / worst.problem.radius, arrival.heading_error);
  }
  const double error = worst.time.value_or(0) - worst.best.time();
  const double per_second = worst.problem.airspeed / worst.problem.radius;
  return fmt::format("{:.3g} radii too {}, on a path of {:.3g}", std::abs(error) * per_second,
                     error > 0 ? "long" : "short", worst.best.time() * per_second);
}

std::string one_in(double share) {
  if (share > 0.2) return fmt::format("{:.0f}%", 100 * share);
  return "1 in " + with_commas(static_cast<std::uint64_t>(std::round(1 / share)));
}

std::string rarity_of(std::uint64_t count, const HuntReport& report) {
  const std::string among =
      fmt::format("of {} of the paper's problems{}", with_commas(report.paper_problems),
                  report.options.still_air ? " in still air" : "");
  if (count == 0)
    return fmt::format("none {}, so under {} (95% interval)", among,
                       one_in(clopper_pearson(0, report.paper_problems).high));
  return fmt::format(
      "{} {}, or {}", with_commas(count), among,
      one_in(static_cast<double>(count) / static_cast<double>(report.paper_problems)));
}

// The flags in which a problem differs from the example.
std::string changes_in(const Problem& problem, const Problem& example) {
  const auto words = split(as_flags(problem), " ");
  const auto before = split(as_flags(example), " ");
  std::vector<std::string> changes;
  for (std::size_t i = 1; i < std::min(words.size(), before.size()); i += 2) {
    if (words[i] != before[i]) changes.push_back(words[i - 1] + ' ' + words[i]);
  }
  return fmt::format("{}", fmt::join(changes, " "));
}

std::string how_it_passes(const Fault& fault, const Problem& passing) {
  const std::string text = "with " + changes_in(passing, fault.example.problem);
  return fault.passing_tolerance > 0
             ? fmt::format("{}, at --tolerance {:g}", text, fault.passing_tolerance)
             : text;
}

std::string advice_on_rounding(const Fault& fault) {
  std::string text = fmt::format(
      "if it claims no such accuracy, raise the tolerance: --tolerance {:g} clears this",
      fault.tolerance);
  if (fault.everyday_tolerance >= fault.tolerance) return text;
  text += ", and so does --everyday";
  if (fault.everyday_tolerance > 0)
    text += fmt::format(" --tolerance {:g}", fault.everyday_tolerance);
  return text;
}

using Replay = std::function<std::string(const Fault&)>;

std::string in_full(const HuntReport& report, std::size_t index, const Replay& replay) {
  const Fault& fault = report.faults[index];
  std::string text = fmt::format("\n{}: {} ({})\n", fault_id(report, index), headline_of(fault),
                                 with_noun(fault.count, "problem"));
  const auto line = [&](std::string_view label, std::string_view content) {
    text += fmt::format("  {:<9}{}\n", label, content);
  };
  if (fault.tier == Tier::rounding) line("advice", advice_on_rounding(fault));
  if (fault.earlier) line("after", as_flags(*fault.earlier));
  line("example", as_flags(fault.example.problem));
  line("", answers_of(fault.example, fault.flown));
  line("", printable(fault.evidence));
  if (!fault.repeatable) {
    line("", fmt::format("asked again, it did not repeat this{}",
                         fault.earlier ? ", except just after the problem above"
                                       : ": it depends on earlier problems or on chance"));
  }
  for (std::size_t i = 0; i < fault.needs.size(); ++i) {
    line("needs", fault.needs[i]);
    if (i < fault.passing.size()) line("passes", how_it_passes(fault, fault.passing[i]));
  }
  if (fault.kind != FaultKind::convention) {
    const std::string given = fault.given_words.empty()
                                  ? ""
                                  : fmt::format("it gives {} where ", word_list(fault.given_words));
    if (!fault.besides.empty()) line("besides", other_deeds_of(fault));
    line("words", fmt::format("{}the best is {}", given, word_list(fault.best_words)));
    if (std::isfinite(fault.worst.cost)) line("worst", cost_of(fault));
    if (report.paper_problems > 0) line("rarity", rarity_of(fault.on_paper_problems, report));
  }
  if (fault.kind == FaultKind::three_turns_win && !report.gave_three_turns)
    line("advice", "if it leaves out LRL and RLR by design, hold it to four words");
  if (fault.is_common)
    line("advice", "it is so common that it may hide other faults: mend it, and hunt again");
  if (fault.tier == Tier::edge) line("advice", to_string(fault.avoided_by) + " leaves it out");
  if (replay) line("replay", replay(fault));
  return text;
}

std::string in_a_line(const HuntReport& report, std::size_t index) {
  const Fault& fault = report.faults[index];
  // The evidence of the others is a path, which the file of examples has.
  const bool tells_more = fault.kind == FaultKind::too_fast || fault.kind == FaultKind::crash ||
                          fault.kind == FaultKind::hang;
  return fmt::format("{}: {}{}{}; {} leaves it out{}{}\n", fault_id(report, index),
                     headline_of(fault), fault.needs.empty() ? "" : ", with ",
                     fmt::join(fault.needs, " and "), to_string(fault.avoided_by),
                     tells_more ? fmt::format(" ({})", printable(fault.evidence)) : "",
                     fault.repeatable ? "" : "; asked again, it did not repeat this");
}

// Whether the solver is fit to use.
std::string verdict_on(const HuntReport& report) {
  std::array<std::uint64_t, 4> in_tier{};
  std::uint64_t on_paper = 0;
  for (const Fault& fault : report.faults) {
    ++in_tier.at(static_cast<std::size_t>(fault.tier));
    on_paper += fault.tier == Tier::everyday ? fault.on_paper_problems : 0;
  }
  const std::string range = to_string(report.options.range);
  const std::string text = fmt::format(
      "{} in {}, held to {}{}{}, at tolerance {}.\n",
      report.faults.empty() ? "No fault found" : with_noun(report.faults.size(), "fault"),
      report.solver, report.promise == Promise::optimal ? "the optimum" : "the best of four words",
      report.options.still_air ? " in still air" : "", range.empty() ? "" : " within " + range,
      report.options.tolerance);
  const auto [everyday, edge, extreme, rounding] = in_tier;
  if (report.faults.empty())
    return text + (report.failure.empty() ? "That is evidence, not a proof.\n" : "");
  if (report.faults[0].kind == FaultKind::convention)
    return text +
           "It is wrong on nearly all easy problems, and right under another convention. Mend "
           "that, and hunt again.\n";
  if (everyday == 0 && edge > 0) {
    return text +
           "It is wrong where a segment vanishes, as when flying straight ahead or planning again "
           "from a\npath. Other everyday problems showed no such fault.\n";
  }
  if (everyday == 0) {
    return text + fmt::format("On everyday problems it was right{}.\n",
                              rounding > 0 && report.faults.back().everyday_tolerance > 0
                                  ? ", but for rounding"
                                  : "");
  }
  std::string how_often;
  if (on_paper > 0) how_often = " that hit " + rarity_of(on_paper, report);
  if (on_paper == 0 && report.paper_problems > 0)
    how_often =
        fmt::format(" that {} random problems would miss", with_commas(report.paper_problems));
  return text + fmt::format("It is wrong on everyday problems, with {}{}.\n",
                            with_noun(everyday, "fault"), how_often);
}

}  // namespace

std::string fault_id(const HuntReport& report, std::size_t index) {
  return fmt::format("{}-{}", index + 1, name(report.faults[index].kind));
}

std::string describe_hunt(const HuntReport& report, const Replay& replay) {
  constexpr std::array<std::string_view, 4> headings{
      "",
      "\nOnly where a segment vanishes, as when flying straight ahead or planning again from a "
      "path:",
      "\nOnly with extreme numbers:\n", "\nMere rounding:"};
  std::string text = verdict_on(report) + word_scores(report);
  if (!report.failure.empty())
    text += fmt::format("{} failed: {}\n", report.solver, printable(report.failure));
  for (std::size_t i = 0; i < report.faults.size(); ++i) {
    const Tier tier = report.faults[i].tier;
    if (tier != Tier::everyday && (i == 0 || report.faults[i - 1].tier != tier))
      text += headings.at(static_cast<std::size_t>(tier));
    text += tier == Tier::extreme ? in_a_line(report, i) : in_full(report, i, replay);
  }
  text += '\n';
  if (report.unconfirmed > 0)
    text += fmt::format("Dropped, because high precision did not bear it out: {}.\n",
                        with_noun(report.unconfirmed, "suspect answer"));
  if (report.jump_example) {
    text += fmt::format("Set apart as at_jump, where {}: {}, such as\n  {}\n  {}\n",
                        meaning(Cause::at_jump), with_noun(report.at_jumps, "answer"),
                        as_flags(report.jump_example->problem), answers_of(*report.jump_example));
  }
  if (report.unasked > 0)
    text +=
        fmt::format("Not asked, after crashes or hangs on their like, or for lack of time: {}.\n",
                    with_noun(report.unasked, "problem"));
  return text + fmt::format("Searched {}{} (seed {}, count {}).\n",
                            with_noun(report.problems, "problem"),
                            report.starts > 0 ? " in " + with_noun(report.starts, "start") : "",
                            report.options.seed, report.options.count);
}

std::string faults_csv(const HuntReport& report) {
  constexpr ProblemColumns columns{.id = true};
  std::string csv = problem_header(columns) +
                    ",kind,cell,best_word,best_time,given_word,given_time,relative_cost,worst_"
                    "relative_cost,needs,tier,finding,instead\n";
  const auto finite = [](std::optional<double> number) {
    return number && std::isfinite(*number) ? fmt::format("{}", *number) : "";
  };
  for (std::size_t i = 0; i < report.faults.size(); ++i) {
    const Fault& fault = report.faults[i];
    const WrongAnswer& example = fault.example;
    const std::optional<Path> given = example.path ? example.path : fault.flown;
    if (fault.earlier) {
      append_problem(csv, columns, fault_id(report, i) + "-earlier", *fault.earlier);
      csv += fmt::format(",,,,,,,,,,{},,\n", name(fault.tier));
    }
    append_problem(csv, columns, fault_id(report, i), example.problem);
    append_cells(csv, "", name(fault.kind), fault.cell ? name(*fault.cell) : "",
                 name(example.best.word), example.best.time(), given ? name(given->word) : "");
    // Numbers are not users' text, so a minus sign needs no guard.
    csv += fmt::format(",{},{},{},", finite(example.time), finite(example.cost),
                       finite(fault.worst.cost));
    append_row(csv, fmt::format("{}", fmt::join(fault.needs, "; ")), name(fault.tier),
               fault.finding, name(fault.instead));
  }
  return csv;
}

}  // namespace detail

std::string_view name(FaultKind kind) {
  constexpr std::array<std::string_view, 8> names{"slower",   "three_turns_win", "invalid_path",
                                                  "too_fast", "unsolved",        "crash",
                                                  "hang",     "convention"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name(Instead instead) {
  constexpr std::array<std::string_view, 4> names{"other_path", "added_circle", "no_path_takes_it",
                                                  "no_answer"};
  return names.at(static_cast<std::size_t>(instead));
}

std::string_view name(Tier tier) {
  constexpr std::array<std::string_view, 4> names{"everyday", "edge", "extreme", "rounding"};
  return names.at(static_cast<std::size_t>(tier));
}

std::string to_string(const HuntReport& report) { return detail::describe_hunt(report); }

}  // namespace trochoid
