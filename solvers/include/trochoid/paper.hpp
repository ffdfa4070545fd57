// The published solvers: Techy and Woolsey 2009, and Algorithm 1 of Moon et al. 2023, in the
// latter's notation. They are one piece of code with two choices, the words and the root finder.
// They try turn-straight-turn words only, so near the goal they are not always optimal.
#pragma once

#include "trochoid/path.hpp"
#include "trochoid/table.hpp"

namespace trochoid {

/// How LSR and RSL are solved. LSL and RSR have a closed form.
struct RootFinding {
  enum class Method {
    /// The paper's way: Newton's method from evenly spaced starts, for each of six values of k.
    newton,
    /// One bracket for each root, known in advance.
    bracketed,
    /// The way of the authors' later code: the eigenvalues of a Chebyshev expansion of degree 15.
    chebyshev,
  };
  Method method = Method::newton;
  int starts = 360;
};

inline constexpr RootFinding bracketed_roots{RootFinding::Method::bracketed};
inline constexpr RootFinding chebyshev_roots{RootFinding::Method::chebyshev};

/// The fastest path among the turn-straight-turn words in `words`.
Solution solve_words(const Problem& problem, WordSet words, RootFinding roots = {});

/// The paper's baseline: all four words.
Solution solve_techy(const Problem& problem, RootFinding roots = {});

/// Algorithm 1: the words in the problem's cell, or all four when the table's test for a long path
/// gives it none.
Solution solve_with_table(const Problem& problem, const DecisionTable& table,
                          RootFinding roots = {});

/// Algorithm 1 with the corrected table, and switching tests that choose among the cell's words.
/// Its time is that of `solve_with_table`, and it solves fewer words.
Solution solve_switched(const Problem& problem, RootFinding roots = {});

}  // namespace trochoid
