#include "harness/files/problem_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <utility>

#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"

namespace trochoid::detail {
namespace {

constexpr double unread = std::numeric_limits<double>::quiet_NaN();

bool is_known_heading(std::string_view heading) {
  const auto term = parse_heading(heading);
  const std::string name = plain_name(heading);
  return (term && !term->doubtful) || name == "id" || name == "word" || name == "status";
}

std::string_view cell_of(const CsvRow& row, std::optional<std::size_t> column) {
  return column && *column < row.cells.size() ? row.cells[*column] : "";
}

}  // namespace

ProblemReader::ProblemReader(File file, Conventions conventions, Kind kind)
    : csv_(std::move(file), is_known_heading), id_(find_column(csv_, "id")) {
  numbers_ = number_columns(csv_, find_unit_row(), conventions,
                            kind == Kind::problems ? Term::bank_angle : Term::time);
  for (const NumberColumn& column : numbers_) given_.set(column.term, 0);
  const auto require = [&](bool present, std::string_view names) {
    if (present) return;
    throw std::runtime_error(
        fmt::format("{}: missing {}; {}", csv_.header_place(), names, csv_.found_columns()));
  };
  missing_ = missing_terms(given_);
  require(has_problems() || kind == Kind::answers, missing_);
  if (kind != Kind::problems) {
    status_ = find_column(csv_, "status");
    word_ = find_column(csv_, "word");
    const bool durations = given_.has(Term::t1) || given_.has(Term::t2) || given_.has(Term::t3);
    const bool paths =
        word_ && given_.has(Term::t1) && given_.has(Term::t2) && given_.has(Term::t3);
    require(paths || !durations, "part of a path, which is word, t1, t2 and t3");
    require(paths || given_.has(Term::time), "time (or word, t1, t2 and t3)");
    if (!paths) word_.reset();
  }
  find_decimal_marks();
}

// Data loggers put units on a line of their own. Taking it for a bad row would ignore them.
std::vector<std::string> ProblemReader::find_unit_row() {
  std::vector<std::string> units;
  bool first = true;
  csv_.for_each_row(csv_.first_chunk(), [&](const CsvRow& row) {
    if (!std::exchange(first, false)) return;
    bool any_unit = false;
    for (std::size_t i = 0; i < std::min(row.cells.size(), csv_.header().size()); ++i) {
      if (!parse_heading(csv_.header()[i])) continue;
      if (parse_number(row.cells[i], {true, true}).kind == NumberKind::number) return;
      std::string bare = as_utf8(row.cells[i]);
      std::erase_if(bare, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
      any_unit = any_unit || is_unit(bare);
    }
    if (!any_unit) return;
    unit_line_ = row.line;
    std::transform(row.cells.begin(), row.cells.end(), std::back_inserter(units), as_utf8);
  });
  return units;
}

void ProblemReader::find_decimal_marks() {
  constexpr int enough_evidence = 1000;
  int points = 0;
  int commas = 0;
  csv_.for_each_row(csv_.first_chunk(), [&](const CsvRow& row) {
    if (points + commas >= enough_evidence || check_width(row)) return;
    for (const NumberColumn& column : numbers_) {
      if (const auto mark = evident_decimal_mark(row.cells[column.index]))
        ++(*mark == '.' ? points : commas);
    }
  });
  // Without evidence, semicolons speak for decimal commas, and other delimiters for points.
  if (points + commas == 0) ++(csv_.delimiter() == ';' ? commas : points);
  marks_ = {commas == 0, points == 0};
}

// A cell too many or too few shifts every number after it, so such a row is never read.
std::optional<RowFault> ProblemReader::check_width(const CsvRow& row) const {
  const std::size_t width = csv_.header().size();
  std::size_t filled = row.cells.size();
  while (filled > width && trim(row.cells[filled - 1]).empty()) --filled;
  if (filled == width) return std::nullopt;
  const std::string hint =
      filled < width
          ? fmt::format("it ends before column {}", in_quotes(csv_.header()[filled]))
          : fmt::format(
                "{} is left over (is there a decimal comma, or a delimiter in unquoted text?)",
                in_quotes(as_utf8(row.cells[filled - 1])));
  return RowFault{"malformed_row", fmt::format("{}: the row has {} cells and the header {}; {}",
                                               csv_.place(row.line), filled, width, hint)};
}

std::optional<RowFault> ProblemReader::read_number(const CsvRow& row, const NumberColumn& column,
                                                   Terms& terms) const {
  const auto [kind, value] = parse_number(row.cells[column.index], marks_);
  terms.set(column.term, kind == NumberKind::number ? value * column.scale : unread);
  switch (kind) {
    case NumberKind::number:
      return std::nullopt;
    case NumberKind::missing:
      return RowFault{"missing_value", csv_.complaint(row, column.index, "a number is missing")};
    case NumberKind::ambiguous:
      return RowFault{"ambiguous_number",
                      csv_.complaint(row, column.index,
                                     "ambiguous: the mark could be decimal or separate thousands; "
                                     "write it without grouping, or add a digit")};
    case NumberKind::malformed:
      break;
  }
  return RowFault{"malformed_number", csv_.complaint(row, column.index, "this is not a number")};
}

ProblemRow ProblemReader::read_problem(const CsvRow& row) const {
  ProblemRow result{
      as_utf8(without_formula_guard(cell_of(row, id_))), row.line, {}, check_width(row)};
  if (!result.id.empty() && !is_utf8(cell_of(row, id_))) guessed_encoding_ = true;
  const bool aligned = !result.fault;
  Terms terms;
  for (const NumberColumn& column : numbers_) {
    if (column.term >= Term::t1) continue;
    if (!aligned) {
      terms.set(column.term, unread);
    } else if (auto fault = read_number(row, column, terms); fault && !result.fault) {
      result.fault = std::move(fault);
    }
  }
  if (!has_problems()) return result;
  const StatedProblem stated = resolve(terms);
  result.problem = stated.problem;
  if (stated.fault && !result.fault) {
    const auto blamed = std::find_if(numbers_.begin(), numbers_.end(), [&](const NumberColumn& c) {
      return c.term == stated.fault->term;
    });
    result.fault = {stated.fault->status, csv_.complaint(row, blamed->index, stated.fault->reason)};
  }
  return result;
}

Answer ProblemReader::read_answer(const CsvRow& row) const {
  const auto unreadable = [](std::string error) { return Answer{{}, {}, {}, std::move(error)}; };
  if (const auto fault = check_width(row)) return unreadable(fault->message);
  const std::string status = as_utf8(trim(cell_of(row, status_)));
  if (!status.empty() && to_lower(status) != "ok") return {status, {}, {}, {}};

  // A row may leave out either its path or its time.
  const bool has_path = !trim(cell_of(row, word_)).empty() || !given_.has(Term::time);
  Terms terms;
  for (const NumberColumn& column : numbers_) {
    const bool is_time = column.term == Term::time;
    if (column.term < Term::t1 || (is_time == has_path && trim(row.cells[column.index]).empty()))
      continue;
    if (const auto fault = read_number(row, column, terms)) return unreadable(fault->message);
    if (!std::isfinite(terms[column.term]))
      return unreadable(csv_.complaint(row, column.index, describe(Status::not_finite)));
  }
  Answer answer;
  if (terms.has(Term::time)) answer.time = terms[Term::time];
  if (!has_path && !terms.has(Term::t1)) return answer;
  const auto word = parse_word(trim(cell_of(row, word_)));
  if (!word)
    return unreadable(csv_.complaint(row, *word_, "a word is one of " + to_string(all_words)));
  answer.path = Path{*word, {terms[Term::t1], terms[Term::t2], terms[Term::t3]}};
  return answer;
}

std::optional<std::string> ProblemReader::encoding_warning() const {
  if (!guessed_encoding_) return std::nullopt;
  return fmt::format(
      "warning: {} has ids that are not UTF-8, and they were read as Windows-1252; if they look "
      "wrong, save it as UTF-8",
      csv_.name());
}

std::vector<ProblemRow> ProblemReader::problems(const Chunk& chunk) const {
  std::vector<ProblemRow> rows;

  csv_.for_each_row(chunk, [&](const CsvRow& row) {
    if (row.line != unit_line_) rows.push_back(read_problem(row));
  });
  return rows;
}

std::vector<SolutionRow> ProblemReader::solutions(const Chunk& chunk) const {
  std::vector<SolutionRow> rows;
  csv_.for_each_row(chunk, [&](const CsvRow& row) {
    if (row.line != unit_line_) rows.push_back({read_problem(row), read_answer(row)});
  });
  return rows;
}

std::vector<ProblemRow> read_problems(File file, Conventions conventions) {
  ProblemReader reader(std::move(file), conventions);
  std::vector<ProblemRow> rows;
  while (const auto chunk = reader.next_chunk()) {
    for (ProblemRow& row : reader.problems(*chunk)) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace trochoid::detail
