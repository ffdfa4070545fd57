// Routes through points. trochoid/_routes.py wraps this.
#include <cmath>
#include <optional>
#include <vector>

#include "adapters/python/interruptible.hpp"
#include "adapters/python/parts.hpp"
#include "adapters/python/values.hpp"
#include "trochoid/route.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

// Each row has x, y, a heading that is NaN where it is free, and an altitude. Returns the status,
// the leg that failed, the legs, and a `within` to suggest.
py::tuple route_through(const py::object& point_rows, const std::array<double, 2>& wind,
                        double airspeed, double radius, std::optional<double> climb_rate,
                        std::optional<double> sink_rate, double within, bool closed) {
  const Rows rows(point_rows, 4);
  RouteRequest request{.points = std::vector<RoutePoint>(rows.size()),
                       .conditions = {{wind[0], wind[1]}, airspeed, radius},
                       .climb_rate = climb_rate,
                       .sink_rate = sink_rate,
                       .within = within,
                       .closed = closed,
                       .progress = [](double /*share*/) { detail::throw_if_stopped(); }};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    request.points[i] = {rows[i][0], rows[i][1], {}, rows[i][3]};
    if (!std::isnan(rows[i][2])) request.points[i].heading = rows[i][2];
  }
  Route route;
  std::optional<double> suggestion;
  interruptibly([&] {
    route = solve_route(request);
    if (within == 0) suggestion = suggest_within(request, route);
  });
  const std::vector<Request> asked = leg_requests(request, route);
  py::list legs;
  for (std::size_t i = 0; i < asked.size(); ++i) {
    const Trajectory& leg = route.legs[i];
    py::list durations;
    for (const Segment& segment : leg.segments()) durations.append(segment.duration);
    const Pose& end = leg.problem().goal;
    legs.append(py::make_tuple(numbers_of(asked[i].problem), leg.word(), durations,
                               py::make_tuple(end.x, end.y, end.heading)));
  }
  return py::make_tuple(static_cast<int>(route.status), route.failed_leg, legs, suggestion);
}

}  // namespace

void define_routes(py::module_& module) { module.def("solve_route", route_through); }

}  // namespace trochoid::python
