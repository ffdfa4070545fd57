// The compiled half of the Python package. It deals in tuples and arrays, and the Python half gives
// them names.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <stdexcept>
#include <tuple>

#include "adapters/python/parts.hpp"
#include "trochoid/harness/compare.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

using Numbers = std::array<double, 12>;
using PathTuple = std::pair<std::string, std::array<double, 3>>;
using Matrix = py::array_t<double, py::array::c_style | py::array::forcecast>;

constexpr py::ssize_t columns = 10;

Problem problem_of(const Numbers& numbers) { return std::bit_cast<Problem>(numbers); }

Problem problem_in_row(const double* row) {
  return {{row[0], row[1], row[2]}, {row[3], row[4], row[5]}, {row[6], row[7]}, row[8], row[9]};
}

Path path_of(const PathTuple& path) {
  const auto word = parse_word(path.first);
  if (!word)
    throw std::invalid_argument("'" + path.first + "' is not one of " + to_string(all_words));
  return {*word, path.second};
}

PathTuple tuple_of(const Path& path) { return {std::string(name(path.word)), path.durations}; }

RootFinding roots_of(bool bracketed) { return bracketed ? bracketed_roots : RootFinding{}; }

py::tuple solve(const Numbers& numbers, const std::string& solver, bool bracketed) {
  const Problem problem = problem_of(numbers);
  const Solution solution = solver == "direct"
                                ? solve_direct(problem)
                                : find_solver(solver, roots_of(bracketed)).solve(problem);
  return py::make_tuple(static_cast<int>(solution.status), tuple_of(solution.path));
}

py::tuple solve_batch(const Matrix& rows, const std::string& solver_name, bool bracketed) {
  const Solver solver = find_solver(solver_name, roots_of(bracketed));
  const py::ssize_t count = rows.size() / columns;
  py::array_t<std::uint8_t> statuses(count);
  py::array_t<std::uint8_t> words(count);
  Matrix durations({count, py::ssize_t{3}});
  Matrix times(count);
  const double* row = rows.data();
  std::uint8_t* status = statuses.mutable_data();
  std::uint8_t* word = words.mutable_data();
  double* duration = durations.mutable_data();
  double* time = times.mutable_data();
  {
    const py::gil_scoped_release unlocked;
    // Small enough to stay in the cache between converting and solving.
    constexpr py::ssize_t block = 128;
    std::array<Problem, block> problems;
    std::array<Solution, block> solutions;
    for (py::ssize_t first = 0; first < count; first += block) {
      const auto size = static_cast<std::size_t>(std::min(block, count - first));
      for (std::size_t i = 0; i < size; ++i, row += columns) problems[i] = problem_in_row(row);
      solve_all(solver, std::span(problems).first(size), std::span(solutions).first(size));
      for (const Solution& solution : std::span(solutions).first(size)) {
        *status++ = static_cast<std::uint8_t>(solution.status);
        *word++ = static_cast<std::uint8_t>(solution.path.word);
        *time++ = solution.ok() ? solution.path.time() : std::numeric_limits<double>::infinity();
        for (const double seconds : solution.path.durations) *duration++ = seconds;
      }
    }
  }
  return py::make_tuple(statuses, words, durations, times);
}

Matrix sample(const std::string& sampler_name, std::uint64_t seed, py::ssize_t count) {
  const Sampler& sampler = find_sampler(sampler_name);
  Matrix rows({count, columns});
  for (py::ssize_t i = 0; i < count; ++i) {
    std::copy_n(std::bit_cast<Numbers>(sampler.draw(seed, i)).begin(), columns,
                rows.mutable_data(i));
  }
  return rows;
}

std::array<double, 5> row_of(const State& state) {
  return {state.time, state.pose.x, state.pose.y, state.altitude, state.pose.heading};
}

Matrix waypoints(const Numbers& problem, const PathTuple& path, double step, bool by_distance) {
  const std::vector<State> states = (by_distance ? waypoints_by_distance : waypoints_by_time)(
      problem_of(problem), path_of(path), step);
  Matrix rows({states.size(), std::size_t{5}});
  for (std::size_t i = 0; i < states.size(); ++i)
    std::copy_n(row_of(states[i]).begin(), 5, rows.mutable_data(i));
  return rows;
}

py::tuple verify(const Numbers& numbers, const PathTuple& path, double tolerance) {
  const Problem problem = problem_of(numbers);
  const Path optimum = solve_exhaustive(problem).path;
  const Arrival arrival = fly(problem, path_of(path), tolerance);
  return py::make_tuple(name(judge(problem, {Status::ok, path_of(path)}, optimum, {}, tolerance)),
                        arrival.position_error, arrival.heading_error, optimum.time());
}

// A name, and for a solver in Python its function and whether it promises four words only.
using Entrant = std::tuple<std::string, py::object, bool>;

Solver solver_of(const Entrant& entrant, bool bracketed) {
  const auto& [solver_name, function, four_words_only] = entrant;
  if (function.is_none()) return find_solver(solver_name, roots_of(bracketed));
  // A borrowed handle, because solvers are copied while the interpreter is unlocked.
  const auto call = [callable = py::handle(function)](const Problem& problem) {
    const py::gil_scoped_acquire locked;
    const py::object answer = callable(std::bit_cast<Numbers>(problem));
    return answer.is_none() ? Solution{} : Solution{Status::ok, path_of(answer.cast<PathTuple>())};
  };
  return {solver_name, four_words_only ? Promise::best_of_four : Promise::optimal, call};
}

py::tuple tuple_of(const SolverReport& report) {
  py::dict verdicts;
  for (std::size_t v = 0; v < report.verdicts.size(); ++v)
    verdicts[py::cast(name(static_cast<Verdict>(v)))] = report.verdicts[v];
  py::list worst;
  for (const Loss& loss : report.worst)
    worst.append(py::make_tuple(std::bit_cast<Numbers>(loss.problem), name(loss.verdict)));
  return py::make_tuple(report.solver, verdicts, report.kept_promise(), report.worst_ratio,
                        report.seconds, worst, report.failure);
}

py::tuple compare_on(const std::vector<Entrant>& entrants, const Matrix& rows, bool bracketed,
                     const std::string& reference, double tolerance) {
  std::vector<Solver> solvers;
  solvers.reserve(entrants.size());
  for (const Entrant& entrant : entrants) solvers.push_back(solver_of(entrant, bracketed));
  std::vector<Problem> problems(rows.size() / columns);
  for (std::size_t i = 0; i < problems.size(); ++i)
    problems[i] = problem_in_row(rows.data() + i * columns);
  std::vector<SolverReport> reports;
  {
    const py::gil_scoped_release unlocked;
    reports = compare(solvers, problems, {.reference = reference, .tolerance = tolerance});
  }
  py::list tuples;
  for (const SolverReport& report : reports) tuples.append(tuple_of(report));
  return py::make_tuple(tuples, to_string(reports));
}

void define(py::module_& module) {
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
  module.def("solve", solve);
  module.def("solve_batch", solve_batch);
  module.def("sample", sample);
  module.def("state_at", [](const Numbers& problem, const PathTuple& path, double time, bool air) {
    return row_of(
        state_at(problem_of(problem), path_of(path), time, air ? Frame::air : Frame::ground));
  });
  module.def("ground_length", [](const Numbers& problem, const PathTuple& path) {
    return ground_length(problem_of(problem), path_of(path));
  });
  module.def("waypoints", waypoints);
  module.def("verify", verify);
  module.def("compare", compare_on);
  define_flights(module);
  define_routes(module);
  define_queries(module);
  define_hunting(module);
  define_certifying(module);
}

}  // namespace
}  // namespace trochoid::python

PYBIND11_MODULE(_core, module) { trochoid::python::define(module); }
