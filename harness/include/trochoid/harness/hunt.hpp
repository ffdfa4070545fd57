// A directed search for problems that a solver gets wrong. The solver is a black box.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "trochoid/harness/compare.hpp"
#include "trochoid/harness/range.hpp"

namespace trochoid {

struct HuntOptions {
  std::uint64_t seed = 1;
  /// The most problems to ask, those that explain a fault included. Zero lets the solver's speed
  /// choose 800,000, 80,000 or 20,000. With the count given and no `seconds`, the result depends on
  /// nothing but these options.
  std::uint64_t count = 0;
  /// Ask only problems without wind.
  bool still_air = false;
  double tolerance = default_tolerance;
  /// Where the optimum comes from: `direct`, or the far slower `exhaustive`.
  std::string reference = "direct";
  Range range = {};
  /// The hunt ends within this time, and reports what it has. Zero sets no limit.
  double seconds = 0;

  TROCHOID_BINDS(seed, count, still_air, tolerance, reference)
};

enum class FaultKind : std::uint8_t {
  /// A faster turn-straight-turn path exists.
  slower,
  /// As fast as any turn-straight-turn path, but LRL or RLR is faster.
  three_turns_win,
  /// Flown, the path misses the goal.
  invalid_path,
  /// A time, without a path, below the optimum.
  too_fast,
  unsolved,
  crash,
  hang,
  /// Nearly every answer is wrong, but right under another convention, which `needs` names:
  /// degrees, compass, mirrored, radii, wind_from or course.
  convention,
};

/// How much a fault matters, the most first.
enum class Tier : std::uint8_t {
  /// It shows within `Range::everyday`.
  everyday,
  /// There too, but only where a segment of the best path is under 0.01 radii: when flying straight
  /// ahead, or planning again from a path.
  edge,
  /// It was seen only beyond that range.
  extreme,
  /// A wider tolerance, of at most 0.001, clears it.
  rounding,
};

/// What a solver did in place of the best path.
enum class Instead : std::uint8_t {
  other_path,
  added_circle,
  /// It gave a time that no word's path takes, or a path that does not arrive.
  no_path_takes_it,
  no_answer,
};

/// The enumerator's name.
std::string_view name(Instead instead);
std::string_view name(FaultKind kind);
std::string_view name(Tier tier);

/// A problem, with what the solver made of it.
struct WrongAnswer {
  Problem problem;
  std::optional<Path> path;
  /// Empty if it gave neither a path nor a time.
  std::optional<double> time;
  /// The best path of those that the solver promises to consider.
  Path best;
  /// The error in time over the best time plus radius / airspeed. For a path that misses, the miss
  /// over the radius plus the distance flown, or in radians. Infinite if there is no answer.
  double cost = 0;
};

/// Wrong answers that seem to have one cause.
struct Fault {
  FaultKind kind = FaultKind::slower;
  WordSet given_words;
  WordSet best_words;
  /// The decision table's cell in which the goal is met, if its borders are the fault's.
  std::optional<Cell> cell;
  /// Tested statements about the example, such as "wind under 0.0001 of the airspeed": with that
  /// alone changed, the solver is right.
  std::vector<std::string> needs;
  /// False if it has neither a cell nor needs. It may then have several causes.
  bool resolved = true;
  /// How many wrong answers it explains, and how many of those were to the paper's problems.
  std::uint64_t count = 0;
  std::uint64_t on_paper_problems = 0;
  /// The plainest, and the costliest that is no more extreme.
  WrongAnswer example;
  WrongAnswer worst;
  /// How the example was checked, and for a crash or a hang what happened.
  std::string evidence;
  /// False if the solver, asked the example again, did not repeat its fault.
  bool repeatable = true;
  Tier tier = Tier::everyday;
  /// What every command calls the answer to the example, from docs/findings.md.
  std::string finding = {};
  /// For each of `needs`, a problem like the example that lacks it, and that the solver gets right.
  std::vector<Problem> passing = {};
  /// If it is not repeatable, a problem that makes the example fail when asked just before it.
  std::optional<Problem> earlier = {};
  /// For the tiers `edge` and `extreme`, a range that leaves it out.
  Range avoided_by = {};
  /// For the tier `rounding`, the tolerances that clear it everywhere and on everyday problems.
  double tolerance = 0;
  double everyday_tolerance = 0;
  /// Of the example. The path is the solver's own, or the one that takes its time.
  Instead instead = Instead::no_answer;
  std::optional<Path> flown = {};
  /// It strikes so often that other faults may lie under it.
  bool is_common = false;
  /// How many of `count` were something other than `instead`.
  std::map<Instead, std::uint64_t> besides = {};
  /// If the solver is inexact, the tolerance at which `passing` pass. Otherwise zero.
  double passing_tolerance = 0;

  TROCHOID_BINDS(kind, given_words, best_words, cell, needs, resolved, count, on_paper_problems,
                 example, worst, evidence, repeatable)
};

/// How a solver does on ordinary problems where one word is the best. Mere rounding counts as
/// right.
struct WordScore {
  struct Count {
    std::uint64_t asked = 0;
    std::uint64_t right = 0;
  };

  Count still_air;
  Count wind;
};

struct HuntReport {
  std::string solver;
  Promise promise = Promise::optimal;
  /// With the count that was chosen, so that they repeat this hunt.
  HuntOptions options;
  /// By tier, and then the commonest first.
  std::vector<Fault> faults;
  /// Answers that looked wrong, but whose example did not hold in high precision.
  std::uint64_t unconfirmed = 0;
  /// Wrong times for goals within the tolerance of a jump in the optimum. They are no faults.
  std::uint64_t at_jumps = 0;
  std::optional<WrongAnswer> jump_example;
  /// Problems that were answered, those of them drawn as in the paper, and those left unasked
  /// because a program crashed or hung on their like, or time ran out.
  std::uint64_t problems = 0;
  std::uint64_t paper_problems = 0;
  std::uint64_t unasked = 0;
  /// Of a program.
  std::uint64_t starts = 0;
  /// What went wrong that no one problem explains.
  std::string failure;
  /// Whether it was ever right where LRL or RLR is the best.
  bool gave_three_turns = false;
  /// In the order of `all_words`.
  std::array<WordScore, all_words.size()> words = {};

  bool found_nothing() const { return faults.empty() && failure.empty(); }

  TROCHOID_BINDS(solver, promise, options, faults, unconfirmed, at_jumps, jump_example, problems,
                 paper_problems, unasked, starts, failure)
};

/// Searches on all cores. An exception from the solver is a crash on that problem. Throws
/// std::invalid_argument for options that make no sense.
HuntReport hunt(const AnySolver& solver, const HuntOptions& options = {});

/// What `trochoid hunt` says.
std::string to_string(const HuntReport& report);

}  // namespace trochoid
