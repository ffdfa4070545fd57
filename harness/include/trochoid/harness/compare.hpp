// Solvers side by side on the same problems, on all cores.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "trochoid/harness/range.hpp"
#include "trochoid/harness/verdict.hpp"
#include "trochoid/solver.hpp"

namespace trochoid {

/// A solver that gives no path. It is judged on its time, which may be too short as well as too
/// long.
struct TimeSolver {
  std::string name;
  Promise promise = Promise::optimal;
  /// Seconds, or nothing if it finds no path. From a length through the air, divide by the
  /// airspeed. Called from several threads at once.
  std::function<std::optional<double>(const Problem&)> time;
};

using AnySolver = std::variant<Solver, TimeSolver>;

struct CompareOptions {
  /// Where the problems come from, unless they are given.
  std::string sampler = "curvature";
  std::uint64_t seed = 1;
  std::uint64_t count = 10'000;
  /// The optimum is this solver's path, or any entrant's that arrives sooner.
  std::string reference = "direct";
  double tolerance = default_tolerance;
  /// Problems outside of it are left out.
  Range range = {};

  TROCHOID_BINDS(sampler, seed, count, reference, tolerance)
};

struct Loss {
  /// The problem's number, or its line in a file.
  std::uint64_t index = 0;
  std::string id;
  Problem problem;
  Verdict verdict = Verdict::unsolved;
  /// Zero unless the path arrives, or the solver gave a bare time.
  double time = 0;
  double best_time = 0;
};

struct SolverReport {
  std::string solver;
  Promise promise = Promise::optimal;
  /// How many problems earned each verdict, in the order of the enumerators.
  std::array<std::uint64_t, 6> verdicts{};
  /// The greatest time over the optimum's, among paths that arrive. 1 if none is slower.
  double worst_ratio = 1;
  /// Spent in the solver, summed over threads.
  double seconds = 0;
  /// The ten worst of each verdict.
  std::vector<Loss> worst;
  /// What the solver first threw, if it did. Each problem on which it throws counts as unsolved.
  std::string failure;
  /// The same problems by their finding, in the words of docs/findings.md. Only those that occur.
  std::map<std::string, std::uint64_t> findings = {};

  std::uint64_t count(Verdict verdict) const { return verdicts[static_cast<std::size_t>(verdict)]; }
  std::uint64_t problems() const;
  /// Paths that arrive, but later than the optimum.
  std::uint64_t slower() const;
  bool kept_promise() const;

  TROCHOID_BINDS(solver, promise, verdicts, worst_ratio, seconds, worst, failure)
};

/// One report for each solver. Everything but `seconds` is the same on every run. Throws
/// std::invalid_argument for an unknown sampler or reference.
std::vector<SolverReport> compare(std::span<const Solver> solvers,
                                  const CompareOptions& options = {});

/// The same on given problems. Throws std::invalid_argument, naming it, for an invalid one.
std::vector<SolverReport> compare(std::span<const Solver> solvers,
                                  std::span<const Problem> problems,
                                  const CompareOptions& options = {});

/// The same two for solvers of which some give only a time. A time that no path achieves counts as
/// `Verdict::invalid_path`.
std::vector<SolverReport> compare_any(std::span<const AnySolver> solvers,
                                      const CompareOptions& options = {});
std::vector<SolverReport> compare_any(std::span<const AnySolver> solvers,
                                      std::span<const Problem> problems,
                                      const CompareOptions& options = {});

/// The table that `trochoid compare` prints.
std::string to_string(std::span<const SolverReport> reports);

}  // namespace trochoid
