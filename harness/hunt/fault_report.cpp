#include "harness/hunt/fault_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/core/statistics.hpp"
#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"

namespace trochoid {
namespace detail {
namespace {

std::string with_noun(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

std::string word_list(WordSet words) {
  return words == WordSet(all_words) ? "any word" : replace_all(to_string(words), " ", ", ");
}

std::string headline_of(const Fault& fault) {
  constexpr std::array<std::string_view, 7> meanings{"a faster path exists",
                                                     "a path of three turns is faster",
                                                     "its path misses the goal",
                                                     "its time is below the optimum",
                                                     "it finds no path",
                                                     "it crashes",
                                                     "it hangs"};
  return fmt::format(
      "{}{}", meanings.at(static_cast<std::size_t>(fault.kind)),
      fault.cell ? fmt::format(" in cell {}, beyond 4 radii", name(*fault.cell)) : "");
}

std::string answers_of(const WrongAnswer& wrong) {
  const std::string given =
      wrong.time ? fmt::format("it gives {}{:.12g} s",
                               wrong.path ? fmt::format("{} in ", name(wrong.path->word)) : "",
                               *wrong.time)
                 : "it gives no answer";
  return fmt::format("{}; the best is {} in {:.12g} s", given, name(wrong.best.word),
                     wrong.best.time());
}

std::string cost_of(const Fault& fault) {
  const WrongAnswer& worst = fault.worst;
  if (fault.kind == FaultKind::invalid_path) {
    const Arrival arrival = fly(worst.problem, worst.path.value_or(Path{}));
    return fmt::format("a miss of {:.3g} radii and {:.3g} rad",
                       arrival.position_error / worst.problem.radius, arrival.heading_error);
  }
  const double error = worst.time.value_or(0) - worst.best.time();
  const double per_second = worst.problem.airspeed / worst.problem.radius;
  return fmt::format("{:.3g} radii too {}, on a path of {:.3g}", std::abs(error) * per_second,
                     error > 0 ? "long" : "short", worst.best.time() * per_second);
}

std::string rarity_of(const Fault& fault, const HuntReport& report) {
  const auto one_in = [](double share) {
    return with_commas(static_cast<std::uint64_t>(std::round(1 / share)));
  };
  const std::string among =
      fmt::format("of {} of the paper's problems{}", with_commas(report.paper_problems),
                  report.options.still_air ? " in still air" : "");
  if (fault.on_paper_problems == 0) {
    return fmt::format("none {}, so under 1 in {} (95% interval)", among,
                       one_in(clopper_pearson(0, report.paper_problems).high));
  }
  return fmt::format("{} {}, or 1 in {}", with_commas(fault.on_paper_problems), among,
                     one_in(static_cast<double>(fault.on_paper_problems) /
                            static_cast<double>(report.paper_problems)));
}

std::string describe_fault(const HuntReport& report, std::size_t index, const std::string& replay) {
  const Fault& fault = report.faults[index];
  std::string text = fmt::format("{}: {} ({})\n", fault_id(report, index), headline_of(fault),
                                 with_noun(fault.count, "problem"));
  const auto line = [&](std::string_view label, const std::string& content) {
    text += fmt::format("  {:<9}{}\n", label, content);
  };
  line("words", fmt::format("{}the best is {}",
                            fault.given_words.empty()
                                ? ""
                                : fmt::format("it gives {} where ", word_list(fault.given_words)),
                            word_list(fault.best_words)));
  const std::string_view label = fault.resolved ? "needs" : "shares";
  if (fault.needs.empty()) line(label, "no unusual feature");
  for (const std::string& need : fault.needs) line(label, need);
  if (std::isfinite(fault.worst.cost)) line("worst", cost_of(fault));
  line("rarity", rarity_of(fault, report));
  line("example", as_flags(fault.example.problem));
  line("", answers_of(fault.example));
  line("", printable(fault.evidence));
  if (!fault.repeatable)
    line("", "asked again, it did not repeat this: it depends on earlier problems or on chance");
  if (!replay.empty()) line("replay", replay);
  return text + '\n';
}

// Faults that may only mean that the solver was held to more than it promises.
std::string advice_on(const HuntReport& report) {
  constexpr double faint_cost = 1e-4;
  double greatest_faint = 0;
  bool lacks_three_turns = false;
  for (const Fault& fault : report.faults) {
    if (fault.worst.cost < faint_cost) greatest_faint = std::max(greatest_faint, fault.worst.cost);
    lacks_three_turns |= fault.kind == FaultKind::three_turns_win && fault.on_paper_problems > 0;
  }
  std::string advice;
  if (greatest_faint > 0) {
    advice += fmt::format(
        "Some faults cost at most {:.2g}. If the solver claims no such accuracy, raise the "
        "tolerance.\n",
        greatest_faint);
  }
  if (lacks_three_turns)
    advice += "If the solver leaves out LRL and RLR by design, hold it to four words.\n";
  return advice;
}

}  // namespace

std::string fault_id(const HuntReport& report, std::size_t index) {
  return fmt::format("{}-{}", index + 1, name(report.faults[index].kind));
}

std::string describe_hunt(const HuntReport& report,
                          const std::function<std::string(const Problem&)>& replay) {
  std::string text;
  for (std::size_t i = 0; i < report.faults.size(); ++i)
    text += describe_fault(report, i, replay ? replay(report.faults[i].example.problem) : "");
  if (report.unconfirmed > 0) {
    text += fmt::format("Dropped, because high precision did not bear it out: {}.\n",
                        with_noun(report.unconfirmed, "suspect answer"));
  }
  if (report.jump_example) {
    text += fmt::format(
        "Set apart: {} where the optimum jumps within the tolerance of the goal, so that\n"
        "rounding may decide. Such a time is no fault. For example\n  {}\n  {}\n",
        with_noun(report.at_jumps, "wrong time"), as_flags(report.jump_example->problem),
        answers_of(*report.jump_example));
  }
  if (!report.failure.empty())
    text += fmt::format("{} failed: {}\n", report.solver, printable(report.failure));
  if (report.unasked > 0) {
    text += fmt::format("Not asked, for lack of starts after its failures: {}.\n",
                        with_noun(report.unasked, "problem"));
  }
  text += fmt::format(
      "{} in {}, held to {}{}, at tolerance {}.\nSearched {}{} (seed {}, count {}).\n",
      report.faults.empty() ? "No fault found" : with_noun(report.faults.size(), "fault"),
      report.solver, report.promise == Promise::optimal ? "the optimum" : "the best of four words",
      report.options.still_air ? " in still air" : "", report.options.tolerance,
      with_noun(report.problems, "problem"),
      report.starts > 0 ? " in " + with_noun(report.starts, "start") : "", report.options.seed,
      report.options.count);
  text += advice_on(report);
  return report.found_nothing() ? text + "That is evidence, not a proof.\n" : text;
}

std::string faults_csv(const HuntReport& report) {
  constexpr ProblemColumns columns{.id = true};
  std::string csv = problem_header(columns) +
                    ",kind,cell,best_word,best_time,given_word,given_time,relative_cost,worst_"
                    "relative_cost,needs\n";
  const auto finite = [](std::optional<double> number) {
    return number && std::isfinite(*number) ? fmt::format("{}", *number) : "";
  };
  for (std::size_t i = 0; i < report.faults.size(); ++i) {
    const Fault& fault = report.faults[i];
    const WrongAnswer& example = fault.example;
    append_problem(csv, columns, fault_id(report, i), example.problem);
    append_cells(csv, "", name(fault.kind), fault.cell ? name(*fault.cell) : "",
                 name(example.best.word), example.best.time(),
                 example.path ? name(example.path->word) : "");
    // Numbers are not users' text, so a minus sign needs no guard.
    csv += fmt::format(",{},{},{},", finite(example.time), finite(example.cost),
                       finite(fault.worst.cost));
    append_row(csv, fmt::format("{}", fmt::join(fault.needs, "; ")));
  }
  return csv;
}

}  // namespace detail

std::string_view name(FaultKind kind) {
  constexpr std::array<std::string_view, 7> names{
      "slower", "three_turns_win", "invalid_path", "too_fast", "unsolved", "crash", "hang"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string to_string(const HuntReport& report) { return detail::describe_hunt(report); }

}  // namespace trochoid
