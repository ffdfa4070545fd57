#pragma once

#include "solvers/scaled_path.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {

/// The search for one turn-straight-turn word, seen so that its first turn is to the left. The
/// root finders propose arcs, and this decides whether a straight between them reaches the goal.
class WordSearch {
 public:
  WordSearch(const WindFrameProblem& problem, Word word, Slack allowed, Fastest& fastest);

  /// Keeps the path with these arcs if it arrives and is the fastest so far.
  void propose(double first_arc, double last_arc) const;

  /// When an aircraft that sets off from the first centre after `delay` meets the last centre.
  double intercept_time(double delay) const;

  double best_time() const { return fastest_.time(); }

  double start_heading;
  double wind_ratio;
  /// From the start's heading to the goal's, in [0, 2 pi].
  double left_turn;
  /// From the centre of the first turn to that of the last, before any drift.
  double centre_x;
  double centre_y;
  Slack slack;

 private:
  Word word_;
  /// How far the last centre lies to the right of the first, seen along the straight: 0 or 2.
  double offset_;
  Fastest& fastest_;
};

/// LSL, in closed form.
void solve_same_turns(const WordSearch& search);

struct Misalignment {
  double value;
  double slope;
};

/// Techy and Woolsey's f(t1) for LSR, where the first arc exceeds the last by `net_turn`.
Misalignment misalignment(const WordSearch& search, double net_turn, double first_arc);

/// Proposes the root of that function, if any, which Newton's method reaches from `guess`.
void propose_root_near(const WordSearch& search, double net_turn, double guess);

/// LSR, from the eigenvalues of a Chebyshev expansion.
void solve_by_chebyshev(const WordSearch& search);

/// LSR, by Newton's method from evenly spaced starts.
void solve_by_newton(const WordSearch& search, int starts);

/// LSR, with one bracket for each root.
void solve_by_brackets(const WordSearch& search);

}  // namespace trochoid::detail
