// Answers the output of `trochoid sample` with the library alone: a word and three durations a
// line.
#include <algorithm>
#include <charconv>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "trochoid/trochoid.hpp"

namespace {

trochoid::Problem problem_in(const std::string& row) {
  trochoid::Problem problem;
  const char* const end = row.data() + row.size();
  const char* comma = std::find(row.data(), end, ',');
  for (double* number : {&problem.start.x, &problem.start.y, &problem.start.heading,
                         &problem.goal.x, &problem.goal.y, &problem.goal.heading, &problem.wind.x,
                         &problem.wind.y, &problem.airspeed, &problem.radius}) {
    const auto [next, error] = std::from_chars(std::min(comma + 1, end), end, *number);
    if (error != std::errc()) throw std::invalid_argument("not a sampled problem: " + row);
    comma = next;
  }
  return problem;
}

void print(const trochoid::Path& path) {
  std::cout << name(path.word);
  for (const double duration : path.durations) {
    std::array<char, 32> text{','};
    std::cout << std::string_view(text.data(), std::to_chars(&text[1], &text.back(), duration).ptr);
  }
  std::cout << '\n';
}

void answer(const trochoid::Solver& solver) {
  std::vector<trochoid::Problem> problems;
  std::string row;
  std::getline(std::cin, row);
  while (std::getline(std::cin, row)) problems.push_back(problem_in(row));

  std::vector<trochoid::Solution> solutions(problems.size());
  solve_all(solver, problems, solutions);
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (solver.solve_batch && solver.solve(problems[i]).path != solutions[i].path)
      throw std::logic_error("alone, problem " + std::to_string(i) + " gets another answer");
    print(solutions[i].path);
  }
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 2) throw std::invalid_argument("usage: solve_samples SOLVER < problems.csv");
  std::ios::sync_with_stdio(false);
  answer(trochoid::find_solver(arguments[1], trochoid::bracketed_roots));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
