// The compiled half of the Python package. It deals in tuples and arrays, and the Python half gives
// them names.
#include <algorithm>
#include <limits>

#include "adapters/python/arrays.hpp"
#include "adapters/python/interruptible.hpp"
#include "adapters/python/judging.hpp"
#include "adapters/python/parts.hpp"
#include "adapters/python/values.hpp"
#include "harness/files/table_file.hpp"
#include "harness/solving/root_finders.hpp"
#include "harness/text/encoding.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

py::tuple solve(const Numbers& numbers, const Ours& solver, const std::string& roots,
                const std::string& long_path) {
  const Problem problem = problem_of(numbers);
  detail::find_root_finder(roots);
  const auto* const name = std::get_if<std::string>(&solver);
  const Solution solution =
      name != nullptr && *name == "direct"
          ? solve_direct(problem)
          : solver_of(solver, roots, find_long_path(long_path)).solve(problem);
  return py::make_tuple(static_cast<int>(solution.status), tuple_of(solution.path));
}

py::tuple solve_batch(const py::object& array, const Ours& ours, const std::string& roots,
                      const std::string& long_path) {
  const Solver solver = solver_of(ours, roots, find_long_path(long_path));
  const Rows rows(array, problem_columns);
  const std::size_t count = rows.size();
  Array<std::uint8_t> statuses(count);
  Array<std::uint8_t> words(count);
  Array<double> durations(count, 3);
  Array<double> times(count);
  // Small enough to stay in the cache between converting and solving.
  constexpr std::size_t block = 128;
  std::array<Problem, block> problems;
  std::array<Solution, block> solutions;
  interruptibly(count, block, [&](std::size_t first, std::size_t end) {
    const std::size_t size = end - first;
    for (std::size_t i = 0; i < size; ++i) problems[i] = problem_in_row(rows[first + i]);
    solve_all(solver, std::span(problems).first(size), std::span(solutions).first(size));
    for (std::size_t i = 0; i < size; ++i) {
      const auto& [status, path] = solutions[i];
      statuses[first + i] = static_cast<std::uint8_t>(status);
      words[first + i] = static_cast<std::uint8_t>(path.word);
      times[first + i] =
          status == Status::ok ? path.time() : std::numeric_limits<double>::infinity();
      std::ranges::copy(path.durations, durations.row(first + i).begin());
    }
  });
  return py::make_tuple(statuses, words, durations, times);
}

Array<double> sample(const std::string& sampler_name, std::uint64_t seed, std::size_t count) {
  const Sampler& sampler = find_sampler(sampler_name);
  Array<double> rows(count, problem_columns);
  interruptibly(count, 1024, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      std::copy_n(numbers_of(sampler.draw(seed, i)).begin(), problem_columns, rows.row(i).begin());
  });
  return rows;
}

Array<double> waypoints(const Numbers& problem, const PathTuple& path, double step,
                        bool by_distance) {
  return array_of((by_distance ? waypoints_by_distance : waypoints_by_time)(problem_of(problem),
                                                                            path_of(path), step));
}

void define(py::module_& module) {
  stop_calls_at_exit();
  py::list statuses;
  for (int code = 0; code <= static_cast<int>(Status::within_negative); ++code) {
    statuses.append(
        py::make_tuple(name(static_cast<Status>(code)), describe(static_cast<Status>(code))));
  }
  module.attr("statuses") = statuses;
  module.attr("words") = to_string(all_words);
  module.attr("version") = TROCHOID_VERSION;
  module.def("validate", [](const Numbers& problem) {
    return static_cast<int>(validate(problem_of(problem)));
  });
  py::class_<LoadedTable>(module, "Table", "A decision table, from `load_table`.")
      .def_readonly("name", &LoadedTable::name)
      .def_property_readonly("sectors",
                             [](const LoadedTable& loaded) { return loaded.table->sectors(); })
      .def("__repr__", [](const LoadedTable& loaded) { return "<Table " + loaded.name + ">"; });
  module.def("load_table", [](const std::string& file) {
    try {
      return LoadedTable{detail::as_utf8(file),
                         std::make_shared<const detail::SectorTable>(detail::load_table(file))};
    } catch (const std::runtime_error& error) {
      throw std::invalid_argument(detail::as_utf8(error.what()));
    }
  });
  module.def("solve", solve);
  module.def("solve_batch", solve_batch, py::arg("rows"), py::arg("solver"), py::arg("roots"),
             py::arg("long_path") = "4r");
  module.def("sample", sample);
  module.def("state_at", [](const Numbers& problem, const PathTuple& path, double time, bool air) {
    return row_of(
        state_at(problem_of(problem), path_of(path), time, air ? Frame::air : Frame::ground));
  });
  module.def("ground_length", [](const Numbers& problem, const PathTuple& path) {
    return ground_length(problem_of(problem), path_of(path));
  });
  module.def("waypoints", waypoints);
  define_judging(module);
  define_flights(module);
  define_routes(module);
  define_queries(module);
  define_hunting(module);
  define_certifying(module);
}

}  // namespace
}  // namespace trochoid::python

PYBIND11_MODULE(_core, module) { trochoid::python::define(module); }
