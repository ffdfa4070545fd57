#include "harness/text/text.hpp"

#include <fmt/format.h>

#include <array>

namespace trochoid::detail {

std::string_view trim(std::string_view text) {
  // Ctrl-Z ends files from some Windows programs, and a byte-order mark begins each joined file.
  static constexpr std::array<std::string_view, 10> blanks{
      " ", "\t", "\r", "\n", "\x1a", "\u00a0", "\u2009", "\u200b", "\u202f", "\ufeff"};
  const auto plain = [](char c) { return c > ' ' && c < '\x7f'; };
  for (std::size_t size = 0; size != text.size() && !text.empty();) {
    if (plain(text.front()) && plain(text.back())) break;
    size = text.size();
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces(1);
  for (const char c : text) {
    if (separators.find(c) == std::string_view::npos) {
      pieces.back() += c;
    } else {
      pieces.emplace_back();
    }
  }
  return pieces;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char c : text) {
    if (c == '\n') {
      shown += "\\n";
    } else if ((c >= '\0' && c < ' ') || c == '\x7f') {
      shown += fmt::format("\\x{:02x}", c);
    } else {
      shown += c;
    }
  }
  return shown;
}

std::string in_quotes(std::string_view text, std::size_t most) {
  if (text.size() <= most) return "'" + printable(text) + "'";
  const auto continues_character = [](unsigned char byte) { return (byte & 0xC0U) == 0x80U; };
  while (most > 0 && continues_character(text[most])) --most;
  return "'" + printable(text.substr(0, most)) + "...'";
}

std::string with_commas(unsigned long long count) {
  std::string digits = std::to_string(count);
  for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

}  // namespace trochoid::detail
