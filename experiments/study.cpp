// Section V of the paper: which word wins, which cell is used, and how many words need a root.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "experiments/experiment.hpp"
#include "experiments/sweep.hpp"
#include "harness/core/text.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

constexpr std::array paper_words{25.8, 24.88, 24.6, 24.68};
constexpr std::array paper_cells{5.26, 5.48, 5.46, 4.96, 5.51, 5.40, 5.44, 5.30,
                                 5.99, 5.37, 5.78, 5.72, 5.54, 5.79, 5.16, 5.32};
constexpr double paper_table_use = 91.73;

struct StudyCounts {
  Counters<4> words;
  Counters<16> cells;
  std::uint64_t far_at_start;
  std::uint64_t problems;

  std::uint64_t using_table() const {
    return std::accumulate(cells.begin(), cells.end(), std::uint64_t{0});
  }

  StudyCounts& operator+=(const StudyCounts& other) {
    words += other.words;
    cells += other.cells;
    far_at_start += other.far_at_start;
    problems += other.problems;
    return *this;
  }
};

StudyCounts count_study(std::string_view reading, std::uint64_t seed, std::uint64_t total) {
  const Sampler& sampler = find_sampler(reading);
  return sweep<StudyCounts>(
      fmt::format("study, {}", reading), total, [&](StudyCounts& counts, std::uint64_t i) {
        const Problem problem = sampler.draw(seed, i);
        Word best = solve_direct(problem).path.word;
        if (turns(best)[1] != 0) best = solve_techy(problem, bracketed_roots).path.word;
        ++counts.words[static_cast<std::size_t>(best)];
        if (const auto cell = find_cell(problem))
          ++counts.cells[4 * cell->start_quadrant + cell->goal_quadrant - 5];
        const double distance =
            std::hypot(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y);
        counts.far_at_start += distance > 4 * problem.radius ? 1 : 0;
        ++counts.problems;
      });
}

Estimate papers_share(double per_cent) {
  return proportion(std::llround(per_cent / 100 * paper_study_size), paper_study_size, 100);
}

// Only the shares among the entries are tested, so that a wrong total is a claim of its own.
Claim distribution_claim(std::string id, std::string_view reading, std::string statement,
                         std::span<const double> paper, std::span<const std::uint64_t> counts) {
  std::vector<double> paper_counts;
  for (const double per_cent : paper) paper_counts.push_back(per_cent / 100 * paper_study_size);
  const std::vector<double> shares(counts.begin(), counts.end());
  const double p_value = chi_squared_p_value(paper_counts, shares);

  const double paper_total = std::accumulate(paper.begin(), paper.end(), 0.0);
  const std::uint64_t total = std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
  const auto ours = [&](std::size_t i) { return proportion(counts[i], total, paper_total); };
  std::size_t worst = 0;
  for (std::size_t i = 1; i < paper.size(); ++i) {
    if (std::abs(paper[i] - ours(i).value) > std::abs(paper[worst] - ours(worst).value)) worst = i;
  }
  return {
      std::move(id),
      reading,
      std::move(statement),
      "%",
      paper[worst],
      ours(worst),
      fits(p_value),
      fmt::format("Pearson's test gives p = {:.2g}, with our shares scaled to the paper's total.",
                  p_value),
      p_value};
}

// Problems without a cell try all four words.
Estimate numerical_words(const StudyCounts& counts, const DecisionTable& table,
                         bool table_users_only) {
  std::array<double, 3> problems_with{};
  for (std::size_t i = 0; i < all_cells.size(); ++i) {
    const WordSet words = table[all_cells[i]];
    problems_with[(words.contains(Word::LSR) ? 1 : 0) + (words.contains(Word::RSL) ? 1 : 0)] +=
        static_cast<double>(counts.cells[i]);
  }
  if (!table_users_only)
    problems_with[2] += static_cast<double>(counts.problems - counts.using_table());
  const double size = problems_with[0] + problems_with[1] + problems_with[2];
  const double mean = (problems_with[1] + 2 * problems_with[2]) / size;
  const double variance =
      ((problems_with[1] + 4 * problems_with[2]) / size - mean * mean) * size / (size - 1);
  return {mean, mean_interval({mean, variance, size})};
}

void add_word_claims(Findings& findings, std::string_view reading, const StudyCounts& counts) {
  DecisionTable no_table;
  for (const Cell cell : all_cells) no_table[cell] = four_words;
  const Estimate baseline = numerical_words(counts, no_table, false);
  findings.claims.push_back({"numerical_words_baseline", reading,
                             "The baseline solves 2 words numerically", "words", 2, baseline,
                             close_to(2, baseline)});

  const auto add = [&](std::string_view label, const DecisionTable& table, double paper) {
    const Estimate all = numerical_words(counts, table, false);
    findings.claims.push_back(
        {fmt::format("numerical_words_{}", label), reading,
         fmt::format("The {} table leaves {} to solve numerically", label, paper), "words", paper,
         all, close_to(paper, all),
         fmt::format("Problems that use the table average {:.3f}. The others, which the paper's "
                     "figure leaves out, need 2.",
                     numerical_words(counts, table, true).value)});
  };
  add("original", shkel_table(), 1);
  add("corrected", corrected_table(), 1.25);
}

void add_study_claims(Findings& findings, std::string_view reading, const StudyCounts& counts) {
  const Estimate use = proportion(counts.using_table(), counts.problems, 100);
  const double paper_sum = std::accumulate(paper_cells.begin(), paper_cells.end(), 0.0);
  findings.claims.push_back(
      {"table_use", reading, "91.73% of problems pass the 4R check", "%", paper_table_use, use,
       intervals_overlap(papers_share(paper_table_use), use),
       fmt::format(
           "That is on every segment that Algorithm 1 checks. At the start alone it is {:.1f}%.",
           proportion(counts.far_at_start, counts.problems, 100).value)});
  findings.claims.push_back(distribution_claim("table_2", reading,
                                               "Table II fits ours (its farthest entry is shown)",
                                               paper_words, counts.words));
  findings.claims.push_back(distribution_claim("table_3", reading,
                                               "Table III's shape fits ours (its farthest entry)",
                                               paper_cells, counts.cells));
  findings.claims.push_back({"table_3_total", reading, "Table III's cells sum to 87.48%", "%",
                             paper_sum, use, intervals_overlap(papers_share(paper_sum), use),
                             "The cells should sum to the share that uses the table, which the "
                             "paper itself puts at 91.73%. We found no cause for the gap."});
  add_word_claims(findings, reading, counts);
}

// The study at the paper's size, and the large one that pins the true shares down.
using StudyRuns = std::array<std::array<StudyCounts, 2>, readings.size()>;

template <class CountOf>
std::vector<std::string> share_row(std::string label, std::string paper, const StudyRuns& runs,
                                   const CountOf& count_of) {
  std::vector<std::string> row{std::move(label), std::move(paper)};
  for (const auto& sizes : runs) {
    for (const StudyCounts& counts : sizes)
      row.push_back(
          fmt::format("{:.2f}", proportion(count_of(counts), counts.problems, 100).value));
  }
  return row;
}

TextTable share_header(std::string first, const StudyRuns& runs) {
  TextTable table{{std::move(first), "paper"}};
  for (std::size_t r = 0; r < readings.size(); ++r) {
    for (const StudyCounts& counts : runs[r])
      table[0].push_back(fmt::format("{} n={}", readings[r], counts.problems));
  }
  return table;
}

}  // namespace

Findings run_study(const RunPlan& plan) {
  Findings findings{"The Monte Carlo study"};
  StudyRuns runs{};
  for (std::size_t r = 0; r < readings.size(); ++r) {
    runs[r] = {count_study(readings[r], plan.seed, paper_study_size),
               count_study(readings[r], plan.seed, plan.large_problems())};
    add_study_claims(findings, readings[r], runs[r][1]);
  }

  TextTable words = share_header("word", runs);
  for (std::size_t i = 0; i < four_words.size(); ++i) {
    words.push_back(share_row(std::string(name(four_words[i])),
                              fmt::format("{:.2f}", paper_words[i]), runs,
                              [&](const StudyCounts& c) { return c.words[i]; }));
  }
  TextTable cells = share_header("cell", runs);
  for (std::size_t i = 0; i < all_cells.size(); ++i) {
    cells.push_back(share_row(name(all_cells[i]), fmt::format("{:.2f}", paper_cells[i]), runs,
                              [&](const StudyCounts& c) { return c.cells[i]; }));
  }
  TextTable use = share_header("condition", runs);
  use.push_back(share_row("Algorithm 1 uses its table", fmt::format("{}", paper_table_use), runs,
                          [](const StudyCounts& c) { return c.using_table(); }));
  use.push_back(share_row("beyond 4R at the start", "", runs,
                          [](const StudyCounts& c) { return c.far_at_start; }));

  findings.paragraphs = {
      fmt::format("Each share is given for 10,000 problems, as in the paper, and for {}. Verdicts "
                  "use the larger run, and allow for the paper's own sampling error.",
                  with_commas(plan.large_problems()))};
  findings.tables = {
      {"table2", "Table II: the best of the four words, in per cent", words, true},
      {"table3", "Table III: the cell used, in per cent of all problems", cells, true},
      {"table_use", "Problems that pass the 4R check, in per cent", use, true}};
  findings.figures = {{"shares",
                       "Tables II and III beside ours. The whiskers are the 95% sampling error of "
                       "the paper's 10,000 problems.",
                       {{"shares_words.csv", as_csv(words)}, {"shares_cells.csv", as_csv(cells)}}}};
  return findings;
}

}  // namespace trochoid::detail
