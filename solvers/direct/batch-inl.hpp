// Many problems at once, one in each lane. Problems with a far goal and the others are packed into
// full vectors of their own, and a far goal that the short cut fails on joins the others.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

class Batch {
 public:
  HWY_INLINE Batch(std::span<const Problem> problems, Solution* solutions)
      : problems_(problems), solutions_(solutions) {}

  HWY_INLINE void solve() {
    for (std::size_t first = 0; first < problems_.size(); first += Wide::size) {
      sort(first);
      if (far_.size() >= block_size) meet_far_goals();
      if (HWY_UNLIKELY(!doubtful_.has_room_for(Wide::size))) finish();
    }
    finish();
  }

 private:
  /// Queues one vector of problems, each as far or not.
  HWY_INLINE void sort(std::size_t first) {
    const std::size_t left = problems_.size() - first;
    if (left >= block_size + Wide::size) prefetch_inputs(&problems_[first + block_size]);
    const Inputs<Wide> inputs = load_inputs(&problems_[first], left);
    const Numbered next{scaled(inputs), numbered_from(first)};
    const auto plain = plainly_valid(inputs, next.problem);
    if (HWY_UNLIKELY(!plain.all())) doubtful_.push(!plain && first_lanes(left), next.number);
    const auto far = looks_far(next.problem.goal, next.problem.wind);
    far_.push(far && first_lanes(left), next);
    leave_to_six_words(!far && first_lanes(left), next);
  }

  HWY_INLINE void leave_to_six_words(Wide::Mask lanes, const Numbered& next) {
    if (!lanes.any()) return;
    six_words_.add(lanes, next.problem, next.number);
    if (six_words_.waiting() >= block_size) solve_six_words();
  }

  HWY_NOINLINE HWY_FLATTEN void meet_far_goals() {
    const std::size_t count = std::min(far_.size(), block_size);
    std::array<Numbered, block_size / Wide::size> block;
    std::array<FarPath<Wide>, block_size / Wide::size> paths;
    std::size_t vectors = 0;
    const auto aim = [&](Wide::Mask /*lanes*/, const Numbered& next) HWY_ATTR {
      block[vectors] = next;
      paths[vectors++] = aim_far_path(next.problem);
    };
    far_.drain(aim, far_.size() - count);
    converge(std::span(paths.data(), vectors));

    std::array<std::array<double, block_size>, 5> columns;
    auto& [number, word, first, middle, last] = columns;
    for (std::size_t v = 0; v < vectors; ++v) {
      const Candidate<Wide> path = paths[v].candidate();
      block[v].number.store(&number[v * Wide::size]);
      paths[v].word().store(&word[v * Wide::size]);
      path.first.store(&first[v * Wide::size]);
      path.middle.store(&middle[v * Wide::size]);
      path.last.store(&last[v * Wide::size]);
    }
    // Those that are not optimal are overwritten by the six words.
    for (std::size_t i = 0; i < count; ++i)
      deliver(index_numbered(number[i]), word_numbered(word[i]), first[i], middle[i], last[i]);
    for (std::size_t v = 0; v < vectors; ++v) {
      const auto unsolved = !paths[v].optimal() && first_lanes(count - v * Wide::size);
      leave_to_six_words(unsolved, block[v]);
    }
  }

  HWY_INLINE void deliver(std::size_t i, Word word, double first, double middle, double last) {
    const double seconds = problems_[i].radius / problems_[i].airspeed;
    solutions_[i] = {Status::ok, {word, {first * seconds, middle * seconds, last * seconds}}};
  }

  HWY_NOINLINE void solve_six_words() {
    six_words_.solve([&](auto... answer) HWY_ATTR { deliver(answer...); });
  }

  HWY_INLINE void finish() {
    if (!far_.empty()) meet_far_goals();
    if (six_words_.waiting() > 0) solve_six_words();
    doubtful_.drain_lanes([&](const std::array<double, 1>& number) {
      const std::size_t i = index_numbered(number[0]);
      if (const Status status = validate(problems_[i]); status != Status::ok)
        solutions_[i] = {status, {}};
    });
  }

  SixWords six_words_;
  Queue<Numbered, block_size + Wide::size> far_;
  /// The problems that may be invalid.
  Queue<Wide, 2 * block_size> doubtful_;
  std::span<const Problem> problems_;
  Solution* solutions_;
};

inline void solve_batch(std::span<const Problem> problems, Solution* solutions) {
  Batch(problems, solutions).solve();
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
