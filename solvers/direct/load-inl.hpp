// From an array of problems to one problem in each lane.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

inline constexpr std::size_t numbers_per_problem = 12;
static_assert(sizeof(Problem) == numbers_per_problem * sizeof(double));

/// Two neighbouring numbers from every other problem.
template <class Tag>
HWY_INLINE hn::Vec<Tag> load_pairs(Tag tag, const double* numbers) {
  constexpr std::size_t lanes = hn::MaxLanes(Tag());
  if constexpr (lanes <= 2) {
    return hn::LoadU(tag, numbers);
  } else {
    const hn::Half<Tag> half;
    // Unqualified, because the one-lane target has no such function.
    return Combine(tag, load_pairs(half, numbers + lanes / 2 * numbers_per_problem),
                   load_pairs(half, numbers));
  }
}

/// Two neighbouring numbers from every problem. Several times faster than a gather.
HWY_INLINE Point<Wide> load_neighbours(const double* numbers) {
#if HWY_TARGET == HWY_SCALAR
  return {numbers[0], numbers[1]};
#else
  const auto even = load_pairs(WideTag(), numbers);
  const auto odd = load_pairs(WideTag(), numbers + numbers_per_problem);
  return {hn::InterleaveLower(WideTag(), even, odd), hn::InterleaveUpper(WideTag(), even, odd)};
#endif
}

HWY_INLINE void prefetch_inputs(const Problem* problems) {
  constexpr std::size_t cache_line = 64;
  for (std::size_t byte = 0; byte < Wide::size * sizeof(Problem); byte += cache_line) {
    hwy::Prefetch(reinterpret_cast<const char*>(problems) + byte);
  }
}

/// Reads `count` problems at most. Spare lanes repeat the first.
HWY_INLINE Inputs<Wide> load_inputs(const Problem* problems, std::size_t count) {
  std::array<double, Wide::size * numbers_per_problem> padded;
  const auto* numbers = reinterpret_cast<const double*>(problems);
  if (HWY_UNLIKELY(count < Wide::size)) {
    for (std::size_t lane = 0; lane < Wide::size; ++lane) {
      std::memcpy(&padded[lane * numbers_per_problem], &problems[lane < count ? lane : 0],
                  sizeof(Problem));
    }
    numbers = padded.data();
  }
  const Point<Wide> start = load_neighbours(numbers);
  const auto [start_heading, goal_x] = load_neighbours(numbers + 2);
  const auto [goal_y, goal_heading] = load_neighbours(numbers + 4);
  const Point<Wide> wind = load_neighbours(numbers + 6);
  const auto [airspeed, radius] = load_neighbours(numbers + 8);
  const auto [start_altitude, goal_altitude] = load_neighbours(numbers + 10);
  return {start,    start_heading, {goal_x, goal_y}, goal_heading, wind,
          airspeed, radius,        start_altitude,   goal_altitude};
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
