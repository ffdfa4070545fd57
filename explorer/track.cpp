// A turn's acceleration is airspeed^2 / radius in either frame, so a piece of it that lasts t
// strays from its chord by at most that times t^2 / 8. Pieces are halved until that is small
// enough.
#include "explorer/track.hpp"

#include <algorithm>
#include <cmath>

namespace trochoid::detail::exploring {
namespace {

constexpr std::size_t most_track_points = 5000;

class Tracer {
 public:
  Tracer(const Trajectory& trajectory, Frame frame, const std::optional<Window>& window)
      : trajectory_(trajectory), problem_(trajectory.problem()), frame_(frame), window_(window) {}

  Track trace() {
    add_point(0);
    double time = 0;
    for (const auto& [turn, duration] : trajectory_.segments()) {
      add_piece(time, time + duration, turn != 0);
      time += duration;
    }
    return track_;
  }

 private:
  void add_point(double time) {
    const Pose pose = trajectory_.state_at(time, frame_).pose;
    track_.push_back({pose.x, pose.y});
  }

  void add_piece(double from, double to, bool turns) {
    if (track_.size() >= most_track_points) return;
    const double middle = (from + to) / 2;
    const double length = problem_.airspeed * (to - from);
    const double strays = length * length / (8 * problem_.radius);
    if (!turns || strays <= allowed(to - from) || middle <= from || middle >= to)
      return add_point(to);
    add_piece(from, middle, turns);
    add_piece(middle, to, turns);
  }

  // For a piece that starts at the last point.
  double allowed(double seconds) const {
    const double rough = problem_.radius / 200;
    if (!window_) return rough;
    const auto [left, right, bottom, top] = *window_;
    const auto [x, y] = track_.back();
    const double size = std::hypot(right - left, top - bottom);
    const double reach =
        (problem_.airspeed + std::hypot(problem_.wind.x, problem_.wind.y)) * seconds;
    const bool is_near = std::hypot(x - (left + right) / 2, y - (bottom + top) / 2) < size + reach;
    return is_near ? std::min(rough, size / 10'000) : rough;
  }

  const Trajectory& trajectory_;
  const Problem& problem_;
  Frame frame_;
  std::optional<Window> window_;
  Track track_;
};

}  // namespace

Track track_of(const Trajectory& trajectory, Frame frame, const std::optional<Window>& window) {
  const auto can_be_flown = [](const Segment& segment) {
    return segment.duration >= 0 && segment.duration < 1e50;
  };
  const auto segments = trajectory.segments();
  if (segments.empty() || !std::ranges::all_of(segments, can_be_flown)) return {};
  return Tracer(trajectory, frame, window).trace();
}

}  // namespace trochoid::detail::exploring
