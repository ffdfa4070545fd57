// Many problems at once, one in each lane. A block of problems goes through the closed forms
// together, and only the roots that could still win are queued for Newton's method.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

class Block {
 public:
  /// Enough to fill the queues' vectors, and small enough for the first-level cache.
  static constexpr std::size_t capacity = 128;

  HWY_INLINE void solve(const Problem* problems, Solution* solutions, std::size_t count) {
    transpose(problems, count);
    for (std::size_t first = 0; first < count; first += Wide::size) begin(first);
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
      if (const Status status = validate(problems[i]); status != Status::ok)
        solutions[i] = {status, {}};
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

  // The last vector is filled up with copies of the last problem.
  HWY_INLINE void transpose(const Problem* problems, std::size_t count) {
    for (std::size_t i = 0; i < hwy::RoundUpTo(count, Wide::size); ++i) {
      const auto numbers = std::bit_cast<std::array<double, 12>>(problems[std::min(i, count - 1)]);
#pragma GCC unroll 16
      for (std::size_t k = 0; k < numbers.size(); ++k) inputs_[k][i] = numbers[k];
    }
  }

  HWY_INLINE void begin(std::size_t first) {
    const auto in = [&](std::size_t k) HWY_ATTR { return Wide::load(&inputs_[k][first]); };
    const Inputs<Wide> inputs{{in(0), in(1)}, in(2), {in(3), in(4)}, in(5), {in(6), in(7)},
                              in(8),          in(9), in(10),         in(11)};
    const Wide::Mask all = Wide::first(Wide::size);
    const Wide index = Wide::counting_from(static_cast<double>(first));
    const View<Wide> plain = view_of(inputs);
    const View<Wide> mirror = plain.mirrored_where(all);
    doubtful_.push(!plainly_valid(inputs, plain), index);
    (inputs.radius / inputs.airspeed).store(&seconds_per_radian_[first]);

    const Lsl<Wide> lsl = solve_lsl(plain);
    const Lsl<Wide> rsr = solve_lsl(mirror);
    const auto rsr_wins = rsr.time() < lsl.time();
    const Candidate<Wide> best = select(rsr_wins, rsr, lsl).candidate();
    select(rsr_wins, static_cast<int>(Word::RSR), static_cast<int>(Word::LSL)).store(&word_[first]);
    best.first.store(&first_[first]);
    best.middle.store(&middle_[first]);
    best.last.store(&last_[first]);
    best.time.store(&time_[first]);

    queue_roots(plain, best.time, 2.0 * index);
    queue_roots(mirror, best.time, 2.0 * index + 1.0);
    // The next vector can add three roots on each of two intervals in each of two views.
    if (!lsr_roots_.has_room_for(12 * Wide::size)) solve_lsr_roots();
  }

  HWY_INLINE void queue_roots(const View<Wide>& view, Wide best_time, Wide owner) {
    const auto queue_lsr = [&](Wide::Mask lanes, const LsrRoot<Wide>& root) HWY_ATTR {
      lsr_roots_.push(lanes, {root, owner});
    };
    bracket_lsr(view, Wide::first(Wide::size), best_time, queue_lsr);
    lrl_roots_.push(lrl_may_win(view, best_time), {lrl_root(view), owner});
  }

  HWY_NOINLINE void solve_lsr_roots() {
    for (int step = 1; lsr_roots_.size() > 0; ++step) {
      lsr_roots_.drain([&](Wide::Mask active, Owned<LsrRoot<Wide>> root) HWY_ATTR {
        const Candidate<Wide> path = root.work.step(active);
        paths_.push(path.time < infinity, {path, root.owner});
        if (step < LsrRoot<Wide>::max_steps) lsr_roots_.push(active, root);
      });
      keep_winners(Word::LSR);
    }
  }

  HWY_NOINLINE void solve_lrl_roots() {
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

  alignas(64) std::array<Column, 12> inputs_;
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
