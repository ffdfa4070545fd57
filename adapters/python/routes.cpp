// Routes through points. trochoid/_routes.py wraps this.
#include <cmath>
#include <optional>
#include <vector>

#include "adapters/python/parts.hpp"
#include "adapters/python/values.hpp"
#include "trochoid/route.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

// Each row has x, y, a heading that is NaN where it is free, and an altitude.
py::tuple route_through(const py::object& point_rows, const std::array<double, 2>& wind,
                        double airspeed, double radius, std::optional<double> climb_rate,
                        std::optional<double> sink_rate) {
  const Rows rows(point_rows, 4);
  std::vector<RoutePoint> points(rows.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i] = {rows[i][0], rows[i][1], {}, rows[i][3]};
    if (!std::isnan(rows[i][2])) points[i].heading = rows[i][2];
  }
  Route route;
  {
    const py::gil_scoped_release unlocked;
    route = solve_route(points, {{wind[0], wind[1]}, airspeed, radius}, climb_rate, sink_rate);
  }
  py::list legs;
  for (const Trajectory& leg : route.legs) {
    py::list durations;
    for (const Segment& segment : leg.segments()) durations.append(segment.duration);
    legs.append(py::make_tuple(numbers_of(leg.problem()), leg.word(), durations));
  }
  return py::make_tuple(static_cast<int>(route.status), route.failed_leg, legs);
}

}  // namespace

void define_routes(py::module_& module) { module.def("solve_route", route_through); }

}  // namespace trochoid::python
