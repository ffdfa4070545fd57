#include "adapters/python/judging.hpp"

#include "harness/judge/judge.hpp"
#include "harness/tally/summary.hpp"
#include "harness/tally/trial.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

py::tuple verify_path(const Numbers& numbers, const PathTuple& given, double tolerance) {
  const Request request{problem_of(numbers)};
  const Path path = path_of(given);
  const Flight optimum = detail::reference_flight(request, find_solver("exhaustive"));
  const detail::Cause cause =
      judge_reply(request, detail::Reply::of(request.problem, {Status::ok, path}), optimum,
                  {.tolerance = tolerance})
          .cause;
  const Arrival arrival = fly(request.problem, path, tolerance);
  return py::make_tuple(name(verdict_of(cause)), arrival.position_error, arrival.heading_error,
                        optimum.trajectory.time(), name(cause));
}

py::tuple report_tuple(const SolverReport& report) {
  py::dict verdicts;
  for (std::size_t v = 0; v < report.verdicts.size(); ++v)
    verdicts[py::cast(name(static_cast<Verdict>(v)))] = report.verdicts[v];
  py::list worst;
  for (const Loss& loss : report.worst)
    worst.append(py::make_tuple(numbers_of(loss.problem), name(loss.verdict)));
  return py::make_tuple(report.solver, verdicts, report.kept_promise(), report.worst_ratio,
                        report.seconds, worst, report.findings);
}

py::tuple compare_entrants(const std::vector<Entrant>& given, const py::object& rows,
                           const std::string& roots, const std::string& long_path,
                           const std::string& reference, double tolerance,
                           const std::tuple<bool, double, double, double>& range) {
  detail::Entrants entrants;
  for (const Entrant& entrant : given)
    entrants.push_back(entrant_of(entrant, roots, OnError::stop, find_long_path(long_path)));
  const std::vector<Problem> problems = problems_of(rows);
  const auto [everyday, min_distance, max_distance, max_wind] = range;
  const CompareOptions options{.reference = reference,
                               .tolerance = tolerance,
                               .range = {everyday, min_distance, max_distance, max_wind}};
  detail::Results results;
  interruptibly([&] { results = run_trial(entrants, detail::listed_source(problems), {options}); });
  py::list tuples;
  for (const detail::Tally& tally : results.tallies) tuples.append(report_tuple(report_of(tally)));
  return py::make_tuple(tuples, comparison_text(results.tallies));
}

}  // namespace

std::unique_ptr<detail::Entrant> entrant_of(const Entrant& entrant, const std::string& roots,
                                            OnError on_error, LongPath test) {
  const auto& [solver_name, function, four_words_only] = entrant;
  const RootFinding root_finding = roots_of(roots);
  if (function.is_none()) return detail::make_entrant(find_solver(solver_name, root_finding, test));
  // A borrowed handle, because it is copied while the interpreter is unlocked.
  const auto reply_to = [callable = py::handle(function), on_error](const Problem& problem) {
    const WithLock locked;
    const py::object answer = call_back(callable, py::cast(numbers_of(problem)), on_error);
    if (answer.is_none()) return detail::Reply::of(Flight{});
    if (py::isinstance<py::float_>(answer)) return detail::Reply::of(answer.cast<double>());
    return detail::Reply::of(problem, {Status::ok, path_of(answer.cast<PathTuple>())});
  };
  return detail::function_entrant(
      solver_name, four_words_only ? Promise::best_of_four : Promise::optimal, reply_to);
}

void define_judging(py::module_& module) {
  module.def("verify", verify_path);
  module.def("compare", compare_entrants);
}

}  // namespace trochoid::python
