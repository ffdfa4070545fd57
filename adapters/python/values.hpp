// Problems, paths and solvers as the Python half passes them. trochoid/_values.py is the other
// side.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "adapters/python/arrays.hpp"
#include "solvers/paper/sector_table.hpp"
#include "trochoid/path.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::python {

/// A problem's ten columns, and its two altitudes.
using Numbers = std::array<double, 12>;
using PathTuple = std::pair<std::string, std::array<double, 3>>;
/// A table file, as it was read.
struct LoadedTable {
  std::string name;
  std::shared_ptr<const detail::SectorTable> table;
};
/// A built-in solver's name, or a table.
using Ours = std::variant<std::string, LoadedTable>;
/// One of ours, or for a solver in Python its name, its function and whether it promises four words
/// only.
using Entrant = std::tuple<Ours, pybind11::object, bool>;

inline constexpr std::size_t problem_columns = 10;

Problem problem_of(const Numbers& numbers);
Numbers numbers_of(const Problem& problem);

inline Problem problem_in_row(std::span<const double> row) {
  return {{row[0], row[1], row[2]}, {row[3], row[4], row[5]}, {row[6], row[7]}, row[8], row[9]};
}

/// From an array of the shape (n, 10).
std::vector<Problem> problems_of(const pybind11::object& array);

Path path_of(const PathTuple& path);
PathTuple tuple_of(const Path& path);

/// Time, x, y, altitude and heading.
std::array<double, 5> row_of(const State& state);
Array<double> array_of(std::span<const State> states);

Solver solver_of(const Ours& ours, const std::string& roots, LongPath test);

}  // namespace trochoid::python
