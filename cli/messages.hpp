// Everything that goes to standard error.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "harness/text/text.hpp"

namespace trochoid::cli {

/// One line, or several.
inline void say(std::string_view text) {
  const std::string line = std::string(text) + '\n';
  std::fwrite(line.data(), 1, line.size(), stderr);
}

inline void complain(std::string_view text) { say("trochoid: " + detail::printable(text)); }

inline void warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) complain(warning);
}

/// Names the first hundred bad rows of a file, and counts the rest.
class BadRows {
 public:
  void add(std::string_view message) {
    constexpr std::uint64_t most_shown = 100;
    if (++count_ <= most_shown) complain(message);
    if (count_ == most_shown + 1) complain("further bad rows are counted but not shown");
  }

  std::uint64_t count() const { return count_; }

 private:
  std::uint64_t count_ = 0;
};

}  // namespace trochoid::cli
