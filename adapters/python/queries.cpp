// Tables of flight times and nearest neighbours. trochoid/_queries.py wraps these.
#include <pybind11/stl.h>

#include <array>
#include <stdexcept>
#include <vector>

#include "adapters/python/arrays.hpp"
#include "adapters/python/interruptible.hpp"
#include "adapters/python/parts.hpp"
#include "trochoid/nearest.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

using PoseNumbers = std::array<double, 3>;
/// The wind's two components, the airspeed and the radius.
using ConditionNumbers = std::array<double, 4>;

Conditions conditions_from(const ConditionNumbers& numbers) {
  return {{numbers[0], numbers[1]}, numbers[2], numbers[3]};
}

Pose pose_from(std::span<const double> numbers) { return {numbers[0], numbers[1], numbers[2]}; }

std::vector<Pose> poses_from(const py::object& array) {
  const Rows rows(array, 3);
  std::vector<Pose> poses(rows.size());
  for (std::size_t i = 0; i < poses.size(); ++i) poses[i] = pose_from(rows[i]);
  return poses;
}

Array<double> time_table(const py::object& start_rows, const py::object& goal_rows,
                         const ConditionNumbers& conditions) {
  const std::vector<Pose> starts = poses_from(start_rows);
  const std::vector<Pose> goals = poses_from(goal_rows);
  Array<double> seconds(starts.size(), goals.size());
  const Conditions stated = conditions_from(conditions);
  if (starts.empty()) flight_times(starts, goals, stated, {});
  // Each piece checks every goal again, so it takes many rows.
  const std::size_t piece = 64 + (std::size_t{1} << 20U) / (1 + goals.size());
  interruptibly(starts.size(), piece, [&](std::size_t begin, std::size_t end) {
    try {
      flight_times(std::span(starts).subspan(begin, end - begin), goals, stated,
                   seconds.values().subspan(begin * goals.size(), (end - begin) * goals.size()));
    } catch (const std::invalid_argument&) {
      // The whole table is refused too, and with the bad start's own number.
      flight_times(starts, goals, stated, seconds.values());
      throw;
    }
  });
  return seconds;
}

Travel travel_from(bool to_query) { return to_query ? Travel::to_query : Travel::from_query; }

std::vector<std::pair<std::size_t, double>> as_pairs(const std::vector<Neighbour>& neighbours) {
  std::vector<std::pair<std::size_t, double>> pairs;
  pairs.reserve(neighbours.size());
  for (const auto& [index, seconds] : neighbours) pairs.emplace_back(index, seconds);
  return pairs;
}

}  // namespace

void define_queries(py::module_& module) {
  module.def("flight_times", time_table);
  // These keep the GIL, so that no thread can add a pose while another searches.
  py::class_<NearestPoses>(module, "NearestPoses")
      .def(py::init(
          [](const ConditionNumbers& numbers) { return NearestPoses(conditions_from(numbers)); }))
      .def("add",
           [](NearestPoses& set, const PoseNumbers& pose) { return set.add(pose_from(pose)); })
      .def("remove", &NearestPoses::remove)
      .def("size", &NearestPoses::size)
      .def("nearest",
           [](const NearestPoses& set, const PoseNumbers& query, bool to_query, std::size_t count) {
             return as_pairs(set.nearest(pose_from(query), travel_from(to_query), count));
           })
      .def("within",
           [](const NearestPoses& set, const PoseNumbers& query, bool to_query, double seconds) {
             return as_pairs(set.within(pose_from(query), travel_from(to_query), seconds));
           });
}

}  // namespace trochoid::python
