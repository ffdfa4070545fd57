// Interchangeable solvers, and the registry from which properties, comparisons and benchmarks
// take them.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "trochoid/detail/binding.hpp"
#include "trochoid/flight.hpp"
#include "trochoid/paper.hpp"
#include "trochoid/path.hpp"
#include "trochoid/table.hpp"

namespace trochoid {
namespace detail {
class SectorTable;
}

/// What a solver claims: the fastest of all paths, or of the four turn-straight-turn words.
enum class Promise { optimal, best_of_four };

struct Solver {
  std::string name;
  Promise promise = Promise::optimal;
  /// Called from several threads at once.
  std::function<Solution(const Problem&)> solve;
  /// Optional: a faster way through many problems.
  std::function<void(std::span<const Problem>, std::span<Solution>)> solve_batch = {};
  /// The table that it consults by Algorithm 1, if any, so that a loss can be traced to it.
  std::optional<DecisionTable> table = {};
  /// It breaks its promise on purpose, and the properties are expected to catch it.
  bool known_faulty = false;
  /// Optional: for a solver that takes a request's further terms.
  std::function<Flight(const Request&)> solve_request = {};
  /// Ours to set, for a table file.
  std::shared_ptr<const detail::SectorTable> sector_table = {};

  TROCHOID_BINDS(name, promise, solve, solve_batch, table, known_faulty)
};

/// Solves on the calling thread, by the batch form if there is one. Throws std::invalid_argument
/// if the spans differ in size.
void solve_all(const Solver& solver, std::span<const Problem> problems,
               std::span<Solution> solutions);

/// Algorithm 1 with any table.
Solver table_solver(std::string name, const DecisionTable& table, RootFinding roots = {});

/// The built-in solvers, then the registered ones. `roots` applies to those of paper.hpp.
std::vector<Solver> registered_solvers(RootFinding roots = {});

/// Throws std::invalid_argument, listing the names, if there is no such solver.
Solver find_solver(std::string_view name, RootFinding roots = {});

/// The same, with `corrected` and `shkel` consulting their tables under `test`. It changes no
/// other.
Solver find_solver(std::string_view name, RootFinding roots, LongPath test);

/// Throws std::invalid_argument if the name is empty or taken, or `solve` is empty.
void register_solver(Solver solver);

}  // namespace trochoid
