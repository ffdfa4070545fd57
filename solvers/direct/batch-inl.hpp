// Many problems at once, one in each lane. A block of problems goes through the closed forms
// together, and only the roots that could still win are queued for Newton's method.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

class Block {
 public:
  /// Enough to fill the queues' vectors, and small enough for the first-level cache.
  static constexpr std::size_t capacity = 64;

  // Each stage is a short loop, so that the processor overlaps the long chains of its iterations.
  HWY_INLINE void solve(const Problem* problems, Solution* solutions, std::size_t count) {
    const std::size_t vectors = hwy::DivCeil(count, Wide::size);
    for (std::size_t v = 0; v < vectors; ++v) set_up(v, load_inputs(problems + v * Wide::size, count - v * Wide::size));
    for (std::size_t v = 0; v < vectors; ++v) solve_closed_forms(v);
    for (std::size_t v = 0; v < vectors; ++v) begin_winners(v);
    for (std::size_t v = 0; v < vectors; ++v) queue_roots<false>(v);
    for (std::size_t v = 0; v < vectors; ++v) queue_roots<true>(v);
    solve_lsr_roots();
    solve_lrl_roots();
    for (std::size_t i = 0; i < count; ++i) {
      const double seconds = seconds_per_radian_[i];
      solutions[i] = {Status::ok,
                      {static_cast<Word>(static_cast<int>(word_[i])),
                       {first_[i] * seconds, middle_[i] * seconds, last_[i] * seconds}}};
    }
    doubtful_.drain_lanes([&](const std::array<double, 1>& lane) {
      const auto i = static_cast<std::size_t>(lane[0]);
      if (i >= count) return;
      if (const Status status = validate(problems[i]); status != Status::ok) solutions[i] = {status, {}};
    });
  }

 private:
  using Column = std::array<double, capacity>;

  /// Work for one view. `owner` is twice the problem's index, plus one for the mirror image.
  template <class Work>
  struct Owned {
    Work work;
    Wide owner;
  };

  static HWY_INLINE Wide indices(std::size_t vector) {
    return Wide::counting_from(static_cast<int>(vector * Wide::size));
  }

  HWY_INLINE void set_up(std::size_t vector, const Inputs<Wide>& inputs) {
    const View<Wide> view = view_of(inputs);
    views_[vector] = view;
    (inputs.radius / inputs.airspeed).store(&seconds_per_radian_[vector * Wide::size]);
    doubtful_.push(!plainly_valid(inputs, view), indices(vector));
  }

  HWY_INLINE void solve_closed_forms(std::size_t vector) {
    const Lsl<Wide> lsl = solve_lsl(views_[vector]);
    const Lsl<Wide> rsr = solve_lsl(views_[vector].mirrored());
    const auto rsr_wins = rsr.time() < lsl.time();
    closed_forms_[vector] = select(rsr_wins, rsr, lsl);
    select(rsr_wins, static_cast<int>(Word::RSR), static_cast<int>(Word::LSL))
        .store(&word_[vector * Wide::size]);
  }

  HWY_INLINE void begin_winners(std::size_t vector) {
    const Candidate<Wide> best = closed_forms_[vector].candidate();
    best.first.store(&first_[vector * Wide::size]);
    best.middle.store(&middle_[vector * Wide::size]);
    best.last.store(&last_[vector * Wide::size]);
    best.time.store(&time_[vector * Wide::size]);
  }

  template <bool mirror>
  HWY_INLINE void queue_roots(std::size_t vector) {
    // A lane can add three roots on each of two intervals.
    if (HWY_UNLIKELY(!lsr_roots_.has_room_for(6 * Wide::size))) solve_lsr_roots();
    const View<Wide> view = mirror ? views_[vector].mirrored() : views_[vector];
    const Wide best_time = closed_forms_[vector].time();
    const Wide owner = mul_add(indices(vector), 2.0, mirror ? 1.0 : 0.0);
    const auto queue_lsr = [&](Wide::Mask lanes, const LsrRoot<Wide>& root)
                               HWY_ATTR { lsr_roots_.push(lanes, {root, owner}); };
    lrl_roots_.push(lrl_may_win(view, best_time), {lrl_root(view), owner});
    bracket_lsr(view, best_time, queue_lsr);
  }

  HWY_NOINLINE HWY_FLATTEN void solve_lsr_roots() {
    for (int step = 1; lsr_roots_.size() > 0; ++step) {
      lsr_roots_.drain([&](Wide::Mask active, Owned<LsrRoot<Wide>> root) HWY_ATTR {
        const Candidate<Wide> path = root.work.step(active);
        paths_.push(path.time < infinity, {path, root.owner});
        if (step < LsrRoot<Wide>::max_steps) lsr_roots_.push(active, root);
      });
      keep_winners(Word::LSR);
    }
  }

  HWY_NOINLINE HWY_FLATTEN void solve_lrl_roots() {
    for (int step = 1; lrl_roots_.size() > 0; ++step) {
      lrl_roots_.drain([&](Wide::Mask active, Owned<LrlRoot<Wide>> root) HWY_ATTR {
        if (step == 1) root.work.start_before(best_times(select(active, root.owner, 0.0)));
        const auto at_root = root.work.step(active);
        lrl_solved_.push(at_root, root);
        if (step < LrlRoot<Wide>::max_steps) lrl_roots_.push(active, root);
      });
    }
    lrl_solved_.drain([&](Wide::Mask lanes, const Owned<LrlRoot<Wide>>& root) HWY_ATTR {
      const Candidate<Wide> path = root.work.candidate(lanes);
      paths_.push(path.time < infinity, {path, root.owner});
    });
    keep_winners(Word::LRL);
  }

  HWY_INLINE Wide best_times(Wide owners) const {
    std::array<double, Wide::size> lanes;
    owners.store(lanes.data());
    for (double& lane : lanes) lane = time_[static_cast<int>(lane) / 2];
    return Wide::load(lanes.data());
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

  std::array<View<Wide>, capacity / Wide::size> views_;
  std::array<Lsl<Wide>, capacity / Wide::size> closed_forms_;
  Column seconds_per_radian_;
  // The fastest path so far for each problem.
  Column word_;
  Column first_;
  Column middle_;
  Column last_;
  Column time_;
  Queue<Wide, capacity> doubtful_;
  Queue<Owned<LsrRoot<Wide>>, 2 * capacity> lsr_roots_;
  Queue<Owned<LrlRoot<Wide>>, 2 * capacity> lrl_roots_;
  Queue<Owned<LrlRoot<Wide>>, 2 * capacity> lrl_solved_;
  Queue<Owned<Candidate<Wide>>, 2 * capacity> paths_;
};

inline void solve_batch(const Problem* problems, Solution* solutions, std::size_t count) {
  Block block;
  for (std::size_t first = 0; first < count; first += Block::capacity) {
    block.solve(problems + first, solutions + first, std::min(Block::capacity, count - first));
  }
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
