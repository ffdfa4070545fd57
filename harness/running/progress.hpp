#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace trochoid::detail {

/// One line on standard error with the share done and the time left, if that is a terminal.
/// It is wiped when the work ends. For one thread at a time.
class Progress {
 public:
  Progress(std::string label, std::uint64_t total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void advance(std::uint64_t amount);

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  std::uint64_t total_;
  std::uint64_t done_ = 0;
  bool on_terminal_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point shown_ = started_;
};

/// While it lives, progress lines begin with its text: which step of a longer job they belong to.
class ProgressContext {
 public:
  explicit ProgressContext(const std::string& text);
  ProgressContext(const ProgressContext&) = delete;
  ProgressContext& operator=(const ProgressContext&) = delete;
  ~ProgressContext();
};

}  // namespace trochoid::detail
