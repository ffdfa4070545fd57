#include "harness/solving/remarks.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <optional>

#include "harness/files/problem_writer.hpp"

namespace trochoid::detail {
namespace {

constexpr double steepest_degrees = 30;

double rise_of(const Request& request) {
  return request.problem.goal_altitude - request.problem.start_altitude;
}

// Through the air. Zero if a rate limits it, for then the user has decided.
double unlimited_slope_degrees(const Request& request, const Trajectory& trajectory) {
  const double rise = rise_of(request);
  if (rise == 0 || (rise > 0 ? request.climb_rate : request.sink_rate)) return 0;
  return std::atan2(std::abs(rise), request.problem.airspeed * trajectory.time()) * 180 /
         std::numbers::pi;
}

// The least power of ten, up to a hundredth of the radius, that saves the time of a radian's turn.
std::optional<std::string> near_miss_remark(Request request) {
  const Flight exact = solve_flight(request);
  const Problem& problem = request.problem;
  const auto most = static_cast<int>(std::floor(std::log10(problem.radius))) - 2;
  for (int power = most - 6; power <= most; ++power) {
    request.within = std::pow(10.0, power);
    const Flight near = solve_flight(request);
    const double time = near.trajectory.time();
    if (!near.ok() ||
        (exact.ok() && time > exact.trajectory.time() - problem.radius / problem.airspeed))
      continue;
    return fmt::format(
        "a path that misses the goal by under {0:g} m takes {1}{2:.6g} s; if the poses are rounded "
        "or measured, use --within {0:g} or more",
        request.within, exact.ok() ? "only " : "", time);
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> remarks_on(const Request& request, const Flight& flight) {
  std::vector<std::string> remarks;
  const Trajectory& trajectory = flight.trajectory;
  if (const double slope = unlimited_slope_degrees(request, trajectory);
      flight.ok() && slope > steepest_degrees) {
    const bool up = rise_of(request) > 0;
    remarks.push_back(
        fmt::format("warning: the {} is steep, {:.3g} m in {:.3g} s, or {:.0f} degrees; limit it "
                    "with --{}-rate",
                    up ? "climb" : "descent", std::abs(rise_of(request)), trajectory.time(), slope,
                    up ? "climb" : "sink"));
  }
  if (const double late = late_by(request, trajectory.time()).value_or(0);
      flight.ok() && late > 0) {
    remarks.push_back(fmt::format(
        "no path lasts exactly {:.6g} s, so the flight arrives {:.6g} s later than asked",
        earliest_allowed(request), late));
  }
  if (request.within == 0) {
    if (auto remark = near_miss_remark(request)) remarks.push_back(std::move(*remark));
  }
  return remarks;
}

void RemarkCounts::add(const Request& request, const Trajectory& trajectory) {
  steep += unlimited_slope_degrees(request, trajectory) > steepest_degrees ? 1 : 0;
  late += late_by(request, trajectory.time()).value_or(0) > 0 ? 1 : 0;
}

RemarkCounts& RemarkCounts::operator+=(const RemarkCounts& other) {
  steep += other.steep;
  late += other.late;
  return *this;
}

std::vector<std::string> RemarkCounts::remarks(std::string_view things) const {
  std::vector<std::string> remarks;
  if (steep > 0) {
    remarks.push_back(fmt::format(
        "warning: the climb or descent is steeper than {} degrees on {} of the {}; limit it with "
        "--climb-rate and --sink-rate",
        steepest_degrees, steep, things));
  }
  if (late > 0) {
    remarks.push_back(fmt::format(
        "the arrival is later than asked on {} of the {}, because no path lasts exactly that long; "
        "the column late_by says by how much",
        late, things));
  }
  return remarks;
}

}  // namespace trochoid::detail
