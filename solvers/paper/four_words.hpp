#pragma once

#include "solvers/scaled_path.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {

/// The fastest path of a valid problem among the turn-straight-turn words solved so far. All the
/// paper's solvers are this, and differ only in which words they ask for.
class FourWords {
 public:
  FourWords(const Problem& problem, RootFinding roots);

  void solve(WordSet words);

  /// All of LSL and RSR, and of LSR and RSL the paths that lack an arc.
  void solve_in_closed_form(WordSet words);
  /// The rest of LSR or RSL.
  void solve_numerically(Word word);

  const WindFrameProblem& frame() const { return frame_; }
  /// In the wind frame's units.
  double best_time() const { return fastest_.time(); }
  int numerical_words() const { return numerical_words_; }
  Solution solution() const { return fastest_.in_seconds(problem_); }

 private:
  Problem problem_;
  WindFrameProblem frame_;
  RootFinding roots_;
  Fastest fastest_;
  int numerical_words_ = 0;
};

}  // namespace trochoid::detail
