// Every number that decides what a hunt asks or concludes, with its reason. The odds with which the
// search draws one sort of problem or another stand in aims.cpp, beside those sorts.
#pragma once

#include <cstddef>
#include <cstdint>

namespace trochoid::detail::hunting {

// ---- Tiers

/// An error is mere rounding if a tolerance up to this one clears it. Single precision needs 1e-5.
inline constexpr double coarsest_rounding = 1e-3;
/// A loss of so many times what that tolerance allows is a detour, whatever excuses it.
inline constexpr double detour_in_allowances = 10;
/// Two words whose times differ by more than this share do not tie, even in single precision.
inline constexpr double widest_tie = 1e-5;
/// In radii. A goal that is 1e-5 off two touching circles already makes a straight of 0.006.
inline constexpr double vanishing_length = 0.01;
/// A solver's usual rounding is taken to reach this far beyond what most easy problems show.
inline constexpr double noise_margin = 100;

// ---- Dividing the count

/// Enough to tell a mistaken convention from a common fault.
inline constexpr std::size_t easy_problems = 32;
/// One problem in so many is drawn as in the paper, and as many are ordinary near goals.
inline constexpr std::uint64_t one_surveyed_in = 20;
/// What is kept for explaining: a sixth of the count, but enough for one fault, and at most for
/// ten.
inline constexpr std::uint64_t one_kept_to_explain_in = 6;
inline constexpr double most_of_the_count_to_explain = 0.45;
inline constexpr std::uint64_t problems_for_a_fault = 6000;
inline constexpr std::uint64_t most_to_explain = 10 * problems_for_a_fault;
/// Of the search, the rest of which also has extreme numbers.
inline constexpr double everyday_share = 0.7;
/// Of each part of the search, the rest of which is aimed without regard to the solver.
inline constexpr double following_share = 0.12;
/// Each round of following the solver's answers is a start of a program.
inline constexpr std::uint64_t most_following_rounds = 8;
inline constexpr std::uint64_t least_in_a_round = 800;
/// Of what the tolerance allows. Smaller errors are those of any sum of doubles.
inline constexpr double least_error_to_climb = 1e-5;
/// With `seconds`, the shares of them by which the stages end. The rest is for the report.
inline constexpr double everyday_until = 0.5;
inline constexpr double search_until = 0.65;
inline constexpr double explaining_until = 0.92;

// ---- Crashes and hangs of a program, each of which costs several starts

/// For each part of the search, and again for explaining.
inline constexpr std::int64_t affordable_crashes = 150;
inline constexpr std::int64_t crashes_in_a_hang = 25;
/// After so many, problems that share a trait with most of them are left out.
inline constexpr std::size_t crashes_to_learn_from = 8;
inline constexpr std::size_t hangs_to_learn_from = 2;

// ---- Grouping

/// Of one sort, so many failures are kept, and further ones only counted.
inline constexpr std::size_t most_kept_of_a_sort = 1000;
/// A word is commonly wrong if it is on this share of the ordinary problems where it is best.
inline constexpr double common_share = 0.02;
/// "Nearly all", wherever that is asked. Jumps and ties let a few problems pass in any region.
inline constexpr double nearly_all = 0.9;
/// Beyond so many, further faults would not be read before the first are mended.
inline constexpr std::size_t most_explained_faults = 12;

// ---- Explaining

/// Shrinking seldom takes more, and each is a start.
inline constexpr int most_shrinking_rounds = 10;
/// A plainer example must keep this share of the error, or of `coarsest_rounding` if that is less.
inline constexpr double least_error_kept = 0.5;
/// After so many steps of one feature each, failures no longer share the example's accidents.
inline constexpr int walking_rounds = 4;
/// A change is tried on so many failures, since it may mend one by luck.
inline constexpr std::size_t failures_to_change = 10;
/// It must mend this share of them. The rest may have met another fault.
inline constexpr double mended_share = 0.65;
/// So many bisections must end at the same value of a quantity, out of at most so many.
inline constexpr std::size_t agreeing_bisections = 3;
inline constexpr std::size_t most_bisections = 40;
/// Halvings of a bisection. They leave a border known to a ten-thousandth of its distance.
inline constexpr int halvings = 20;
/// A bound that does not mark off a region must hold for this share of the fault's failures.
inline constexpr double necessary_share = 0.97;
/// And this share of ordinary problems, of so many, must lie outside it.
inline constexpr double telling_share = 0.3;
inline constexpr std::size_t problems_to_weigh_a_bound = 400;
/// More bounds than these describe the examples, not the cause.
inline constexpr std::size_t most_bounds = 3;

}  // namespace trochoid::detail::hunting
