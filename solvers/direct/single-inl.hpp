// One problem at a time: the problem in one lane and its mirror image in the other.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

// This target has one lane, so there is no room for the mirror image.
inline Solution solve_single(const Problem& problem) {
  Solution solution;
  solve_batch({&problem, 1}, &solution);
  return solution;
}

#else

using PairTag = hn::FixedTag<double, 2>;
using Pair = Lanes<PairTag>;

HWY_INLINE Pair::Mask mirror_lane() { return Pair::lane_numbers() > 0.0; }
HWY_INLINE Pair exchanged(Pair pair) { return hn::Reverse2(PairTag(), pair.raw); }

/// The fastest path so far in each lane.
class PairOfWinners {
 public:
  HWY_INLINE explicit PairOfWinners(const Candidate<Pair>& lsl)
      : best_(lsl), word_(word_numbers(Word::LSL)) {}

  HWY_INLINE Pair best_time() const { return min(best_.time, exchanged(best_.time)); }

  HWY_INLINE void offer(const Candidate<Pair>& path, Word left_word) {
    const auto wins = path.time < best_.time;
    best_ = {select(wins, path.first, best_.first), select(wins, path.middle, best_.middle),
             select(wins, path.last, best_.last), select(wins, path.time, best_.time)};
    word_ = select(wins, word_numbers(left_word), word_);
  }

  /// Solves each LSR root as it is bracketed.
  HWY_INLINE void operator()(Pair::Mask active, LsrRoot<Pair> root) {
    for (int step = 0; step < LsrRoot<Pair>::max_steps; ++step) {
      offer(root.step(active), Word::LSR);
      if (!active.any()) return;
    }
  }

  HWY_INLINE Solution solution(Pair seconds_per_radian) const {
    const auto mirror_wins = exchanged(best_.time) < best_.time;
    return {Status::ok,
            {static_cast<Word>(static_cast<int>(winning(mirror_wins, word_))),
             {winning(mirror_wins, best_.first * seconds_per_radian),
              winning(mirror_wins, best_.middle * seconds_per_radian),
              winning(mirror_wins, best_.last * seconds_per_radian)}}};
  }

 private:
  static HWY_INLINE Pair word_numbers(Word left_word) {
    return select(!mirror_lane(), static_cast<int>(left_word),
                  static_cast<int>(mirrored(left_word)));
  }

  static HWY_INLINE double winning(Pair::Mask mirror_wins, Pair values) {
    return hn::GetLane(select(mirror_wins, exchanged(values), values).raw);
  }

  Candidate<Pair> best_;
  Pair word_;
};

inline Solution solve_single(const Problem& problem) {
  const Inputs<Pair> inputs{{problem.start.x, problem.start.y},
                            problem.start.heading,
                            {problem.goal.x, problem.goal.y},
                            problem.goal.heading,
                            {problem.wind.x, problem.wind.y},
                            problem.airspeed,
                            problem.radius,
                            problem.start_altitude,
                            problem.goal_altitude};
  const View<Pair> view = view_of(inputs).mirrored_where(mirror_lane());
  if (HWY_UNLIKELY(!plainly_valid(inputs, view).all())) {
    if (const Status status = validate(problem); status != Status::ok) return {status, {}};
  }

  const Lsl<Pair> lsl = solve_lsl(view);
  const Pair lsl_time = min(lsl.time(), exchanged(lsl.time()));
  auto three_turns = lrl_may_win(view, lsl_time);
  PairOfWinners winners(lsl.candidate());
  const auto windows = lsr_windows(view, lsl_time);
  bracket_lsr(view, windows[0], winners);
  if (HWY_UNLIKELY(windows[1].open().any())) bracket_lsr(view, windows[1], winners);

  if (three_turns.any()) {
    LrlRoot<Pair> root = lrl_root(view, winners.best_time());
    for (int step = 0; step < LrlRoot<Pair>::max_steps && three_turns.any(); ++step) {
      const auto at_root = root.step(three_turns);
      if (at_root.any()) winners.offer(root.candidate(at_root), Word::LRL);
    }
  }
  return winners.solution(inputs.radius / inputs.airspeed);
}

#endif

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
