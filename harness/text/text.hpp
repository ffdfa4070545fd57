// Small operations on UTF-8 text. None depends on the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace trochoid::detail {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Without white space at either end, including the no-break and zero-width kinds.
std::string_view trim(std::string_view text);

std::string to_lower(std::string_view text);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// The pieces between any of the separators, empty ones included.
std::vector<std::string> split(std::string_view text, std::string_view separators);

/// With control characters spelled out, so that it is safe on a terminal and fits on one line.
std::string printable(std::string_view text);

/// Users' text as messages show it: printable, in quotes, and cut off if it is long.
std::string in_quotes(std::string_view text, std::size_t most = 60);

/// With commas between thousands.
std::string with_commas(unsigned long long count);

}  // namespace trochoid::detail
