#include "harness/running/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace trochoid::detail {
namespace {

constexpr const char* wipe_line = "\r\x1b[K";

std::string progress_context;

}  // namespace

ProgressContext::ProgressContext(const std::string& text) {
  progress_context = fmt::format("[{}] ", text);
}

ProgressContext::~ProgressContext() { progress_context.clear(); }

Progress::Progress(std::string label, std::uint64_t total)
    : label_(progress_context + std::move(label)),
      total_(total),
      on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (shown_ != started_) std::fputs(wipe_line, stderr);
}

void Progress::advance(std::uint64_t amount) {
  done_ = std::min(total_, done_ + amount);
  if (!on_terminal_ || done_ == 0) return;
  const auto now = Clock::now();
  if (now - shown_ < std::chrono::milliseconds(200)) return;
  shown_ = now;

  const double share = static_cast<double>(done_) / static_cast<double>(total_);
  const double elapsed = std::chrono::duration<double>(now - started_).count();
  const auto left = static_cast<std::uint64_t>(elapsed * (1 - share) / share) + 1;
  fmt::print(stderr, "{}{}: {:.0f}%, {}:{:02} left", wipe_line, label_, 100 * share, left / 60,
             left % 60);
}

}  // namespace trochoid::detail
