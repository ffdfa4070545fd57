#include "cli/hunt_solver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/hunt/fault_report.hpp"
#include "harness/hunt/solver_hunt.hpp"
#include "harness/system/process.hpp"
#include "report/figures/problem_scene.hpp"

namespace trochoid::cli {
namespace {

std::string entrant_flags(const SolverHuntArguments& arguments) {
  std::string flags;
  if (arguments.solver) {
    flags = fmt::format("--solvers {} --roots {}", detail::shell_word(*arguments.solver),
                        root_finder_name(arguments.roots.method));
    if (arguments.roots.starts != RootFinding{}.starts)
      flags += fmt::format(" --starts {}", arguments.roots.starts);
  } else {
    flags = "--solvers direct --external " + detail::shell_word(arguments.entrant.externals[0]);
    if (arguments.entrant.four_words) flags += " --four-words";
    if (arguments.entrant.timeout != EntrantOptions{}.timeout)
      flags += fmt::format(" --timeout {}", arguments.entrant.timeout);
  }
  if (arguments.options.tolerance != default_tolerance)
    flags += fmt::format(" --tolerance {}", arguments.options.tolerance);
  if (arguments.options.reference != "direct") flags += " --reference exhaustive";
  return flags;
}

std::string replay_command(const SolverHuntArguments& arguments, const Problem& problem) {
  std::string row;
  detail::append_problem(row, {}, "", problem);
  return fmt::format("printf '%s\\n' {} {} | trochoid compare --input - {}",
                     detail::problem_header({}), row, entrant_flags(arguments));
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
std::uint64_t count_for_built_in(const SolverHuntArguments& arguments) {
  const bool finds_roots = arguments.solver != "direct" && arguments.solver != "exhaustive";
  if (finds_roots && arguments.roots.method != RootFinding::Method::bracketed)
    return detail::slow_hunt / 4;
  const bool exhaustive =
      arguments.solver == "exhaustive" || arguments.options.reference == "exhaustive";
  return detail::full_hunt / (exhaustive ? 4 : 1);
}

}  // namespace

Exit hunt_solver(SolverHuntArguments arguments) {
  HuntOptions& options = arguments.options;
  options.still_air = arguments.entrant.still_air;
  if (arguments.entrant.externals.size() > 1)
    throw std::invalid_argument("a hunt takes one --external at a time");
  std::unique_ptr<detail::Entrant> entrant;
  if (arguments.solver) {
    Solver solver = find_solver(*arguments.solver, arguments.roots);
    if (arguments.entrant.four_words) solver.promise = Promise::best_of_four;
    entrant = detail::make_entrant(solver);
    if (solver.name == "direct") options.reference = "exhaustive";
    if (options.count == 0) options.count = count_for_built_in(arguments);
  } else {
    entrant = std::move(arguments.entrant.entrants(options.tolerance).front());
  }

  const HuntReport report = hunt_entrant(*entrant, options, arguments.effort);
  if (report.faults.empty() && report.paper_problems < detail::pilot_count / 2)
    throw std::runtime_error(fmt::format("{} failed: {}", report.solver, report.failure));
  detail::write_file("-", detail::faults_csv(report));
  const std::string text = detail::describe_hunt(
      report, [&](const Problem& problem) { return replay_command(arguments, problem); });
  say(detail::trim(text));
  if (arguments.plot && !report.faults.empty()) draw_costliest_fault(report, *arguments.plot);
  return report.found_nothing() ? Exit::success : Exit::finding;
}

}  // namespace trochoid::cli
