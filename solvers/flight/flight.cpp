// The earliest arrival is at the first time allowed, if some path lasts just that long. Otherwise
// it is when the goal next comes into reach.
#include "trochoid/flight.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/direct/far.hpp"
#include "solvers/flight/searches.hpp"
#include "solvers/flight/terms.hpp"
#include "trochoid/direct.hpp"

namespace trochoid {
namespace detail::flight {
namespace {

// The same flight as one of the six words, with empty segments where it needs them.
std::optional<Path> as_word(std::span<const Segment> segments) {
  for (const Word word : all_words) {
    Path path{word, {}};
    std::size_t used = 0;
    for (std::size_t i = 0; i < 3 && used < segments.size(); ++i) {
      if (turns(word)[i] == segments[used].turn) path.durations[i] = segments[used++].duration;
    }
    if (used == segments.size()) return path;
  }
  return std::nullopt;
}

Flight flight_of(const Request& request, std::span<const Segment> segments) {
  Problem problem = request.problem;
  if (request.free_heading) {
    const double turn_rate = problem.airspeed / problem.radius;
    double heading = problem.start.heading;
    for (const auto& [turn, duration] : segments) heading += turn * duration * turn_rate;
    problem.goal.heading = heading - two_pi * std::rint(heading * (1 / two_pi));
  }
  return {Status::ok, {problem, segments}};
}

class Planner {
 public:
  explicit Planner(const Request& request)
      : request_(request),
        problem_(request.problem),
        seconds_per_radian_(problem_.radius / problem_.airspeed),
        allowed_(earliest_allowed(request)),
        views_(both_ways(View(request))),
        slack_(problem_) {}

  // Given the fastest path, if that is known already.
  Flight solve(const Solution& fastest) const {
    Flight flight = fastest.ok() ? flight_of(request_, segments_of(fastest.path)) : next_arrival(0);
    if (allowed_ > 0 && flight.ok() && flight.trajectory.time() < allowed_) flight = delayed();
    if (request_.within > 0) take_near_miss(flight);
    return flight;
  }

 private:
  static Views both_ways(const View& view) { return {view, view.mirrored()}; }

  void take_near_miss(Flight& exact) const {
    const Flight near = near_flight();
    // A miss is only worth it if it saves more than the distance that it leaves to fly.
    const bool worth_it =
        near.ok() && (!exact.ok() || near.trajectory.time() + request_.within / problem_.airspeed <
                                         exact.trajectory.time());
    if (!worth_it) return;
    Problem flown = problem_;
    flown.goal = near.trajectory.state_at(infinity).pose;
    flown.goal.heading = std::remainder(flown.goal.heading, two_pi);
    exact = {Status::ok, {flown, near.trajectory.segments()}};
  }

  Flight delayed() const {
    const double time = allowed_ / seconds_per_radian_;
    const double rounding = 5 * root_precision * (1 + time) + root_precision * views_[0].distance;
    for (const double tolerance : {std::min(rounding, slack_(time)), slack_(time)}) {
      if (const auto segments = path_lasting(views_, time, tolerance)) return on_time(*segments);
    }
    return next_arrival(time);
  }

  Flight near_flight() const {
    const double time = allowed_ / seconds_per_radian_;
    // The margin keeps rounding from taking the end beyond what was allowed.
    const double miss = 0.999 * request_.within / problem_.radius;
    if (time > 0) {
      if (const auto segments = path_lasting(views_, time, miss)) return on_time(*segments);
    }
    Earliest earliest(views_[0], time);
    offer_near_misses(views_, {miss, miss}, earliest);
    return in_seconds(earliest);
  }

  Flight next_arrival(double from) const {
    const View& view = views_[0];
    Earliest earliest(view, from);
    if (view.free_heading) {
      offer_free_words(views_, earliest);
    } else {
      offer_six_words(views_, earliest);
    }
    offer_near_misses(views_, {slack_(view.distance / (1 + view.wind_speed)), 0}, earliest);
    return in_seconds(earliest);
  }

  Flight in_seconds(const Earliest& earliest) const {
    if (!earliest.path()) return {Status::wind_too_strong, {}};
    std::array segments = segments_of(*earliest.path());
    double time = 0;
    for (Segment& segment : segments) time += segment.duration *= seconds_per_radian_;
    if (time < allowed_ && time >= allowed_ * (1 - root_precision)) make_exact(segments);
    return flight_of(request_, segments);
  }

  Flight on_time(Segments segments) const {
    for (Segment& segment : segments.all()) segment.duration *= seconds_per_radian_;
    if (const auto path = as_word(segments.all())) {
      std::array three = segments_of(*path);
      make_exact(three);
      return flight_of(request_, three);
    }
    make_exact(segments.all());
    return flight_of(request_, segments.all());
  }

  // Mends the rounding of the durations, so that they sum to the time allowed and never to less.
  void make_exact(std::span<Segment> segments) const {
    const auto shortfall = [&] {
      double total = 0;
      for (const Segment& segment : segments) total += segment.duration;
      return allowed_ - total;
    };
    double& longest = std::ranges::max_element(segments, {}, &Segment::duration)->duration;
    longest += shortfall();
    // A shorter segment has finer digits, but must not turn the aircraft by much.
    for (Segment& segment : segments) {
      const double change = shortfall();
      if (std::abs(change) < std::min(segment.duration, 1e-12 * seconds_per_radian_)) {
        segment.duration += change;
      }
    }
    while (shortfall() > 0) longest = std::nextafter(longest, infinity);
  }

  const Request& request_;
  const Problem& problem_;
  double seconds_per_radian_;
  double allowed_;
  Views views_;
  Slack slack_;
};

bool asks_for_the_fastest(const Request& request) {
  return std::ranges::none_of(
      further_terms, [&](const FurtherTerm& term) { return term.of(request).has_value(); });
}

// A free heading, or a wind that is not below the airspeed.
Flight solve_beyond_direct(const Request& request) {
  if (const Status status = validate_request(request); status != Status::ok) return {status, {}};
  const Solution far = solve_far(request.problem, request.free_heading);
  if (far.ok() && asks_for_the_fastest(request)) return flight_of(request, segments_of(far.path));
  return Planner(request).solve(far);
}

}  // namespace
}  // namespace detail::flight

// NOLINTNEXTLINE(bugprone-exception-escape): a trajectory refuses only segments never made here.
Flight solve_flight(const Request& request) noexcept {
  using namespace detail::flight;
  const Problem& problem = request.problem;
  const bool papers_problem =
      !request.free_heading && problem.wind.x * problem.wind.x + problem.wind.y * problem.wind.y <
                                   problem.airspeed * problem.airspeed;
  if (!papers_problem) return solve_beyond_direct(request);
  const Solution direct = solve_direct(problem);
  if (direct.ok() && asks_for_the_fastest(request)) return {Status::ok, {problem, direct.path}};

  if (const Status status = validate_request(request); status != Status::ok) return {status, {}};
  return Planner(request).solve(direct);
}

}  // namespace trochoid
