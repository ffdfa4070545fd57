#include "adapters/python/interruptible.hpp"
#include "adapters/python/judging.hpp"
#include "adapters/python/parts.hpp"
#include "harness/hunt/fault_report.hpp"
#include "harness/hunt/solver_hunt.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

py::tuple wrong_answer_tuple(const WrongAnswer& wrong) {
  const auto path = wrong.path ? std::optional(tuple_of(*wrong.path)) : std::nullopt;
  return py::make_tuple(numbers_of(wrong.problem), path, wrong.time, tuple_of(wrong.best),
                        wrong.cost);
}

py::tuple hunt_for_faults(const Entrant& given, const std::string& roots, std::uint64_t seed,
                          std::uint64_t count, bool still_air, double tolerance,
                          const std::string& reference,
                          const std::tuple<bool, double, double, double>& range, double seconds) {
  const auto entrant = entrant_of(given, roots);
  const auto [everyday, min_distance, max_distance, max_wind] = range;
  const HuntOptions options{seed,      count,     still_air,
                            tolerance, reference, {everyday, min_distance, max_distance, max_wind},
                            seconds};
  HuntReport report;
  interruptibly([&] { report = detail::hunt_entrant(*entrant, options); });
  py::list faults;
  for (const Fault& fault : report.faults) {
    const auto cell = fault.cell ? std::optional(name(*fault.cell)) : std::nullopt;
    py::list passing;
    for (const Problem& problem : fault.passing) passing.append(numbers_of(problem));
    const auto earlier = fault.earlier ? std::optional(numbers_of(*fault.earlier)) : std::nullopt;
    faults.append(py::make_tuple(
        name(fault.kind), cell, fault.needs, fault.on_paper_problems, fault.evidence,
        fault.repeatable, wrong_answer_tuple(fault.example), wrong_answer_tuple(fault.worst),
        name(fault.tier), fault.finding, passing, earlier, fault.tolerance));
  }
  return py::make_tuple(faults, report.at_jumps, report.problems, report.paper_problems,
                        report.options.count, to_string(report));
}

}  // namespace

void define_hunting(py::module_& module) { module.def("hunt", hunt_for_faults); }

}  // namespace trochoid::python
