#include "trochoid/paper.hpp"

#include "solvers/angles.hpp"
#include "solvers/paper/word_search.hpp"
#include "trochoid/classify.hpp"

namespace trochoid {

Solution solve_words(const Problem& problem, WordSet words, RootFinding roots) {
  if (const Status status = validate(problem); status != Status::ok) return {status, {}};
  const WindFrameProblem frame = to_wind_frame(problem);
  detail::Fastest fastest;
  // The closed forms go first, because their time bounds the brackets of the others.
  for (const Word word : {Word::LSL, Word::RSR, Word::LSR, Word::RSL}) {
    if (!words.contains(word)) continue;
    const detail::WordSearch search(frame, word, detail::Slack(problem), fastest);
    const bool same_turns = turns(word)[0] == turns(word)[2];

    // Rounding can push a vanishing arc below zero, so the paths without one are tried outright.
    const double right_turn = detail::wrap_turn(-search.left_turn);
    search.propose(search.left_turn, 0);
    search.propose(0, same_turns ? search.left_turn : right_turn);

    if (same_turns) {
      detail::solve_same_turns(search);
    } else if (roots.method == RootFinding::Method::newton) {
      detail::solve_by_newton(search, roots.starts);
    } else {
      detail::solve_by_brackets(search);
    }
  }
  return fastest.in_seconds(problem);
}

Solution solve_techy(const Problem& problem, RootFinding roots) {
  return solve_words(problem, four_words, roots);
}

Solution solve_with_table(const Problem& problem, const DecisionTable& table, RootFinding roots) {
  const std::optional<Cell> cell = find_cell(problem);
  return solve_words(problem, cell ? table[*cell] : four_words, roots);
}

}  // namespace trochoid
