// Any twelve doubles get a named status, or a path that arrives and keeps the solver's promise.
#include <algorithm>
#include <cstring>

#include "harness/files/problem_writer.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "trochoid/harness/verdict.hpp"
#include "trochoid/trochoid.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace trochoid;
  Problem problem{{}, {}, {}, 1, 1};
  if (size > 0) std::memcpy(static_cast<void*>(&problem), data, std::min(size, sizeof problem));
  const Status status = validate(problem);
  const Path optimum = solve_exhaustive(problem).path;
  const auto check = [&](const Solver& solver, const Solution& solution, bool finds_every_root) {
    const auto complaint = [&](std::string_view what) {
      return solver.name + ": " + std::string(what) + ' ' + detail::as_flags(problem);
    };
    if (solution.status == Status::no_path && !finds_every_root) return;
    test::require(solution.status == status, complaint(name(solution.status)));
    if (status != Status::ok) return;
    const Verdict verdict = judge(problem, solution, optimum, solver.table);
    test::require(
        finds_every_root ? keeps(solver.promise, verdict) : verdict != Verdict::invalid_path,
        complaint(name(verdict)));
  };

  static const std::vector<Solver> solvers = registered_solvers(bracketed_roots);
  for (const Solver& solver : solvers) {
    Solution in_batch;
    if (solver.solve_batch) solve_all(solver, {&problem, 1}, {&in_batch, 1});
    if (solver.solve_batch) check(solver, in_batch, true);
    check(solver, solver.solve(problem), !solver.known_faulty);
  }
  // Few starts, to keep the fuzzer quick.
  static const Solver newton = find_solver("techy", {RootFinding::Method::newton, 4});
  check(newton, newton.solve(problem), false);
  if (status == Status::ok) {
    const double step = std::max(ground_length(problem, optimum) / 3, 1e-300);
    test::require(waypoints_by_distance(problem, optimum, step).size() <= 5, "too many waypoints");
  }
  return 0;
}
