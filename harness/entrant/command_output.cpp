#include "harness/entrant/command_output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "harness/files/problem_reader.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

constexpr std::array<std::string_view, 5> waypoint_columns{"id", "t", "x", "y", "psi"};

File from_the_start(const File& output) {
  output.rewind();
  return {dup(output.descriptor()), output.name()};
}

// The text of a line, from 1, if it is among the first megabytes.
std::string quoted_line(const File& output, std::uint64_t line) {
  const std::vector<std::string> lines =
      split(from_the_start(output).read_up_to(std::size_t{1} << 24U), "\n");
  if (line > lines.size()) return "";
  return fmt::format("; line {} is no answer, and belongs on standard error: {}", line,
                     in_quotes(lines[line - 1], 100));
}

bool begins_as_waypoints(const File& output) {
  const std::string head = to_lower(from_the_start(output).read_up_to(1U << 12U));
  return std::ranges::any_of(split(head, "\n"), [](const std::string& line) {
    std::vector<std::string> cells = split(line, ",;\t \"\r");
    return std::ranges::all_of(waypoint_columns, [&](std::string_view name) {
      return std::ranges::find(cells, name) != cells.end();
    });
  });
}

void read_rows(const File& output, std::span<const Request> problems, double tolerance,
               Reading& reading) {
  ProblemReader reader(from_the_start(output), {.scope = Scope::flights},
                       ProblemReader::Kind::answers);
  reading.has_ids = reader.columns().id;
  reading.replies.reserve(problems.size());
  std::size_t rows = 0;
  std::optional<std::uint64_t> stray;
  while (const auto chunk = reader.next_chunk()) {
    for (const auto& [question, answer, solver] : reader.solutions(*chunk)) {
      if (!answer.error.empty() && !stray) stray = question.line;
      if (!question.id.empty() && parse_number(question.id).value != static_cast<double>(rows)) {
        throw std::runtime_error(
            fmt::format("{}: id {} stands where {} belongs{}", reader.csv().place(question.line),
                        in_quotes(question.id), rows,
                        answer.error.empty() ? "; rows must keep their order"
                                             : quoted_line(output, question.line)));
      }
      if (rows < problems.size())
        reading.replies.push_back(Reply::of(problems[rows], answer, tolerance));
      ++rows;
    }
  }
  if (rows == problems.size()) return;
  reading.flaw = fmt::format("it wrote {} rows for {} problems{}", rows, problems.size(),
                             stray && rows > problems.size() ? quoted_line(output, *stray) : "");
}

// A problem without rows has no path, as in the output of `solve --waypoints`.
void read_waypoints(const File& output, std::size_t problems, Reading& reading) {
  const auto is_known = [](std::string_view name) {
    return std::ranges::find(waypoint_columns, to_lower(trim(name))) != waypoint_columns.end();
  };
  CsvReader csv(from_the_start(output), is_known);
  std::array<std::size_t, waypoint_columns.size()> places{};
  std::ranges::transform(waypoint_columns, places.begin(), [&](std::string_view name) {
    return std::ranges::find(csv.header(), name,
                             [](const std::string& cell) { return to_lower(trim(cell)); }) -
           csv.header().begin();
  });
  std::vector<Reply>& replies = reading.replies;
  const auto take = [&](const CsvRow& row) {
    std::array<double, waypoint_columns.size()> numbers{};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const auto [kind, value] =
          parse_number(places[i] < row.cells.size() ? row.cells[places[i]] : "");
      if (kind != NumberKind::number)
        throw std::runtime_error("it wrote what is no waypoint" + quoted_line(output, row.line));
      numbers[i] = value;
    }
    const auto [id, time, x, y, heading] = numbers;
    if (!(id >= 0 && id + 1 >= static_cast<double>(replies.size()) &&
          id < static_cast<double>(problems) && id == std::floor(id))) {
      throw std::runtime_error(
          csv.complaint(row, places[0],
                        "waypoints must repeat their problem's id, and keep the problems' order"));
    }
    replies.resize(static_cast<std::size_t>(id) + 1, Reply::of(Flight{}));
    Reply& reply = replies.back();
    reply.kind = Reply::Kind::waypoints;
    reply.message.clear();
    reply.waypoints.push_back({time, {x, y, heading}});
    reply.time = time;
  };
  while (const auto chunk = csv.next_chunk()) csv.for_each_row(*chunk, take);
  replies.resize(problems, Reply::of(Flight{}));
}

}  // namespace

Reading read_replies(const File& output, std::span<const Request> problems, double tolerance) {
  Reading reading;
  try {
    reading.has_ids = reading.in_waypoints = begins_as_waypoints(output);
    if (reading.in_waypoints) {
      read_waypoints(output, problems.size(), reading);
    } else {
      read_rows(output, problems, tolerance, reading);
    }
  } catch (const std::runtime_error& error) {
    reading.flaw = error.what();
  }
  return reading;
}

}  // namespace trochoid::detail
