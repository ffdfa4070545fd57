#include "trochoid/classify.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <complex>

#include "solvers/angles.hpp"
#include "solvers/paper/sector_table.hpp"
#include "solvers/paper/still_air.hpp"
#include "trochoid/frames.hpp"

namespace trochoid {
namespace {

using detail::infinity;
using detail::pi;

// Every test calls a path long beyond this many radii.
constexpr double long_path_distance = 4;

// The goal never drifts this far before it is met, and squares of such drifts stay finite.
constexpr double farthest_drift = 1e100;

// To a goal that is long, and has drifted so far.
double dubins_length(WindFrameProblem problem, double drift) {
  problem.x -= drift;
  detail::Fastest fastest;
  detail::StillAirWords(problem).offer(four_words, fastest);
  return fastest.time();
}

using Drifts = boost::container::small_vector<double, 17>;
using Lines = std::span<const std::complex<double>>;

constexpr std::array<std::complex<double>, 2> quadrant_lines{{{1, 0}, {0, 1}}};

// A sector changes where the goal crosses a line through the start that is turned from one of the
// two headings by a border's angle. It crosses each line at most once. Headings are known to
// `rounding`, and a line that close to the track, or to another line, is the same line.
Drifts transition_points(const WindFrameProblem& problem, Lines lines, double rounding) {
  Drifts drifts;
  if (problem.wind_ratio == 0) return drifts;
  const auto add = [&](double drift) {
    if (!(drift > rounding * std::abs(problem.y) && drift < farthest_drift)) return;
    const auto place = std::lower_bound(drifts.begin(), drifts.end(), drift);
    if (place == drifts.end() || *place != drift) drifts.insert(place, drift);
  };
  const auto add_lines_of = [&](double heading) {
    const double slope = std::tan(heading);
    for (const std::complex<double> turn : lines) {
      const double along = turn.real() - slope * turn.imag();
      const double across = turn.imag() + slope * turn.real();
      if (std::abs(across) > rounding * std::abs(along))
        add(problem.x - problem.y * along / across);
    }
  };
  add_lines_of(problem.start_heading);
  const double steps =
      (problem.goal_heading - problem.start_heading) / (pi / static_cast<double>(lines.size()));
  if (std::abs(steps - std::rint(steps)) > rounding) add_lines_of(problem.goal_heading);
  return drifts;
}

// The drift up to which the goal is sure to stay long under `shkel` or `lim`. It is negative if the
// goal is not long at first.
//
// Both tests say that the point (d - |sin alpha| - |sin beta|, c) lies more than 2 from the origin,
// on the right. That point moves no faster than d does, plus 2 for each radian of bearing. So where
// it has a margin m, the goal can drift m d / (d + 2 + m) and still be long: no step can pass over
// a short stretch. Stopping early is safe too, since all four words are then tried.
double long_until(const WindFrameProblem& problem, LongPath test) {
  constexpr double rounding = 1e-12;
  constexpr double close_enough = 1e-6;
  constexpr int max_steps = 500;
  const std::complex<double> start = std::polar(1.0, problem.start_heading);
  const std::complex<double> goal = std::polar(1.0, problem.goal_heading);
  const auto margin_at = [&](double x, double distance) {
    const std::complex<double> to_line(x / distance, -problem.y / distance);
    const std::complex<double> alpha = start * to_line;
    const std::complex<double> beta = goal * to_line;
    const double gap = std::max(0.0, distance - std::abs(alpha.imag()) - std::abs(beta.imag()));
    const double c = test == LongPath::lim ? alpha.real() + beta.real()
                                           : std::abs(alpha.real()) + std::abs(beta.real());
    return std::sqrt(gap * gap + c * c) - 2 - rounding;
  };

  if (std::abs(problem.y) > long_path_distance) return infinity;
  double x = problem.x;
  for (int step = 0; step < max_steps; ++step) {
    const double distance = std::sqrt(x * x + problem.y * problem.y);
    if (x < 0 && distance > long_path_distance) return infinity;
    const double margin = margin_at(x, distance);
    if (step == 0 && !(margin > 0)) return -1;
    if (problem.wind_ratio == 0) return infinity;
    if (margin < close_enough) break;
    x -= std::max(margin * distance / (distance + 2 + margin), distance - long_path_distance);
  }
  return problem.x - x;
}

using detail::SectorTable;

// Where a goal is met, as closely as a table asks.
struct Meeting {
  Cell cell;
  /// One in the same band.
  double distance;
};

// Algorithm 1, on the sectors and bands of a table.
class Walk {
 public:
  // Without a table, on the paper's quadrants.
  Walk(const Problem& problem, const SectorTable* table, LongPath test, Classification* trace)
      : problem_(problem),
        frame_(to_wind_frame(problem)),
        table_(table),
        sectors_(table == nullptr ? 4 : table->sectors()),
        test_(test),
        trace_(trace) {}

  // Nothing unless the goal stays long until it is met.
  std::optional<Meeting> meeting() const {
    const Drifts ends = segment_ends();
    const double last_long = test_ == LongPath::four_radii ? infinity : long_until(frame_, test_);
    double from = 0;
    for (auto end = ends.begin();;) {
      const double to = std::clamp(last_long, from, end_of_band(from, *end));
      const double closest = distance_at(std::clamp(frame_.x, from, to));
      if (trace_ != nullptr)
        trace_->segments.push_back({metres(from), metres(to), metres(closest), {}, {}});
      if (test_ == LongPath::four_radii ? closest <= long_path_distance : last_long < 0)
        return std::nullopt;
      if (to == ends.back() || is_met_by(to)) return meeting_between(from, to);
      if (to == last_long) return std::nullopt;
      if (to == *end) ++end;
      from = to;
    }
  }

  // Any point of a segment gives its cell (Proposition 1). The paper takes the midpoint. The middle
  // bearing is used here, because on a very long segment the midpoint is on a border to rounding.
  Meeting meeting_between(double from, double to) const {
    const double bearing =
        (std::atan2(frame_.y, frame_.x - from) + std::atan2(frame_.y, frame_.x - to)) / 2;
    return {{detail::sector_of(frame_.start_heading - bearing, sectors_),
             detail::sector_of(frame_.goal_heading - bearing, sectors_)},
            distance_at(std::min((from + to) / 2, 2 * from + 1))};
  }

  // A sharp test's threshold is where two circles touch, and the word that crosses between them
  // already arrives from within the solvers' slack of it.
  bool begins_at_the_threshold() const {
    if (test_ == LongPath::four_radii) return false;
    const double bearing = std::atan2(frame_.y, frame_.x);
    const double threshold =
        long_path_threshold(test_, frame_.start_heading - bearing, frame_.goal_heading - bearing);
    return distance_at(0) > threshold - 10 * detail::Slack(problem_)(detail::detour);
  }

 private:
  double metres(double radii) const { return radii * problem_.radius; }

  double distance_at(double drift) const {
    return std::sqrt((frame_.x - drift) * (frame_.x - drift) + frame_.y * frame_.y);
  }

  Drifts segment_ends() const {
    const double largest_heading =
        std::max(std::abs(problem_.start.heading), std::abs(problem_.goal.heading));
    Drifts ends =
        transition_points(frame_, table_ == nullptr ? quadrant_lines : table_->border_lines(),
                          2 * std::numeric_limits<double>::epsilon() * (pi + largest_heading));
    if (trace_ != nullptr) {
      for (const double drift : ends) trace_->transition_points.push_back(metres(drift));
    }
    // In still air the goal stays put, and its one segment is a point.
    ends.push_back(frame_.wind_ratio == 0 ? 0 : infinity);
    return ends;
  }

  // A segment within one cell ends sooner if the goal crosses a border of that cell's bands.
  double end_of_band(double from, double to) const {
    if (table_ == nullptr || !table_->has_further_borders() || from == to) return to;
    for (const SectorTable::Row& row : table_->rows_of(meeting_between(from, to).cell)) {
      for (const double border : {row.band.min, row.band.max}) {
        if (border == detail::Band::long_threshold || !(border > std::abs(frame_.y))) continue;
        const double half_chord = std::sqrt((border - frame_.y) * (border + frame_.y));
        for (const double drift : {frame_.x - half_chord, frame_.x + half_chord})
          to = drift > from ? std::min(to, drift) : to;
      }
    }
    return to;
  }

  bool is_met_by(double drift) const {
    const double aircraft_time = dubins_length(frame_, drift);
    const double goal_time = drift / frame_.wind_ratio;
    if (trace_ != nullptr) {
      const double seconds = problem_.radius / problem_.airspeed;
      trace_->segments.back().aircraft_time = aircraft_time * seconds;
      trace_->segments.back().goal_time = goal_time * seconds;
    }
    return aircraft_time <= goal_time;
  }

  const Problem& problem_;
  WindFrameProblem frame_;
  const SectorTable* table_;
  int sectors_;
  LongPath test_;
  Classification* trace_;
};

std::optional<Cell> quadrants_of_meeting(const Problem& problem, LongPath test,
                                         Classification* trace) {
  if (validate(problem) != Status::ok) return std::nullopt;
  const auto meeting = Walk(problem, nullptr, test, trace).meeting();
  return meeting ? std::optional(meeting->cell) : std::nullopt;
}

}  // namespace

const SectorTable::Row* SectorTable::find_row(const Problem& problem, Classification* trace) const {
  if (validate(problem) != Status::ok) return nullptr;
  const Walk walk(problem, this, test_, trace);
  const Row* row = nullptr;
  if (const auto meeting = walk.meeting()) {
    row = row_at(meeting->cell, meeting->distance, true);
  } else if (problem.wind == Wind{} && !walk.begins_at_the_threshold()) {
    const auto [cell, distance] = walk.meeting_between(0, 0);
    row = row_at(cell, distance, false);
  }
  if (trace != nullptr && row != nullptr) trace->cell = row->cell;
  return row;
}

Classification classify_under(const Problem& problem, LongPath test) {
  Classification trace;
  trace.cell = quadrants_of_meeting(problem, test, &trace);
  return trace;
}

std::optional<Cell> find_cell_under(const Problem& problem, LongPath test) {
  return quadrants_of_meeting(problem, test, nullptr);
}

Classification classify(const Problem& problem) {
  return classify_under(problem, LongPath::four_radii);
}

std::optional<Cell> find_cell(const Problem& problem) {
  return find_cell_under(problem, LongPath::four_radii);
}

}  // namespace trochoid
