// Section V of the paper: which word wins, which cell is used, and how many words need a root.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "experiments/experiment.hpp"
#include "experiments/sweep.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/text/text.hpp"
#include "solvers/paper/switched.hpp"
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
  /// Solved numerically by `switched`, in the problems that use the table.
  std::uint64_t switched_words;
  std::uint64_t problems;

  std::uint64_t using_table() const {
    return std::accumulate(cells.begin(), cells.end(), std::uint64_t{0});
  }

  StudyCounts& operator+=(const StudyCounts& other) {
    words += other.words;
    cells += other.cells;
    far_at_start += other.far_at_start;
    switched_words += other.switched_words;
    problems += other.problems;
    return *this;
  }
};

StudyCounts count_study(std::string_view reading, std::uint64_t seed, std::uint64_t total) {
  const Sampler& sampler = find_sampler(reading);
  return sweep<StudyCounts>(
      fmt::format("study, {}", reading), total, [&](StudyCounts& counts, std::uint64_t i) {
        const Problem problem = sampler.draw(seed, i);
        const Word best = best_of_four(problem).word;
        ++counts.words[static_cast<std::size_t>(best)];
        if (const auto cell = find_cell(problem)) {
          ++counts.cells[4 * cell->start_quadrant + cell->goal_quadrant - 5];
          counts.switched_words += switched_search(problem, bracketed_roots).numerical_words();
        }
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

// LSR and RSL need a root. LSL and RSR have a closed form.
int numerical_words(WordSet words) {
  return (words.contains(Word::LSR) ? 1 : 0) + (words.contains(Word::RSL) ? 1 : 0);
}

// The paper's figures count each cell once, whatever its share of the problems.
void add_word_claims(Findings& findings) {
  const auto add = [&](std::string_view label, std::string_view subject, const DecisionTable& table,
                       double paper) {
    double mean = 0;
    for (const Cell cell : all_cells) mean += numerical_words(table[cell]) / 16.0;
    findings.claims.push_back(
        {fmt::format("numerical_words_{}", label), "",
         fmt::format("{} needs roots for {} of 4 words", subject, paper), "words", paper,
         exactly(mean), holds_if(mean == paper, "the average over the 16 cells is the paper's")});
  };
  DecisionTable no_table;
  for (const Cell cell : all_cells) no_table[cell] = four_words;
  add("baseline", "The baseline", no_table, 2);
  add("original", "The original table", shkel_table(), 1);
  add("corrected", "The corrected table", corrected_table(), 1.25);
  findings.claims.back().topic = "words that need roots";
}

// Over the problems that use the table, and over all. The others try all four words.
void add_word_counts(Table& table, std::string_view reading, const StudyCounts& counts) {
  const auto near = static_cast<double>(counts.problems - counts.using_table());
  const auto add = [&](std::string_view solver, double words) {
    table.push_back({reading, solver,
                     decimals(words / static_cast<double>(counts.using_table()), 3),
                     decimals((words + 2 * near) / static_cast<double>(counts.problems), 3)});
  };
  for (const bool original : {true, false}) {
    const DecisionTable& words = original ? shkel_table() : corrected_table();
    double sum = 0;
    for (std::size_t i = 0; i < all_cells.size(); ++i)
      sum += static_cast<double>(counts.cells[i]) * numerical_words(words[all_cells[i]]);
    add(original ? "shkel" : "corrected", sum);
  }
  add("switched", static_cast<double>(counts.switched_words));
}

void add_study_claims(Findings& findings, std::string_view reading, const StudyCounts& counts) {
  const Estimate use = proportion(counts.using_table(), counts.problems, 100);
  const double paper_sum = std::accumulate(paper_cells.begin(), paper_cells.end(), 0.0);
  findings.claims.push_back(
      {"table_use",
       reading,
       "91.73% of problems stay beyond 4R, and use the table",
       "%",
       paper_table_use,
       use,
       intervals_overlap(papers_share(paper_table_use), use),
       fmt::format(
           "That is on every segment that Algorithm 1 checks. At the start alone it is {:.1f}%.",
           proportion(counts.far_at_start, counts.problems, 100).value),
       {},
       "problems beyond 4R"});
  findings.claims.push_back(
      distribution_claim("table_2", reading, "Table II's shares of the four words (farthest entry)",
                         paper_words, counts.words));
  findings.claims.push_back(
      distribution_claim("table_3", reading, "Table III's shares of the 16 cells (farthest entry)",
                         paper_cells, counts.cells));
  findings.claims.push_back({"table_3_total",
                             reading,
                             "Table III's cells sum to 87.48%",
                             "%",
                             paper_sum,
                             use,
                             intervals_overlap(papers_share(paper_sum), use),
                             "The cells should sum to the share that uses the table, which the "
                             "paper itself puts at 91.73%. We found no cause for the gap.",
                             {},
                             "the sum of Table III"});
}

// The study at the paper's size, and the large one that pins the true shares down.
using StudyRuns = std::array<std::array<StudyCounts, 2>, readings.size()>;

template <class CountOf>
Row share_row(Entry label, Entry paper, const StudyRuns& runs, const CountOf& count_of) {
  Row row{std::move(label), std::move(paper)};
  for (const auto& sizes : runs) {
    for (const StudyCounts& counts : sizes)
      row.push_back(decimals(proportion(count_of(counts), counts.problems, 100).value, 2));
  }
  return row;
}

Table share_header(const std::string& first, const StudyRuns& runs) {
  Table table{{first, "paper"}};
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
  Table rooted{{"sampler", "solver", "where the table is used", "over all problems"}};
  for (std::size_t r = 0; r < readings.size(); ++r) {
    runs[r] = {count_study(readings[r], plan.seed, paper_study_size),
               count_study(readings[r], plan.seed, plan.large_problems())};
    add_study_claims(findings, readings[r], runs[r][1]);
    add_word_counts(rooted, readings[r], runs[r][1]);
  }
  add_word_claims(findings);

  Table words = share_header("word", runs);
  for (std::size_t i = 0; i < four_words.size(); ++i) {
    words.push_back(share_row(name(four_words[i]), decimals(paper_words[i], 2), runs,
                              [&](const StudyCounts& c) { return c.words[i]; }));
  }
  Table cells = share_header("cell", runs);
  for (std::size_t i = 0; i < all_cells.size(); ++i) {
    cells.push_back(share_row(name(all_cells[i]), decimals(paper_cells[i], 2), runs,
                              [&](const StudyCounts& c) { return c.cells[i]; }));
  }
  Table use = share_header("condition", runs);
  use.push_back(share_row("Algorithm 1 uses its table", Number{paper_table_use}, runs,
                          [](const StudyCounts& c) { return c.using_table(); }));
  use.push_back(share_row("beyond 4R at the start", "", runs,
                          [](const StudyCounts& c) { return c.far_at_start; }));

  findings.paragraphs = {
      fmt::format("Each share is given for 10,000 problems, as in the paper, and for {}. Verdicts "
                  "use the larger run, and allow for the paper's own sampling error.",
                  with_commas(plan.large_problems())),
      "LSR and RSL need a numerical root, which is most of the cost. The paper's 1 and 1.25 such "
      "words are averages over the table's cells. A problem whose goal comes within 4R cannot use "
      "the table and needs both, so the average over all problems is higher."};
  findings.tables = {
      {"table2", "Table II: the best of the four words, in per cent", words},
      {"table3", "Table III: the cell used, in per cent of all problems", cells},
      {"table_use", "Problems whose goal stays beyond 4R, in per cent", use},
      {"numerical_words", "Words solved numerically for one problem, on average", rooted}};
  findings.figures = {{"shares",
                       "Tables II and III beside ours. The whiskers are the 95% sampling error of "
                       "the paper's 10,000 problems.",
                       {{"shares_words.csv", as_csv(words)}, {"shares_cells.csv", as_csv(cells)}}}};
  return findings;
}

}  // namespace trochoid::detail
