#include "harness/files/problem_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "harness/csv/csv_writer.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

std::string_view cell_of(const CsvRow& row, std::optional<std::size_t> column) {
  return column && *column < row.cells.size() ? row.cells[*column] : "";
}

bool is_left_out(std::string_view cell) { return parse_number(cell).kind == NumberKind::missing; }

}  // namespace

ProblemColumns ProblemColumns::of(const Terms& terms) {
  ProblemColumns columns{.altitude = terms.has(Term::z0) || terms.has(Term::z1)};
  for (const FurtherTerm& row : further_terms)
    columns.further[index_of(row)] = terms.has(term_of(row));
  return columns;
}

ProblemColumns ProblemColumns::of(const Request& request) {
  const Problem& problem = request.problem;
  ProblemColumns columns{.altitude = problem.start_altitude != 0 || problem.goal_altitude != 0};
  for (const FurtherTerm& row : further_terms)
    columns.further[index_of(row)] = row.of(request).has_value();
  return columns;
}

ProblemColumns& ProblemColumns::operator|=(const ProblemColumns& other) {
  id |= other.id;
  altitude |= other.altitude;
  long_words |= other.long_words;
  for (std::size_t i = 0; i < further.size(); ++i) further[i] |= other.further[i];
  return *this;
}

bool ProblemColumns::is_timed() const {
  return std::ranges::any_of(
      further_terms, [&](const FurtherTerm& row) { return has(row) && row.delay != nullptr; });
}

ProblemReader::ProblemReader(File file, const ReadOptions& options, Kind kind)
    : file_(std::move(file), options, Vocabulary::problems,
            kind == Kind::problems ? last_request_term : Term::ground_length),
      flags_(options.flags),
      scope_(options.scope),
      given_(flags_.terms),
      id_(file_.columns().find("id")) {
  for (const NumberColumn& column : file_.numbers()) given_.set(column.term, 0);
  if (kind != Kind::answers) {
    if (const std::string missing = missing_terms(given_); !missing.empty())
      file_.refuse_missing(missing);
    if (!given_.has_any(is_wind)) refuse_possible_wind();
    has_problems_ = true;
  }
  if (kind != Kind::problems) find_answers(kind);
  // So that a flag which contradicts the file is refused before anything is written.
  if (!flags_.sources.empty()) records(csv().first_chunk());
}

void ProblemReader::find_answers(Kind kind) {
  const auto has = [&](Term term) { return given_.has(term); };
  // Only a label, so a file may have several.
  if (const auto label = std::ranges::find(csv().header(), "solver"); label != csv().header().end())
    solver_ = static_cast<std::size_t>(label - csv().header().begin());
  status_ = file_.columns().find("status");
  word_ = file_.columns().find("word");
  const bool paths = word_ && has(Term::t1) && has(Term::t2) && has(Term::t3);
  if (!paths && (has(Term::t1) || has(Term::t2) || has(Term::t3)))
    file_.refuse_missing("part of a path, which is word, t1, t2 and t3");
  has_answers_ = paths || has(Term::time) || has(Term::length) || has(Term::ground_length);
  if (!has_answers_ && kind != Kind::either)
    file_.refuse_missing("time (or word, t1, t2 and t3, or length, or ground_length)");
  if (!paths) word_.reset();
}

// Still air in place of a wind that went unseen would give a wrong answer that looks right.
void ProblemReader::refuse_possible_wind() const {
  const std::vector<std::string>& header = csv().header();
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (file_.columns().is_familiar(i)) continue;
    const std::string name = plain_name(header[i]);
    bool could_be =
        name.find("wind") != std::string::npos || name.find("gust") != std::string::npos;
    bool any_text = false;
    file_.for_each_row(csv().first_chunk(), [&](const CsvRow& row) {
      const std::string_view cell = trim(cell_of(row, i));
      could_be = could_be || std::ranges::any_of(cell.substr(0, 2), is_digit);
      any_text = any_text || !is_left_out(cell);
    });
    if (!could_be && (any_text || csv().is_short())) continue;
    throw std::runtime_error(
        fmt::format("{}: there is no wind_x and wind_y, and column {} could be the wind. If it is, "
                    "name it with --columns wind_x=THEIRS,wind_y=THEIRS (or wind_speed with "
                    "wind_to or wind_from). For still air, give --wind 0,0",
                    csv().header_place(), in_quotes(header[i])));
  }
}

ProblemColumns ProblemReader::columns() const {
  ProblemColumns columns = ProblemColumns::of(given_);
  columns.id = id_.has_value();
  columns.long_words = given_.has(duration_term(3));
  return columns;
}

void ProblemReader::add_flags(const CsvRow& row, Terms& terms) const {
  for (const auto& [term, source] : flags_.sources) {
    const bool final_direction = term == Term::psi1 || term == Term::course1;
    if (!terms.has(term)) {
      terms.set(term, flags_.terms[term]);
      if (final_direction) terms.free_heading = flags_.terms.free_heading;
    } else if ((std::isfinite(terms[term]) && !agree(term, terms[term], flags_.terms[term])) ||
               (final_direction && terms.free_heading != flags_.terms.free_heading)) {
      throw std::runtime_error(
          csv().complaint(row, file_.column_of(term)->index, "it contradicts " + source));
    }
  }
}

RowFault ProblemReader::place_fault(const CsvRow& row, const TermFault& fault) const {
  const NumberColumn* column = file_.column_of(fault.term);
  const auto flag = flags_.sources.find(fault.term);
  const bool by_flag = flag != flags_.sources.end();
  std::string message =
      by_flag || column == nullptr
          ? fmt::format("{}, {}: {}", csv().place(row.line),
                        by_flag ? flag->second : name_of(fault.term), fault.reason)
          : csv().complaint(row, column->index, fault.reason);
  if (fault.rival && by_flag) throw std::runtime_error(message);
  if (fault.rival && flags_.sources.contains(*fault.rival))
    throw std::runtime_error(fmt::format("{} (from {})", message, flags_.sources.at(*fault.rival)));
  return {fault.status, std::move(message)};
}

void ProblemReader::read_request(const CsvRow& row, Record& record) const {
  record.fault = file_.check_width(row);
  const bool aligned = !record.fault;
  Terms terms;
  for (const NumberColumn& column : file_.numbers()) {
    if (column.term >= Term::t1) continue;
    if (!aligned) {
      terms.set(column.term, std::numeric_limits<double>::quiet_NaN());
    } else if (!is_optional(column.term) || !is_left_out(row.cells[column.index])) {
      auto fault = file_.read(row, column, terms);
      if (!record.fault) record.fault = std::move(fault);
    }
  }
  if (aligned) add_flags(row, terms);
  const StatedRequest stated = resolve(terms, scope_);
  record.request = stated.request;
  if (stated.fault && !record.fault) record.fault = place_fault(row, *stated.fault);
}

// Returns why they cannot be read, if so.
std::optional<std::string> ProblemReader::read_segments(const CsvRow& row,
                                                        Segments& segments) const {
  const std::size_t word_column = word_.value_or(0);
  const std::string word = to_lower(trim(row.cells[word_column]));
  if (scope_ == Scope::paper && !parse_word(word))
    return csv().complaint(row, word_column, "a word is one of " + to_string(all_words));
  if (word.empty() || word.size() > Trajectory::max_segments ||
      word.find_first_not_of("rsl") != std::string::npos) {
    return csv().complaint(row, word_column,
                           fmt::format("a word is up to {} of the letters L, S and R, such as {}",
                                       Trajectory::max_segments, to_string(all_words)));
  }
  for (std::size_t i = 0; i < Trajectory::max_segments; ++i) {
    const NumberColumn* column = file_.column_of(duration_term(i));
    if (i >= word.size() && (column == nullptr || is_left_out(row.cells[column->index]))) continue;
    if (column == nullptr)
      return csv().complaint(row, word_column, fmt::format("there is no column t{}", i + 1));
    Terms terms;
    if (const auto fault = file_.read(row, *column, terms)) return fault->message;
    const double seconds = terms[column->term];
    if (!std::isfinite(seconds))
      return csv().complaint(row, column->index, describe(Status::not_finite));
    if (i < word.size()) {
      segments.push_back({static_cast<int>(std::string_view("rsl").find(word[i])) - 1, seconds});
    } else if (seconds != 0) {
      return csv().complaint(row, column->index, "the word has no letter for this duration");
    }
  }
  return std::nullopt;
}

Reply ProblemReader::read_reply(const CsvRow& row) const {
  using enum Reply::Kind;
  const auto cannot_read = [](std::string why) {
    return Reply{.kind = unreadable, .message = std::move(why)};
  };
  if (const auto fault = file_.check_width(row)) return cannot_read(fault->message);
  const std::string status = as_utf8(trim(cell_of(row, status_)));
  if (!status.empty() && to_lower(status) != "ok") return {.kind = refusal, .message = status};

  // A row may leave out either its path or its time.
  const auto is_blank = [&](const NumberColumn* column) {
    return column == nullptr || trim(row.cells[column->index]).empty();
  };
  const bool has_path = word_ && (!trim(cell_of(row, word_)).empty() || !given_.has(Term::time) ||
                                  !is_blank(file_.column_of(Term::t1)));
  Reply reply{path};
  if (has_path) {
    if (auto error = read_segments(row, reply.segments)) return cannot_read(std::move(*error));
    reply.amount = reply.segments.time();
  }
  for (const auto& [term, kind] : {std::pair{Term::time, time},
                                   {Term::length, length},
                                   {Term::ground_length, ground_length}}) {
    const NumberColumn* column = file_.column_of(term);
    if (column == nullptr || (has_path && is_blank(column))) continue;
    Terms terms;
    if (const auto fault = file_.read(row, *column, terms)) return cannot_read(fault->message);
    if (!has_path && terms[term] == std::numeric_limits<double>::infinity())
      return Reply::of(Solution{});
    if (!std::isfinite(terms[term]))
      return cannot_read(csv().complaint(row, column->index, describe(Status::not_finite)));
    if (!has_path) return {kind, terms[term]};
    if (kind == time) reply.amount = terms[term];
    break;
  }
  return reply;
}

std::vector<std::string> ProblemReader::warnings() const {
  std::vector<std::string> warnings;
  if (has_problems_ && !given_.has_any(is_wind))
    warnings.push_back(fmt::format("{} gives no wind, so the air is still", csv().name()));
  for (std::size_t i = 0; has_problems_ && i < csv().header().size(); ++i) {
    const FurtherTerm* term = file_.columns().possible_term(i);
    if (term == nullptr || given_.has(term_of(*term))) continue;
    warnings.push_back(fmt::format(
        "warning: {}: column {} is ignored; if it is {}, name it with --columns {}=THEIRS",
        csv().name(), in_quotes(csv().header()[i]), term->name, term->name));
  }
  if (guessed_encoding_) {
    warnings.push_back(fmt::format(
        "warning: {} has ids that are not UTF-8, and they were read as Windows-1252; if they look "
        "wrong, save it as UTF-8",
        csv().name()));
  }
  return warnings;
}

std::optional<Record> ProblemReader::only_row() const {
  if (!csv().is_short()) return std::nullopt;
  std::size_t rows = 0;
  file_.for_each_row(csv().first_chunk(), [&](const CsvRow&) { ++rows; });
  if (rows != 1) return std::nullopt;
  return records(csv().first_chunk()).front();
}

void ProblemReader::for_each_record(const Chunk& chunk,
                                    const std::function<void(Record&)>& visit) const {
  file_.for_each_row(chunk, [&](const CsvRow& row) {
    Record record{.index = row.line, .id = as_utf8(without_formula_guard(cell_of(row, id_)))};
    if (!record.id.empty() && !is_utf8(cell_of(row, id_))) guessed_encoding_ = true;
    if (has_problems_) read_request(row, record);
    if (has_answers_) record.reply = read_reply(row);
    if (solver_) record.solver = as_utf8(without_formula_guard(cell_of(row, solver_)));
    visit(record);
  });
}

Records ProblemReader::records(const Chunk& chunk) const {
  Records records;
  // Blank lines would otherwise reserve a thousand times their size.
  constexpr std::size_t shortest_row = 20;
  records.reserve(1 + std::min<std::size_t>(std::ranges::count(chunk.text, '\n'),
                                            chunk.text.size() / shortest_row));
  for_each_record(chunk, [&](Record& record) { records.push_back(std::move(record)); });
  return records;
}

}  // namespace trochoid::detail
