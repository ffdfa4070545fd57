#include "solvers/paper/four_words.hpp"

#include "solvers/angles.hpp"
#include "solvers/paper/word_search.hpp"

namespace trochoid::detail {

FourWords::FourWords(const Problem& problem, RootFinding roots)
    : problem_(problem), frame_(to_wind_frame(problem)), roots_(roots) {}

void FourWords::solve(WordSet words) {
  // The closed forms go first, because their time bounds the brackets of the others.
  solve_in_closed_form(words);
  for (const Word word : {Word::LSR, Word::RSL}) {
    if (words.contains(word)) solve_numerically(word);
  }
}

void FourWords::solve_in_closed_form(WordSet words) {
  for (const Word word : {Word::LSL, Word::RSR, Word::LSR, Word::RSL}) {
    if (!words.contains(word)) continue;
    const WordSearch search(frame_, word, Slack(problem_), fastest_);
    const bool same_turns = turns(word)[0] == turns(word)[2];
    // Rounding can push a vanishing arc below zero, so the paths without one are tried outright.
    const double right_turn = wrap_turn(-search.left_turn);
    search.propose(search.left_turn, 0);
    search.propose(0, same_turns ? search.left_turn : right_turn);
    if (same_turns) solve_same_turns(search);
  }
}

void FourWords::solve_numerically(Word word) {
  ++numerical_words_;
  const WordSearch search(frame_, word, Slack(problem_), fastest_);
  switch (roots_.method) {
    case RootFinding::Method::newton:
      return solve_by_newton(search, roots_.starts);
    case RootFinding::Method::bracketed:
      return solve_by_brackets(search);
    case RootFinding::Method::chebyshev:
      return solve_by_chebyshev(search);
  }
}

}  // namespace trochoid::detail
