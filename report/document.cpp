#include "report/document.hpp"

#include <array>

#include "harness/text/text.hpp"

namespace trochoid::detail {

std::string wrapped(std::string_view text) {
  constexpr std::size_t width = 80;
  std::string lines;
  std::size_t line_start = 0;
  for (const std::string& word : split(text, " ")) {
    const bool full = lines.size() - line_start + word.size() >= width;
    if (!lines.empty()) lines += full ? '\n' : ' ';
    if (full) line_start = lines.size();
    lines += word;
  }
  return lines + '\n';
}

std::string escaped(std::string_view text, const std::map<char, std::string_view>& escapes) {
  std::string result;
  for (const char c : text) {
    const auto escape = escapes.find(c);
    result += escape == escapes.end() ? std::string_view(&c, 1) : escape->second;
  }
  return result;
}

std::string anchor_of(std::string_view heading) {
  std::string anchor;
  for (const char c : to_lower(heading)) {
    if (is_letter(c) || is_digit(c)) anchor += c;
    if (c == ' ' || c == '-') anchor += '-';
  }
  return anchor;
}

std::string_view sign_of(Outcome outcome) {
  constexpr std::array<std::string_view, 4> signs{"✓", "≈", "✗", "?"};
  return signs[static_cast<std::size_t>(outcome)];
}

Entry entry_of(Outcome outcome) { return replace_all(name_of(outcome), "_", " "); }

std::optional<Outcome> outcome_in(const Entry& entry) {
  for (const Outcome outcome : {Outcome::reproduced, Outcome::approximate, Outcome::not_reproduced,
                                Outcome::inconclusive}) {
    if (entry_of(outcome).text() == entry.text()) return outcome;
  }
  return std::nullopt;
}

}  // namespace trochoid::detail
