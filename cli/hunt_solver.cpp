#include "cli/hunt_solver.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/hunt/fault_report.hpp"
#include "harness/hunt/solver_hunt.hpp"
#include "harness/system/process.hpp"
#include "report/figures/problem_scene.hpp"

namespace trochoid::cli {
namespace {

// A solver that fails before this many has not been judged at all.
constexpr std::uint64_t too_few_answers = 500;

// The flags that enter the same solver under the same rules. `compare` names a built-in one its
// way.
std::string entrant_flags(const SolverHuntArguments& arguments, const Entered& entered,
                          std::string_view solver_flag) {
  std::string flags = arguments.entrant.flags_for(entered, solver_flag);
  if (!entered.solver && arguments.entrant.four_words) flags += " --four-words";
  if (arguments.options.tolerance != default_tolerance)
    flags += fmt::format(" --tolerance {}", arguments.options.tolerance);
  if (arguments.options.reference != "direct") flags += " --reference exhaustive";
  return flags;
}

std::string replay_command(const SolverHuntArguments& arguments, const Entered& entered,
                           const Fault& fault) {
  std::string rows = detail::problem_header({});
  for (const std::optional<Problem>& problem : {fault.earlier, {fault.example.problem}}) {
    if (problem) detail::append_problem(rows += ' ', {}, "", *problem);
  }
  return fmt::format("printf '%s\\n' {} | trochoid compare --input - {}{}", rows,
                     entered.solver ? "" : "--solvers direct ",
                     entrant_flags(arguments, entered, "--solvers"));
}

// A terminal has a line of progress of its own. In a log, a long silence would look like a hang.
std::jthread tell_progress(const detail::HuntProgress& progress) {
  return std::jthread([&progress](const std::stop_token& stop) {
    constexpr std::chrono::seconds pause(10);
    std::mutex mutex;
    std::unique_lock lock(mutex);
    for (auto spent = pause; !std::condition_variable_any().wait_for(
             lock, stop, pause, [&] { return stop.stop_requested(); });
         spent += pause) {
      say(fmt::format(
          "hunt: {} problems answered{} after {} s", detail::with_commas(progress.answered),
          progress.count > 0 ? ", of at most " + detail::with_commas(progress.count) + "," : "",
          spent.count()));
    }
  });
}

HuntReport watched_hunt(detail::Entrant& entrant, const SolverHuntArguments& arguments) {
  detail::HuntProgress progress;
  const bool in_a_log = entrant.is_program() && isatty(STDERR_FILENO) == 0;
  const std::jthread teller = in_a_log ? tell_progress(progress) : std::jthread();
  return hunt_entrant(entrant, arguments.options, arguments.effort, &progress);
}

void draw_costliest_fault(const HuntReport& report, const std::string& file) {
  const auto cost = [](const Fault& fault) { return fault.example.cost; };
  const auto costliest = std::ranges::max_element(report.faults, {}, cost);
  const WrongAnswer& example = costliest->example;
  const std::string id = detail::fault_id(report, costliest - report.faults.begin());
  // A path that misses may have any durations, and is not drawn.
  const bool has_own = example.path && costliest->kind != FaultKind::invalid_path;
  const Path bold = has_own ? example.path.value_or(example.best) : example.best;
  detail::write_file(file, draw(detail::solution_figure(example.problem, bold, id),
                                detail::drawable_format(file)));
  say(fmt::format("{} shows the costliest example, {}, with {} path in bold.", file, id,
                  has_own ? "the solver's" : "the best"));
}

// The speed of these is known, so their hunt does not depend on a clock.
std::uint64_t count_for_built_in(const SolverHuntArguments& arguments, std::string_view solver) {
  const bool finds_roots = solver != "direct" && solver != "exhaustive";
  if (finds_roots && arguments.entrant.roots.method != RootFinding::Method::bracketed)
    return detail::slow_hunt / 4;
  const bool exhaustive = solver == "exhaustive" || arguments.options.reference == "exhaustive";
  return detail::full_hunt / (exhaustive ? 4 : 1);
}

}  // namespace

Exit hunt_solver(SolverHuntArguments arguments) {
  HuntOptions& options = arguments.options;
  options.still_air = arguments.entrant.still_air;
  Entered entered = arguments.entrant.only_one();
  if (entered.solver) {
    if (arguments.entrant.four_words) entered.solver->promise = Promise::best_of_four;
    if (entered.name == "direct") options.reference = "exhaustive";
    if (options.count == 0 && options.seconds == 0)
      options.count = count_for_built_in(arguments, entered.name);
  }
  const auto entrant = arguments.entrant.enter(entered);

  const HuntReport report = watched_hunt(*entrant, arguments);
  if (report.problems == 0 && report.failure.empty())
    throw std::runtime_error(
        fmt::format("{} answered nothing within --seconds {}", report.solver, options.seconds));
  if (report.faults.empty() && !report.failure.empty() && report.problems < too_few_answers)
    throw std::runtime_error(fmt::format("{} failed: {}", report.solver, report.failure));
  detail::write_file("-", detail::faults_csv(report));
  const std::string text = detail::describe_hunt(
      report, [&](const Fault& fault) { return replay_command(arguments, entered, fault); });
  say(detail::trim(text));
  if (arguments.plot && !report.faults.empty()) draw_costliest_fault(report, *arguments.plot);
  if (!report.faults.empty()) {
    say(fmt::format(
        "To look at the examples, save the output as faults.csv and run\n  trochoid "
        "explore faults.csv {}{}",
        entrant_flags(arguments, entered, "--solver"), options.still_air ? " --still-air" : ""));
  }
  return report.found_nothing() ? Exit::success : Exit::finding;
}

}  // namespace trochoid::cli
