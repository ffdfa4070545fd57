#include "adapters/python/judging.hpp"

#include "harness/run/summary.hpp"
#include "harness/run/trial.hpp"
#include "trochoid/exhaustive.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

py::tuple verify_path(const Numbers& numbers, const PathTuple& path, double tolerance) {
  const Problem problem = problem_of(numbers);
  const Path optimum = solve_exhaustive(problem).path;
  const Arrival arrival = fly(problem, path_of(path), tolerance);
  return py::make_tuple(name(judge(problem, {Status::ok, path_of(path)}, optimum, {}, tolerance)),
                        arrival.position_error, arrival.heading_error, optimum.time());
}

py::tuple standing_tuple(const detail::Standing& standing) {
  const SolverReport report = report_of(standing);
  py::dict verdicts;
  for (std::size_t v = 0; v < report.verdicts.size(); ++v)
    verdicts[py::cast(name(static_cast<Verdict>(v)))] = report.verdicts[v];
  py::list worst;
  for (const Loss& loss : report.worst)
    worst.append(py::make_tuple(numbers_of(loss.problem), name(loss.verdict)));
  return py::make_tuple(report.solver, verdicts, report.kept_promise(), report.worst_ratio,
                        report.seconds, worst, report.failure);
}

py::tuple compare_entrants(const std::vector<Entrant>& given, const py::object& rows,
                           const std::string& roots, const std::string& reference,
                           double tolerance) {
  detail::Entrants entrants;
  for (const Entrant& entrant : given) entrants.push_back(entrant_of(entrant, roots));
  const std::vector<Problem> problems = problems_of(rows);
  detail::Standings standings;
  {
    const py::gil_scoped_release unlocked;
    standings = detail::compare_on_problems(entrants, problems,
                                            {{.reference = reference, .tolerance = tolerance}});
  }
  py::list tuples;
  for (const detail::Standing& standing : standings) tuples.append(standing_tuple(standing));
  return py::make_tuple(tuples, standings_text(standings));
}

}  // namespace

std::unique_ptr<detail::Entrant> entrant_of(const Entrant& entrant, const std::string& roots) {
  const auto& [solver_name, function, four_words_only] = entrant;
  const RootFinding root_finding = roots_of(roots);
  if (function.is_none()) return detail::make_entrant(find_solver(solver_name, root_finding));
  // A borrowed handle, because it is copied while the interpreter is unlocked.
  const auto reply_to = [callable = py::handle(function)](const Problem& problem) {
    const py::gil_scoped_acquire locked;
    const py::object answer = callable(numbers_of(problem));
    if (answer.is_none()) return detail::Reply::of(Solution{});
    if (py::isinstance<py::float_>(answer)) return detail::Reply::of(answer.cast<double>());
    return detail::Reply::of(Solution{Status::ok, path_of(answer.cast<PathTuple>())});
  };
  return detail::function_entrant(
      solver_name, four_words_only ? Promise::best_of_four : Promise::optimal, reply_to);
}

void define_judging(py::module_& module) {
  module.def("verify", verify_path);
  module.def("compare", compare_entrants);
}

}  // namespace trochoid::python
