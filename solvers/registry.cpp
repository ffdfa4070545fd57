#include <algorithm>
#include <mutex>
#include <stdexcept>
#include <utility>

#include "trochoid/direct.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/solver.hpp"

namespace trochoid {
namespace {

Solver known_faulty(Solver solver) {
  solver.known_faulty = true;
  return solver;
}

// A new built-in solver takes one line here.
std::vector<Solver> built_in_solvers(RootFinding roots, LongPath test) {
  return {
      {"exhaustive", Promise::optimal, [](const Problem& p) { return solve_exhaustive(p); }},
      {"techy", Promise::best_of_four, [roots](const Problem& p) { return solve_techy(p, roots); }},
      known_faulty(table_solver("shkel", shkel_table().with_long_path(test), roots)),
      table_solver("corrected", corrected_table().with_long_path(test), roots),
      {.name = "direct",
       .promise = Promise::optimal,
       .solve = [](const Problem& p) { return solve_direct(p); },
       .solve_batch = [](auto problems, auto solutions) { solve_direct(problems, solutions); },
       .solve_request = solve_flight},
      {"switched",
       Promise::best_of_four,
       [roots](const Problem& p) { return solve_switched(p, roots); },
       {},
       corrected_table()},
  };
}

struct UserSolvers {
  std::recursive_mutex mutex;
  std::vector<Solver> solvers;
};

// Built on first use, so that other files may register from their static initialisers.
UserSolvers& user_solvers() {
  static UserSolvers instance;
  return instance;
}

std::vector<Solver> all_solvers(RootFinding roots, LongPath test) {
  std::vector<Solver> solvers = built_in_solvers(roots, test);
  const std::lock_guard lock(user_solvers().mutex);
  solvers.insert(solvers.end(), user_solvers().solvers.begin(), user_solvers().solvers.end());
  return solvers;
}

}  // namespace

void solve_all(const Solver& solver, std::span<const Problem> problems,
               std::span<Solution> solutions) {
  if (problems.size() != solutions.size()) {
    throw std::invalid_argument("solve_all needs one solution for each problem");
  }
  if (solver.solve_batch) {
    solver.solve_batch(problems, solutions);
  } else {
    std::transform(problems.begin(), problems.end(), solutions.begin(), std::cref(solver.solve));
  }
}

Solver table_solver(std::string name, const DecisionTable& table, RootFinding roots) {
  return {.name = std::move(name),
          .promise = Promise::best_of_four,
          .solve = [table, roots](const Problem& p) { return solve_with_table(p, table, roots); },
          .table = table};
}

std::vector<Solver> registered_solvers(RootFinding roots) {
  return all_solvers(roots, LongPath::four_radii);
}

Solver find_solver(std::string_view name, RootFinding roots) {
  return find_solver(name, roots, LongPath::four_radii);
}

Solver find_solver(std::string_view name, RootFinding roots, LongPath test) {
  std::string names;
  for (Solver& solver : all_solvers(roots, test)) {
    if (solver.name == name) return std::move(solver);
    names += (names.empty() ? "" : ", ") + solver.name;
  }
  throw std::invalid_argument("no solver is named '" + std::string(name) + "'; there are " + names);
}

void register_solver(Solver solver) {
  if (solver.name.empty() || !solver.solve) {
    throw std::invalid_argument("a solver needs a name and a solve function");
  }
  const std::lock_guard lock(user_solvers().mutex);
  for (const Solver& other : registered_solvers()) {
    if (other.name == solver.name) {
      throw std::invalid_argument("a solver named '" + solver.name + "' is already registered");
    }
  }
  user_solvers().solvers.push_back(std::move(solver));
}

}  // namespace trochoid
