// All six words for a block of problems, one in each lane. They go through the closed forms
// together, and only the roots that could still win are queued for Newton's method.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

/// Enough problems to fill the queues' vectors, and few enough for the first-level cache. The work
/// waits on chains of square roots, divisions and arctangents, not on the count of instructions. So
/// each stage is a short loop over a block, whose iterations the processor can overlap. (Lanes that
/// span two registers would overlap as well, but GCC spills them.)
inline constexpr std::size_t block_size = 64;

/// Problems that remember where their answers go.
struct Numbered {
  Scaled<Wide> problem;
  Wide number;
};

HWY_INLINE std::size_t index_numbered(double number) {
  return static_cast<std::size_t>(static_cast<std::int64_t>(number));
}

class SixWords {
 public:
  HWY_INLINE std::size_t waiting() const { return waiting_.size(); }

  /// Fewer than `block_size` problems may be waiting before this call.
  HWY_INLINE void add(Wide::Mask lanes, const Scaled<Wide>& problems, Wide numbers) {
    waiting_.push(lanes, {problems, numbers});
  }

  /// Solves a block of the waiting problems, and calls `deliver(number, word, first, middle, last)`
  /// for each.
  template <class Deliver>
  HWY_INLINE void solve(const Deliver& deliver) {
    const std::size_t count = std::min(waiting(), block_size);
    solve_block(count);
    for (std::size_t i = 0; i < count; ++i) {
      deliver(index_numbered(number_[i]), word_numbered(word_[i]), first_[i], middle_[i], last_[i]);
    }
  }

 private:
  static constexpr std::size_t view_capacity = 2 * block_size / Wide::size;
  using Column = std::array<double, block_size>;

  /// Work for one view. `owner` is twice the problem's index, plus one for the mirror image.
  template <class Work>
  struct Owned {
    Work work;
    Wide owner;
  };

  static HWY_INLINE Wide owners(std::size_t view) {
    return mul_add(Wide::lane_numbers(), 2.0,
                   static_cast<int>(view / 2 * 2 * Wide::size + view % 2));
  }

  HWY_INLINE Wide best_time(std::size_t view) const {
    return Wide::load(&time_[view / 2 * Wide::size]);
  }

  HWY_NOINLINE HWY_FLATTEN void solve_block(std::size_t count) {
    vectors_ = 0;
    const auto set_up = [&](Wide::Mask /*lanes*/, const Numbered& next) HWY_ATTR {
      const View<Wide> view = view_of(next.problem);
      views_[2 * vectors_] = view;
      views_[2 * vectors_ + 1] = view.mirrored();
      next.number.store(&number_[vectors_++ * Wide::size]);
    };
    waiting_.drain(set_up, waiting() - count);
    solve_closed_forms();
    // No root can beat this, so spare lanes queue none.
    std::fill(time_.begin() + count, time_.begin() + vectors_ * Wide::size, 0.0);
    queue_lsr_roots();
    solve_lsr_roots();
    solve_lrl_roots();
  }

  HWY_INLINE void solve_closed_forms() {
    std::array<Lsl<Wide>, view_capacity> paths;
    for (std::size_t i = 0; i < 2 * vectors_; ++i) paths[i] = solve_lsl(views_[i]);
    for (std::size_t v = 0; v < vectors_; ++v) {
      const auto rsr_wins = paths[2 * v + 1].time() < paths[2 * v].time();
      const Candidate<Wide> best = select(rsr_wins, paths[2 * v + 1], paths[2 * v]).candidate();
      const std::size_t first = v * Wide::size;
      select(rsr_wins, static_cast<int>(Word::RSR), static_cast<int>(Word::LSL))
          .store(&word_[first]);
      best.first.store(&first_[first]);
      best.middle.store(&middle_[first]);
      best.last.store(&last_[first]);
      best.time.store(&time_[first]);
      lsl_time_[v] = best.time;
    }
  }

  HWY_INLINE void queue_lsr_roots() {
    const std::size_t views = 2 * vectors_;
    std::array<std::array<Window<Wide>, 2>, view_capacity> windows;
    std::array<LsrEnd<Wide>, view_capacity> early;
    std::array<LsrEnd<Wide>, view_capacity> late;
    for (std::size_t i = 0; i < views; ++i) windows[i] = lsr_windows(views_[i], best_time(i));
    for (std::size_t i = 0; i < views; ++i) {
      early[i] = lsr_at(views_[i], windows[i][0].from);
      late[i] = lsr_at(views_[i], windows[i][0].to);
    }
    for (std::size_t i = 0; i < views; ++i) {
      if (HWY_UNLIKELY(!lsr_roots_.has_room_for(Wide::size * 2 * max_lsr_roots))) solve_lsr_roots();
      const auto queue = [&](Wide::Mask lanes, const LsrRoot<Wide>& root) HWY_ATTR {
        lsr_roots_.push(lanes, {root, owners(i)});
      };
      bracket_lsr(views_[i], windows[i][0], early[i], late[i], queue);
      if (HWY_UNLIKELY(windows[i][1].open().any())) bracket_lsr(views_[i], windows[i][1], queue);
    }
  }

  HWY_NOINLINE HWY_FLATTEN void solve_lsr_roots() {
    for (int step = 1; !lsr_roots_.empty(); ++step) {
      lsr_roots_.drain([&](Wide::Mask active, Owned<LsrRoot<Wide>> root) HWY_ATTR {
        queue_path(root.work.step(active), root.owner);
        if (step < LsrRoot<Wide>::max_steps) lsr_roots_.push(active, root);
      });
      keep_winners(Word::LSR);
    }
  }

  /// The first step rules out half of these roots. Nearly all the rest converge, in about as many
  /// steps as each other, so they are packed only once.
  HWY_NOINLINE HWY_FLATTEN void solve_lrl_roots() {
    for (std::size_t i = 0; i < 2 * vectors_; ++i) {
      // From where a single problem's search starts, so that the two agree to the last digit.
      auto search = lrl_search(views_[i], lsl_time_[i / 2], lrl_may_win(views_[i], best_time(i)));
      search.step();
      lrl_roots_.push(search.active, {search.root, owners(i)});
      if (HWY_UNLIKELY(search.found.any())) queue_path(search.candidate(), owners(i));
    }

    std::array<Owned<LrlSearch<Wide>>, view_capacity> packed;
    std::size_t count = 0;
    lrl_roots_.drain([&](Wide::Mask lanes, const Owned<LrlRoot<Wide>>& root) HWY_ATTR {
      packed[count++] = {{root.work, lanes, Wide::Mask::none()}, root.owner};
    });
    const std::span searches(packed.data(), count);
    bool stepped = true;
    for (int step = 1; stepped && step < LrlSearch<Wide>::max_steps; ++step) {
      stepped = false;
      for (auto& [search, owner] : searches) {
        if (!search.active.any()) continue;
        search.step();
        stepped = true;
      }
    }
    for (const auto& [search, owner] : searches) queue_path(search.candidate(), owner);
    keep_winners(Word::LRL);
  }

  HWY_INLINE void queue_path(const Candidate<Wide>& path, Wide owner) {
    paths_.push(path.time < infinity, {path, owner});
  }

  HWY_INLINE void keep_winners(Word left_word) {
    const std::array<double, 2> words{static_cast<double>(left_word),
                                      static_cast<double>(mirrored(left_word))};
    paths_.drain_lanes([&](const std::array<double, 5>& path) {
      const auto [first, middle, last, time, owner] = path;
      const int i = static_cast<int>(owner) / 2;
      const double word = words[static_cast<int>(owner) % 2];
      // A tie goes to the earlier word, so that a problem's answer never depends on its neighbours.
      if (time < time_[i] || (time == time_[i] && word < word_[i])) {
        word_[i] = word;
        first_[i] = first;
        middle_[i] = middle;
        last_[i] = last;
        time_[i] = time;
      }
    });
  }

  /// Each vector of problems, followed by its mirror image.
  std::array<View<Wide>, view_capacity> views_;
  /// The faster of LSL and RSR.
  std::array<Wide, view_capacity / 2> lsl_time_;
  Queue<Numbered, block_size + Wide::size> waiting_;
  Queue<Owned<LsrRoot<Wide>>, 2 * block_size> lsr_roots_;
  Queue<Owned<LrlRoot<Wide>>, 2 * block_size> lrl_roots_;
  Queue<Owned<Candidate<Wide>>, 2 * block_size> paths_;
  Column number_;
  // The fastest path so far for each problem.
  Column word_;
  Column first_;
  Column middle_;
  Column last_;
  Column time_;
  std::size_t vectors_ = 0;
};

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
