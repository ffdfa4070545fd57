#include "adapters/python/judging.hpp"

#include <fmt/format.h>

#include "comparison/comparison_report.hpp"
#include "harness/certify/reference.hpp"
#include "harness/solving/root_finders.hpp"
#include "harness/tally/comparison.hpp"
#include "harness/tally/summary.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;
using py::literals::operator""_a;

py::dict verify_path(const Numbers& numbers, const PathTuple& given, double tolerance) {
  const Path path = path_of(given);
  detail::Record record{.request = {problem_of(numbers)},
                        .reply = detail::Reply::of(Solution{Status::ok, path})};
  detail::Reference("exhaustive").judge({&record, 1}, {.tolerance = tolerance});
  const Arrival arrival = fly(record.problem(), path, tolerance);
  const detail::Finding& finding = record.finding;
  return py::dict("verdict"_a = name(verdict_of(finding.cause)),
                  "position_error"_a = arrival.position_error,
                  "heading_error"_a = arrival.heading_error, "best_time"_a = finding.least_time,
                  "finding"_a = name(finding.cause));
}

py::dict report_fields(const detail::Tally& tally) {
  const SolverReport report = report_of(tally);
  py::dict verdicts;
  for (std::size_t v = 0; v < report.verdicts.size(); ++v)
    verdicts[py::cast(name(static_cast<Verdict>(v)))] = report.verdicts[v];
  py::list worst;
  for (const Loss& loss : report.worst)
    worst.append(py::make_tuple(numbers_of(loss.problem), name(loss.verdict)));
  return py::dict("solver"_a = report.solver, "verdicts"_a = verdicts,
                  "kept_promise"_a = tally.kept_promise(), "worst_ratio"_a = report.worst_ratio,
                  "seconds"_a = report.seconds, "worst"_a = worst, "findings"_a = report.findings);
}

// Debian's RapidCheck cannot be linked into a module.
detail::Findings without_properties() {
  return {"Properties",
          {"The Python module does not run them. trochoid properties does, on a built-in solver, a "
           "table or a plugin."}};
}

py::tuple compare_entrants(const std::vector<Entrant>& given, const py::object& rows,
                           const std::string& roots, const std::string& long_path,
                           const std::string& reference, double tolerance, const py::dict& range,
                           const std::optional<std::string>& folder) {
  std::vector<MakeEntrant> makers;
  makers.reserve(given.size());
  for (const Entrant& entrant : given)
    makers.push_back(entrant_maker(entrant, roots, OnError::stop, find_long_path(long_path)));
  const auto enter = [&] {
    detail::Entrants entrants;
    for (const MakeEntrant& make : makers) entrants.push_back(make());
    return entrants;
  };
  const std::vector<Problem> problems = problems_of(rows);
  const detail::ComparisonOptions options{
      .compare = {.reference = reference, .tolerance = tolerance, .range = range_of(range)},
      .problems_kept = folder ? detail::most_problems_timed : 0};
  detail::Results results;
  interruptibly([&] {
    std::optional<detail::ReportFiles> files;
    if (folder) files.emplace(*folder);
    results = run_entrants(enter(), detail::listed_source(problems), options);
    if (!files) return;
    if (sum_of(results.tallies).problems() == 0)
      throw std::invalid_argument("a report needs a solver, and a problem within the range");
    results.settings = {{"reference", reference},
                        {"roots", roots},
                        {"long path", long_path},
                        {"tolerance", fmt::format("{}", tolerance)}};
    if (options.compare.range != Range{})
      results.settings["range"] = to_string(options.compare.range);
    write_comparison(*files, results, detail::Rerun{enter, options, without_properties});
  });
  py::list reports;
  for (const detail::Tally& tally : results.tallies) reports.append(report_fields(tally));
  return py::make_tuple(reports, comparison_text(results.tallies));
}

}  // namespace

MakeEntrant entrant_maker(const Entrant& entrant, const std::string& roots, OnError on_error,
                          LongPath test) {
  const auto& [ours, function, four_words_only] = entrant;
  detail::find_root_finder(roots);
  if (function.is_none()) {
    return [solver = solver_of(ours, roots, test)] { return detail::make_entrant(solver); };
  }
  // A borrowed handle, because it is copied while the interpreter is unlocked.
  const auto reply_to = [callable = py::handle(function), on_error](const Problem& problem) {
    const WithLock locked;
    const py::object answer = call_back(callable, py::cast(numbers_of(problem)), on_error);
    if (answer.is_none()) return detail::Reply::of(Flight{});
    if (py::isinstance<py::float_>(answer)) return detail::Reply::of(answer.cast<double>());
    return detail::Reply::of(Solution{Status::ok, path_of(answer.cast<PathTuple>())});
  };
  return std::bind_front(detail::function_entrant, std::get<std::string>(ours),
                         four_words_only ? Promise::best_of_four : Promise::optimal, reply_to);
}

Range range_of(const py::dict& fields) {
  const auto bound = [&](const char* name) { return fields[name].cast<double>(); };
  return {py::bool_(fields["everyday"]), bound("min_distance"), bound("max_distance"),
          bound("max_wind"), bound("min_segment")};
}

void define_judging(py::module_& module) {
  module.def("verify", verify_path);
  module.def("compare", compare_entrants);
}

}  // namespace trochoid::python
