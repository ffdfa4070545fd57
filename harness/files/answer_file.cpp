#include "harness/files/answer_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "harness/files/problem_reader.hpp"
#include "harness/running/parallel.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

File from_the_start(const File& output) {
  output.rewind();
  return {dup(output.descriptor()), output.name()};
}

// The text of a line, from 1, if it is among the first megabytes.
std::string quoted_line(const File& output, std::uint64_t line) {
  std::string text;
  TextSource(from_the_start(output)).read(text, std::size_t{1} << 24U);
  const std::vector<std::string> lines = split(replace_all(text, "\r\n", "\n"), "\r\n");
  if (line > lines.size()) return "";
  return fmt::format("; line {} is no answer, and belongs on standard error: {}", line,
                     in_quotes(as_utf8(lines[line - 1]), 100));
}

// Rows with a position are waypoints, unless each has an answer to a problem of its own.
bool holds_waypoints(const File& output) {
  const auto heading_in = [](Vocabulary vocabulary, auto is_wanted) {
    return [=](std::string_view name) {
      const auto heading = parse_heading(name, vocabulary);
      return heading && heading->sureness != TermHeading::Sureness::doubtful &&
             is_wanted(heading->term);
    };
  };
  const auto is_known = [](std::string_view name) {
    return is_known_heading(name, Vocabulary::waypoints) ||
           is_known_heading(name, Vocabulary::problems);
  };
  const CsvReader csv(from_the_start(output), is_known);
  const auto has = [&](const auto& is_it) { return std::ranges::any_of(csv.header(), is_it); };
  if (!has(heading_in(Vocabulary::waypoints, [](Term term) { return term == Term::x0; })))
    return false;
  if (!has(heading_in(Vocabulary::problems, [](Term term) { return term >= Term::t1; })))
    return true;

  const std::optional<std::size_t> id = Columns(csv).find("id");
  std::optional<std::string> last;
  bool repeats = false;
  csv.for_each_row(csv.first_chunk(), [&](const CsvRow& row) {
    if (!id || *id >= row.cells.size()) return;
    repeats = repeats || last == row.cells[*id];
    last = row.cells[*id];
  });
  return repeats;
}

void read_rows(const File& output, std::span<Record> records, AnswersRead& read) {
  ProblemReader reader(from_the_start(output), {.scope = Scope::flights},
                       ProblemReader::Kind::answers);
  read.has_ids = reader.columns().id;
  std::size_t rows = 0;
  std::optional<std::uint64_t> stray;
  const auto take = [&](Record& row) {
    const bool is_stray = row.reply.kind == Reply::Kind::unreadable;
    if (is_stray && !stray) stray = row.index;
    if (!row.id.empty() && parse_number(row.id).value != static_cast<double>(rows)) {
      throw std::runtime_error(fmt::format(
          "{}: id {} stands where {} belongs{}", reader.csv().place(row.index), in_quotes(row.id),
          rows, is_stray ? quoted_line(output, row.index) : "; rows must keep their order"));
    }
    if (rows++ < records.size()) records[read.count++].reply = std::move(row.reply);
  };
  map_in_order([&] { return reader.next_chunk(); },
               [&](const Chunk& chunk) { return reader.records(chunk); },
               [&](Records rows_read) { std::ranges::for_each(rows_read, take); });
  if (rows == records.size()) return;
  const bool is_too_many = rows > records.size();
  read.flaw =
      fmt::format("it wrote {} rows for {} problems{}{}", rows, records.size(),
                  stray && is_too_many ? quoted_line(output, *stray) : "",
                  !stray && is_too_many && !read.has_ids ? "; waypoints need a column id" : "");
}

// A problem without rows has no path, as in the output of `solve --waypoints`.
void read_waypoints(const File& output, std::span<Record> records, AnswersRead& read) {
  TermReader reader(from_the_start(output), {}, Vocabulary::waypoints, Term::time);
  const std::optional<std::size_t> id_column = reader.columns().find("id");
  const auto has = [&](Term term) { return reader.column_of(term) != nullptr; };
  if (!id_column || !has(Term::y0) || !has(Term::psi0))
    reader.refuse_missing("part of a waypoint", "It needs id, x, y and psi, and may have t");
  const Reply::Kind kind =
      has(Term::time) ? Reply::Kind::waypoints : Reply::Kind::untimed_waypoints;
  const auto refuse_up_to = [&](std::size_t count) {
    while (read.count < count) records[read.count++].reply = Reply::of(Solution{});
  };
  const auto take = [&](const CsvRow& row) {
    if (reader.check_width(row))
      throw std::runtime_error("it wrote what is no waypoint" + quoted_line(output, row.line));
    Terms terms;
    for (const NumberColumn& column : reader.numbers()) {
      if (const auto fault = reader.read(row, column, terms))
        throw std::runtime_error(fault->message);
    }
    const auto [id_kind, id] = parse_number(row.cells[*id_column]);
    if (!(id_kind == NumberKind::number && id >= 0 && id + 1 >= static_cast<double>(read.count) &&
          id < static_cast<double>(records.size()) && id == std::floor(id))) {
      throw std::runtime_error(reader.csv().complaint(
          row, *id_column,
          "waypoints must repeat their problem's id, and keep the problems' order"));
    }
    refuse_up_to(static_cast<std::size_t>(id) + 1);
    Reply& reply = records[read.count - 1].reply;
    if (reply.kind != kind) reply = {kind};
    reply.waypoints.push_back(
        {terms[Term::time], {terms[Term::x0], terms[Term::y0], terms[Term::psi0]}});
    reply.amount = terms[Term::time];
  };
  while (const auto chunk = reader.next_chunk()) reader.for_each_row(*chunk, take);
  refuse_up_to(records.size());
}

}  // namespace

AnswersRead read_answers(const File& output, std::span<Record> records) {
  AnswersRead read;
  try {
    read.has_ids = read.in_waypoints = holds_waypoints(output);
    (read.in_waypoints ? read_waypoints : read_rows)(output, records, read);
  } catch (const std::runtime_error& error) {
    read.flaw = error.what();
  }
  return read;
}

}  // namespace trochoid::detail
