#include "adapters/python/interruptible.hpp"
#include "adapters/python/judging.hpp"
#include "adapters/python/parts.hpp"
#include "harness/hunt/fault_report.hpp"
#include "harness/hunt/solver_hunt.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

using py::literals::operator""_a;

std::optional<PathTuple> tuple_if_any(const std::optional<Path>& path) {
  return path ? std::optional(tuple_of(*path)) : std::nullopt;
}

py::dict fields_of(const WrongAnswer& wrong) {
  return py::dict("problem"_a = numbers_of(wrong.problem), "path"_a = tuple_if_any(wrong.path),
                  "time"_a = wrong.time, "best"_a = tuple_of(wrong.best), "cost"_a = wrong.cost);
}

py::dict fields_of(const Fault& fault) {
  py::list passing;
  for (const Problem& problem : fault.passing) passing.append(numbers_of(problem));
  return py::dict(
      "kind"_a = name(fault.kind),
      "cell"_a = fault.cell ? std::optional(name(*fault.cell)) : std::nullopt,
      "needs"_a = fault.needs, "on_paper_problems"_a = fault.on_paper_problems,
      "evidence"_a = fault.evidence, "repeatable"_a = fault.repeatable,
      "example"_a = fields_of(fault.example), "worst"_a = fields_of(fault.worst),
      "tier"_a = name(fault.tier), "finding"_a = fault.finding, "passing"_a = passing,
      "earlier"_a = fault.earlier ? std::optional(numbers_of(*fault.earlier)) : std::nullopt,
      "tolerance"_a = fault.tolerance > 0 ? std::optional(fault.tolerance) : std::nullopt,
      "instead"_a = name(fault.instead), "flown"_a = tuple_if_any(fault.flown),
      "is_common"_a = fault.is_common);
}

py::dict hunt_for_faults(const Entrant& given, const std::string& roots, std::uint64_t seed,
                         std::uint64_t count, bool still_air, double tolerance,
                         const std::string& reference, const py::dict& range, double seconds) {
  const auto entrant = entrant_maker(given, roots)();
  const HuntOptions options{seed, count, still_air, tolerance, reference, range_of(range), seconds};
  HuntReport report;
  interruptibly([&] { report = detail::hunt_entrant(*entrant, options); });
  py::list faults;
  for (const Fault& fault : report.faults) faults.append(fields_of(fault));
  return py::dict("faults"_a = faults, "at_jumps"_a = report.at_jumps,
                  "problems"_a = report.problems, "paper_problems"_a = report.paper_problems,
                  "count"_a = report.options.count, "report"_a = to_string(report));
}

}  // namespace

void define_hunting(py::module_& module) { module.def("hunt", hunt_for_faults); }

}  // namespace trochoid::python
