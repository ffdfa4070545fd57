// Times from many poses to many. Each pose's sine and cosine are shared by a tile of pairs, and a
// far pair needs no view. The other pairs go to the six words exactly as in a batch.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

/// A pose in each lane.
struct Poses {
  Point<Wide> position;
  Direction<Wide> nose;
  Wide heading;
};

/// Up to `block_size` poses, as columns.
class PoseBlock {
 public:
  HWY_INLINE explicit PoseBlock(std::span<const Pose> poses)
      : size_(std::min(poses.size(), block_size)) {
    for (std::size_t i = 0; i < size_; i += Wide::size) {
      for (std::size_t lane = i; lane < i + Wide::size; ++lane) {
        const Pose& pose = poses[std::min(lane, size_ - 1)];
        x_[lane] = pose.x;
        y_[lane] = pose.y;
        heading_[lane] = pose.heading;
      }
      const Direction<Wide> nose = direction_of(Wide::load(&heading_[i]));
      nose.unit.x.store(&cosine_[i]);
      nose.unit.y.store(&sine_[i]);
      nose.angle.store(&angle_[i]);
    }
  }

  HWY_INLINE std::size_t size() const { return size_; }
  HWY_INLINE Poses in_every_lane(std::size_t i) const {
    return {{x_[i], y_[i]}, {{cosine_[i], sine_[i]}, angle_[i]}, heading_[i]};
  }
  HWY_INLINE Poses from(std::size_t i) const {
    return {{Wide::load(&x_[i]), Wide::load(&y_[i])},
            {{Wide::load(&cosine_[i]), Wide::load(&sine_[i])}, Wide::load(&angle_[i])},
            Wide::load(&heading_[i])};
  }

 private:
  alignas(64) std::array<double, block_size> x_;
  std::array<double, block_size> y_;
  std::array<double, block_size> heading_;
  std::array<double, block_size> cosine_;
  std::array<double, block_size> sine_;
  std::array<double, block_size> angle_;
  std::size_t size_;
};

class TimeTable {
 public:
  HWY_INLINE TimeTable(const Conditions& conditions, double* seconds)
      : conditions_(conditions), seconds_(seconds) {}

  HWY_INLINE void solve(std::span<const Pose> starts, std::span<const Pose> goals) {
    // The lanes run along the longer list, so that a table with one goal fills them too.
    goals_in_lanes_ = goals.size() >= std::min(starts.size(), block_size / 2);
    const std::span<const Pose> ones = goals_in_lanes_ ? starts : goals;
    const std::span<const Pose> many = goals_in_lanes_ ? goals : starts;
    const std::size_t one_stride = goals_in_lanes_ ? goals.size() : 1;
    lane_stride_ = goals_in_lanes_ ? 1 : goals.size();
    for (std::size_t i = 0; i < ones.size(); i += block_size) {
      const PoseBlock some(ones.subspan(i));
      for (std::size_t j = 0; j < many.size(); j += block_size) {
        const PoseBlock others(many.subspan(j));
        for (std::size_t k = 0; k < some.size(); ++k)
          solve_line(some.in_every_lane(k), others, (i + k) * one_stride + j * lane_stride_);
      }
    }
    if (!pending_.empty()) solve_six_words();
  }

 private:
  /// A pair that is left to the six words.
  struct Pending {
    Point<Wide> one;
    Wide one_heading;
    Point<Wide> other;
    Wide other_heading;
    Wide cell;
  };

  /// Fills the cells between one pose and a block of others.
  HWY_INLINE void solve_line(const Poses& one, const PoseBlock& others, std::size_t first_cell) {
    // A path's headings, flown in the opposite order, cover the same ground in the same time. So
    // `one` can give the first heading even where it is the goal.
    const Wide scale = (goals_in_lanes_ ? 1 : -1) / conditions_.radius;
    const Point<Wide> wind{conditions_.wind.x / conditions_.airspeed,
                           conditions_.wind.y / conditions_.airspeed};
    const std::size_t vectors = hwy::DivCeil(others.size(), Wide::size);
    std::array<FarPath<Wide>, block_size / Wide::size> paths;
    for (std::size_t v = 0; v < vectors; ++v) {
      const Poses other = others.from(v * Wide::size);
      const Point<Wide> offset{(other.position.x - one.position.x) * scale,
                               (other.position.y - one.position.y) * scale};
      paths[v] = aim_far_path(offset, wind, one.nose, other.nose);
    }
    converge(std::span(paths.data(), vectors));

    for (std::size_t i = 0; i < others.size(); i += Wide::size) {
      const FarPath<Wide>& path = paths[i / Wide::size];
      const std::size_t cell = first_cell + i * lane_stride_;
      store_times(path.time * (conditions_.radius / conditions_.airspeed), cell, others.size() - i);
      const auto unsolved = !path.optimal() && first_lanes(others.size() - i);
      if (!unsolved.any()) continue;
      const Poses other = others.from(i);
      const Wide cells = mul_add(Wide::lane_numbers(), static_cast<double>(lane_stride_),
                                 static_cast<double>(cell));
      pending_.push(unsolved, {one.position, one.heading, other.position, other.heading, cells});
      if (pending_.size() >= block_size) solve_six_words();
    }
  }

  HWY_INLINE void store_times(Wide seconds, std::size_t cell, std::size_t count) {
    if (lane_stride_ == 1 && count >= Wide::size) return seconds.store(&seconds_[cell]);
    std::array<double, Wide::size> lanes;
    seconds.store(lanes.data());
    for (std::size_t i = 0; i < std::min(count, Wide::size); ++i)
      seconds_[cell + i * lane_stride_] = lanes[i];
  }

  HWY_NOINLINE HWY_FLATTEN void solve_six_words() {
    const auto hand_over = [&](Wide::Mask lanes, const Pending& pair) HWY_ATTR {
      Inputs<Wide> inputs{pair.one,
                          pair.one_heading,
                          pair.other,
                          pair.other_heading,
                          {conditions_.wind.x, conditions_.wind.y},
                          conditions_.airspeed,
                          conditions_.radius,
                          0.0,
                          0.0};
      if (!goals_in_lanes_) {
        std::swap(inputs.start, inputs.goal);
        std::swap(inputs.start_heading, inputs.goal_heading);
      }
      six_words_.add(lanes, scaled(inputs), pair.cell);
    };
    pending_.drain(hand_over, pending_.size() - std::min(pending_.size(), block_size));
    const double scale = conditions_.radius / conditions_.airspeed;
    six_words_.solve(
        [&](std::size_t cell, Word /*word*/, double first, double middle, double last) {
          seconds_[cell] = first * scale + middle * scale + last * scale;
        });
  }

  SixWords six_words_;
  Queue<Pending, block_size + Wide::size> pending_;
  Conditions conditions_;
  double* seconds_;
  std::size_t lane_stride_ = 1;
  bool goals_in_lanes_ = true;
};

inline void solve_table(std::span<const Pose> starts, std::span<const Pose> goals,
                        const Conditions& conditions, double* seconds) {
  TimeTable(conditions, seconds).solve(starts, goals);
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
