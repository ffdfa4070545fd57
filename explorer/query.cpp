#include "explorer/query.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "harness/files/problem_writer.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail::exploring {
namespace {

double number_in(const Query& query, std::string_view name, double least, double most) {
  const std::string_view text = text_in(query, name);
  const auto [kind, value] = parse_number(text);
  if (kind == NumberKind::number && value >= least && value <= most) return value;
  throw std::invalid_argument(
      fmt::format("{} must be from {} to {}, not {}", name, least, most, in_quotes(text)));
}

void read_field(const Query& query, Term term, Terms& terms) {
  const std::string_view text = trim(text_in(query, name_of(term)));
  if (text.empty()) {
    if (term <= Term::radius) throw BadField(name_of(term), "a number is needed");
  } else if (read_value(text, term, 1, {}, {}, terms)) {
    throw BadField(name_of(term), in_quotes(text) + " is not a number");
  }
}

}  // namespace

std::string_view text_in(const Query& query, std::string_view name) {
  const auto found = query.find(name);
  return found == query.end() ? std::string_view() : found->second;
}

std::string_view choice_in(const Query& query, std::string_view name,
                           std::initializer_list<std::string_view> choices) {
  const std::string_view text = text_in(query, name);
  if (text.empty()) return *choices.begin();
  if (std::ranges::find(choices, text) != choices.end()) return text;
  throw std::invalid_argument(
      fmt::format("{} must be {}, not {}", name, fmt::join(choices, " or "), in_quotes(text)));
}

std::size_t count_in(const Query& query, std::string_view name, std::size_t least,
                     std::size_t most) {
  return static_cast<std::size_t>(
      number_in(query, name, static_cast<double>(least), static_cast<double>(most)));
}

Window window_in(const Query& query) {
  const auto edge = [&](std::string_view name) { return number_in(query, name, -1e18, 1e18); };
  const Window window{edge("left"), edge("right"), edge("bottom"), edge("top")};
  if (window.left < window.right && window.bottom < window.top) return window;
  throw std::invalid_argument("the view has no width or no height");
}

Request request_in(const Query& query) {
  Terms terms;
  for (int i = 0; i <= static_cast<int>(Term::z1); ++i)
    read_field(query, static_cast<Term>(i), terms);
  for (const FurtherTerm& term : further_terms) read_field(query, term_of(term), terms);
  const auto [request, fault] = resolve(terms, Scope::flights);
  if (fault) throw BadField(name_of(fault->term), fault->reason);
  return request;
}

Query fields_of(const Request& request) {
  const ProblemColumns columns = ProblemColumns::of(request);
  std::string row;
  append_request(row, columns, "", request);
  const std::vector<std::string> names = split(problem_header(columns), ",");
  const std::vector<std::string> cells = split(row, ",");
  Query fields;
  for (std::size_t i = 0; i < names.size(); ++i) fields[names[i]] = cells.at(i);
  return fields;
}

}  // namespace trochoid::detail::exploring
