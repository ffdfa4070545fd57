#include "trochoid/paper.hpp"

#include "solvers/paper/four_words.hpp"
#include "trochoid/classify.hpp"

namespace trochoid {

Solution solve_words(const Problem& problem, WordSet words, RootFinding roots) {
  if (const Status status = validate(problem); status != Status::ok) return {status, {}};
  detail::FourWords search(problem, roots);
  search.solve(words);
  return search.solution();
}

Solution solve_techy(const Problem& problem, RootFinding roots) {
  return solve_words(problem, four_words, roots);
}

Solution solve_with_table(const Problem& problem, const DecisionTable& table, RootFinding roots) {
  const std::optional<Cell> cell = find_cell_under(problem, table.long_path());
  return solve_words(problem, cell ? table[*cell] : four_words, roots);
}

}  // namespace trochoid
