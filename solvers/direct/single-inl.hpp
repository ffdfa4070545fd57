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

inline Solution solve_far_single(const Problem& /*problem*/, bool /*free_heading*/) { return {}; }

#else

using PairTag = hn::FixedTag<double, 2>;
using Pair = Lanes<PairTag>;

HWY_INLINE Pair::Mask mirror_lane() { return Pair::lane_numbers() > 0.0; }
HWY_INLINE double first_lane(Pair pair) { return hn::GetLane(pair.raw); }
HWY_INLINE Pair exchanged(Pair pair) { return hn::Reverse2(PairTag(), pair.raw); }

template <int lane>
HWY_INLINE Direction<Pair> from_lane(const Direction<Pair>& both) {
  return {{hn::Broadcast<lane>(both.unit.x.raw), hn::Broadcast<lane>(both.unit.y.raw)},
          hn::Broadcast<lane>(both.angle.raw)};
}

/// The fastest path so far in each lane.
class PairOfWinners {
 public:
  HWY_INLINE explicit PairOfWinners(const Candidate<Pair>& lsl)
      : best_(lsl), word_(word_numbers(Word::LSL)) {}

  HWY_INLINE void offer(const Candidate<Pair>& path, Word left_word) {
    const auto wins = beats_best(path.time, word_numbers(left_word));
    best_ = {select(wins, path.first, best_.first), select(wins, path.middle, best_.middle),
             select(wins, path.last, best_.last), select(wins, path.time, best_.time)};
    word_ = select(wins, word_numbers(left_word), word_);
  }

  HWY_INLINE Solution solution(Pair seconds_per_radian) const {
    const auto mirror_wins = beats_best(exchanged(best_.time), exchanged(word_));
    return {Status::ok,
            {word_numbered(winning(mirror_wins, word_)),
             {winning(mirror_wins, best_.first * seconds_per_radian),
              winning(mirror_wins, best_.middle * seconds_per_radian),
              winning(mirror_wins, best_.last * seconds_per_radian)}}};
  }

 private:
  /// A tie goes to the earlier word, as in a batch.
  HWY_INLINE Pair::Mask beats_best(Pair time, Pair word) const {
    return time < best_.time || (equal(time, best_.time) && word < word_);
  }

  static HWY_INLINE Pair word_numbers(Word left_word) {
    return select(!mirror_lane(), static_cast<int>(left_word),
                  static_cast<int>(mirrored(left_word)));
  }

  static HWY_INLINE double winning(Pair::Mask mirror_wins, Pair values) {
    return first_lane(select(mirror_wins, exchanged(values), values));
  }

  Candidate<Pair> best_;
  Pair word_;
};

/// Each search waits on its own chain of square roots and divisions. So LRL's steps are spread
/// among LSR's, which hides most of them.
HWY_INLINE Solution solve_six_words(const View<Pair>& view, Pair seconds_per_radian) {
  const Lsl<Pair> lsl = solve_lsl(view);
  const Pair lsl_time = min(lsl.time(), exchanged(lsl.time()));
  LrlSearch<Pair> lrl = lrl_search(view, lsl_time, lrl_may_win(view, lsl_time));
  PairOfWinners winners(lsl.candidate());
  const auto windows = lsr_windows(view, lsl_time);
  lrl.step();
  lrl.step();

  const auto solve_lsr = [&](Pair::Mask active, LsrRoot<Pair> root) HWY_ATTR {
    for (int step = 0; step < LsrRoot<Pair>::max_steps; ++step) {
      winners.offer(root.step(active), Word::LSR);
      lrl.step();
      lrl.step();
      if (!active.any()) return;
    }
  };
  bracket_lsr(view, windows[0], solve_lsr);
  if (HWY_UNLIKELY(windows[1].open().any())) bracket_lsr(view, windows[1], solve_lsr);

  for (int step = 0; step < LrlSearch<Pair>::max_steps && lrl.active.any(); ++step) lrl.step();
  if (lrl.found.any()) winners.offer(lrl.candidate(), Word::LRL);
  return winners.solution(seconds_per_radian);
}

HWY_INLINE Inputs<Pair> in_both_lanes(const Problem& problem) {
  return {{problem.start.x, problem.start.y},
          problem.start.heading,
          {problem.goal.x, problem.goal.y},
          problem.goal.heading,
          {problem.wind.x, problem.wind.y},
          problem.airspeed,
          problem.radius,
          problem.start_altitude,
          problem.goal_altitude};
}

/// Takes the start's heading in one lane and the turn in the other, for one sine and cosine.
HWY_INLINE Scaled<Pair> scaled_pair(const Inputs<Pair>& inputs) {
  const Direction<Pair> both =
      direction_of(select(mirror_lane(), change_of_heading(inputs), inputs.start_heading));
  return scaled(inputs, from_lane<0>(both), from_lane<1>(both));
}

/// In place. Through a span or a returned copy, GCC keeps the path in memory, which costs a tenth.
template <bool free_heading>
HWY_INLINE void converge(FarPath<Pair, free_heading>& far) {
  far.coarse_step();
  far.fine_step();
}

template <bool free_heading>
HWY_INLINE Solution solution_of(const FarPath<Pair, free_heading>& far, Pair seconds_per_radian) {
  const Candidate<Pair> path = far.candidate();
  return {
      Status::ok,
      {word_numbered(first_lane(far.word())),
       {first_lane(path.first * seconds_per_radian), first_lane(path.middle * seconds_per_radian),
        first_lane(path.last * seconds_per_radian)}}};
}

HWY_FLATTEN inline Solution solve_single(const Problem& problem) {
  const Inputs<Pair> inputs = in_both_lanes(problem);
  const Scaled<Pair> task = scaled_pair(inputs);
  if (HWY_UNLIKELY(!plainly_valid(inputs, task).all())) {
    if (const Status status = validate(problem); status != Status::ok) return {status, {}};
  }

  const Pair seconds_per_radian = inputs.radius / inputs.airspeed;
  if (looks_far(task.goal, task.wind).all()) {
    FarPath<Pair> far = aim_far_path(task);
    converge(far);
    if (HWY_LIKELY(far.optimal().all())) return solution_of(far, seconds_per_radian);
  }
  return solve_six_words(view_of(task).mirrored_where(mirror_lane()), seconds_per_radian);
}

template <bool free_heading>
HWY_INLINE Solution solve_far_in_any_wind(const Inputs<Pair>& inputs) {
  // Rounding grows with the wind, and as the straight stops gaining on the goal.
  constexpr double strongest_wind = 4;
  constexpr double least_gain = 0.01;
  const Scaled<Pair> task = scaled_pair(inputs);
  const auto moderate = task.wind.length_squared() <= strongest_wind * strongest_wind;
  if (!(moderate && looks_far(task.goal, task.wind)).all()) return {};
  FarPath<Pair, free_heading> far = aim_far_path<free_heading>(task);
  converge(far);
  if (!(far.optimal() && far.along.dot(far.wind) >= least_gain - 1).all()) return {};
  return solution_of(far, inputs.radius / inputs.airspeed);
}

inline Solution solve_far_single(const Problem& problem, bool free_heading) {
  Inputs<Pair> inputs = in_both_lanes(problem);
  if (!free_heading) return solve_far_in_any_wind<false>(inputs);
  // A free heading's number may be anything, even NaN.
  inputs.goal_heading = inputs.start_heading;
  return solve_far_in_any_wind<true>(inputs);
}

#endif

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
