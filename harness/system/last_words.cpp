#include "harness/system/last_words.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <vector>

#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

bool is_notice(std::string_view line) {
  // From Rust, Go, .NET, Node and Julia.
  constexpr std::array<std::string_view, 9> beginnings{
      "note: run with", "note: Some details", "stack backtrace:",
      "goroutine ",     "exit status ",       "--- End of",
      "Node.js v",      "Stacktrace:",        "in expression starting at"};
  if (std::ranges::any_of(beginnings, [&](auto text) { return line.starts_with(text); }))
    return true;
  return std::ranges::any_of(
      std::array{SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGKILL},
      [&](int signal) { return replace_all(line, " (core dumped)", "") == strsignal(signal); });
}

bool is_frame(std::string_view line, std::string_view next) {
  // C++ indents its message. Go indents only the second line of a frame, which is a path.
  if (trim(line).starts_with("what():")) return false;
  return line.starts_with(' ') || line.starts_with('\t') || next.starts_with("\t/");
}

}  // namespace

std::string last_words(std::string_view errors) {
  std::vector<std::string> lines = split(errors, "\r\n");
  std::erase_if(lines, [](const std::string& line) { return trim(line).empty(); });
  std::string_view next;
  for (std::size_t i = lines.size(); i-- > 0; next = lines[i]) {
    if (!is_frame(lines[i], next) && !is_notice(lines[i])) return std::string(trim(lines[i]));
  }
  return lines.empty() ? "" : std::string(trim(lines.back()));
}

}  // namespace trochoid::detail
