#include "adapters/python/values.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "harness/solving/root_finders.hpp"

namespace trochoid::python {

namespace py = pybind11;

Problem problem_of(const Numbers& numbers) { return std::bit_cast<Problem>(numbers); }

Numbers numbers_of(const Problem& problem) { return std::bit_cast<Numbers>(problem); }

std::vector<Problem> problems_of(const py::object& array) {
  const Rows rows(array, problem_columns);
  std::vector<Problem> problems(rows.size());
  for (std::size_t i = 0; i < problems.size(); ++i) problems[i] = problem_in_row(rows[i]);
  return problems;
}

Path path_of(const PathTuple& path) {
  const auto word = parse_word(path.first);
  if (!word)
    throw std::invalid_argument("'" + path.first + "' is not one of " + to_string(all_words));
  return {*word, path.second};
}

PathTuple tuple_of(const Path& path) { return {std::string(name(path.word)), path.durations}; }

std::array<double, 5> row_of(const State& state) {
  return {state.time, state.pose.x, state.pose.y, state.altitude, state.pose.heading};
}

Array<double> array_of(std::span<const State> states) {
  Array<double> rows(states.size(), 5);
  for (std::size_t i = 0; i < states.size(); ++i)
    std::ranges::copy(row_of(states[i]), rows.row(i).begin());
  return rows;
}

Solver solver_of(const Ours& ours, const std::string& roots, LongPath test) {
  const RootFinding root_finding = detail::find_root_finder(roots);
  if (const auto* name = std::get_if<std::string>(&ours))
    return find_solver(*name, root_finding, test);
  const auto& [name, table] = std::get<LoadedTable>(ours);
  return sector_solver(name,
                       table->long_path() == test ? table
                                                  : std::make_shared<const detail::SectorTable>(
                                                        table->with_long_path(test)),
                       root_finding);
}

}  // namespace trochoid::python
