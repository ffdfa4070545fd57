// A trajectory's segments. Its states and lengths are in path.cpp, with those of a path.
#include <algorithm>
#include <stdexcept>
#include <string>

#include "solvers/flight/segments.hpp"
#include "trochoid/flight.hpp"

namespace trochoid {

Trajectory::Trajectory(const Problem& problem, const Path& path) : problem_(problem), size_(3) {
  std::ranges::copy(detail::segments_of(path), segments_.begin());
}

Trajectory::Trajectory(const Problem& problem, std::span<const Segment> segments)
    : problem_(problem), size_(segments.size()) {
  if (size_ > max_segments) {
    throw std::invalid_argument("a trajectory has at most " + std::to_string(max_segments) +
                                " segments, not " + std::to_string(size_));
  }
  for (std::size_t i = 0; i < size_; ++i) {
    if (segments[i].turn < -1 || segments[i].turn > 1) {
      throw std::invalid_argument("the turn of segment " + std::to_string(i + 1) +
                                  " must be -1, 0 or 1, not " + std::to_string(segments[i].turn));
    }
    segments_[i] = segments[i];
  }
}

std::string Trajectory::word() const {
  std::string letters;
  for (const Segment& segment : segments()) letters += "RSL"[segment.turn + 1];
  return letters;
}

double Trajectory::time() const {
  double total = 0;
  for (const Segment& segment : segments()) total += segment.duration;
  return total;
}

std::optional<Path> Trajectory::as_path() const {
  if (size_ != 3) return std::nullopt;
  const std::array turn{segments_[0].turn, segments_[1].turn, segments_[2].turn};
  for (const Word word : all_words) {
    if (turns(word) != turn) continue;
    return Path{word, {segments_[0].duration, segments_[1].duration, segments_[2].duration}};
  }
  return std::nullopt;
}

}  // namespace trochoid
