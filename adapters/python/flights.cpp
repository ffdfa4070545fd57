#include "adapters/python/flights.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <stdexcept>

#include "adapters/python/interruptible.hpp"
#include "adapters/python/parts.hpp"

namespace trochoid::python {
namespace {

namespace py = pybind11;

constexpr double no_limit = std::numeric_limits<double>::infinity();

double left_out(const detail::FurtherTerm& term) { return term.limit != nullptr ? no_limit : 0; }

std::array<double, 3> end_of(const Trajectory& trajectory) {
  const Pose& end = trajectory.problem().goal;
  return {end.x, end.y, end.heading};
}

py::tuple solve_one_flight(const Numbers& problem, const Terms& terms) {
  const auto [status, trajectory] = solve_flight(request_of(problem_of(problem), terms));
  std::vector<double> durations;
  for (const Segment& segment : trajectory.segments()) durations.push_back(segment.duration);
  return py::make_tuple(static_cast<int>(status), trajectory.word(), durations, end_of(trajectory));
}

// Each row of `terms` has the two altitudes, and then the terms.
py::tuple solve_many_flights(const py::object& problems, const py::object& terms) {
  const Rows rows(problems, problem_columns);
  const Rows more(terms, 2 + std::tuple_size_v<Terms>);
  const std::size_t count = rows.size();
  if (more.size() != count) throw std::invalid_argument("each problem needs one row of terms");
  Array<std::uint8_t> statuses(count);
  Array<std::uint8_t> words(count);
  Array<double> durations(count, Trajectory::max_segments);
  Array<double> times(count);
  Array<std::uint8_t> letters(count, Trajectory::max_segments);
  Array<double> ends(count, 3);
  interruptibly(count, 128, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      Problem problem = problem_in_row(rows[i]);
      problem.start_altitude = more[i][0];
      problem.goal_altitude = more[i][1];
      const Flight flight = solve_flight(request_of(problem, more[i].subspan(2)));
      statuses[i] = static_cast<std::uint8_t>(flight.status);
      times[i] = flight.ok() ? flight.trajectory.time() : no_limit;
      if (!flight.ok()) continue;
      const std::optional<Path> path = flight.trajectory.as_path();
      words[i] = path ? static_cast<std::uint8_t>(path->word) : all_words.size();
      std::ranges::copy(flight.trajectory.word(), letters.row(i).begin());
      std::ranges::transform(flight.trajectory.segments(), durations.row(i).begin(),
                             &Segment::duration);
      std::ranges::copy(end_of(flight.trajectory), ends.row(i).begin());
    }
  });
  return py::make_tuple(statuses, words, durations, times, letters, ends);
}

Trajectory checked_trajectory(const Numbers& problem, const std::string& word,
                              const std::vector<double>& durations) {
  if (const Status status = validate_request({problem_of(problem)}); status != Status::ok) {
    throw std::invalid_argument(std::string(name(status)) + ": " + std::string(describe(status)));
  }
  return {problem_of(problem), segments_of(word, durations)};
}

}  // namespace

Request request_of(const Problem& problem, std::span<const double> terms) {
  Request request{problem, terms[0] != 0};
  for (std::size_t i = 0; i < detail::further_terms.size(); ++i) {
    const detail::FurtherTerm& term = detail::further_terms[i];
    if (terms[1 + i] != left_out(term)) term.set(request, terms[1 + i]);
  }
  return request;
}

std::vector<Segment> segments_of(const std::string& word, const std::vector<double>& durations) {
  if (word.size() != durations.size() || word.find_first_not_of("LSR") != std::string::npos) {
    throw std::invalid_argument("a word has an L, S or R for each duration; got '" + word +
                                "' for " + std::to_string(durations.size()));
  }
  std::vector<Segment> segments(word.size());
  for (std::size_t i = 0; i < word.size(); ++i) {
    segments[i] = {static_cast<int>(std::string_view("RSL").find(word[i])) - 1, durations[i]};
  }
  return segments;
}

void define_flights(py::module_& module) {
  py::list terms;
  for (const detail::FurtherTerm& term : detail::further_terms)
    terms.append(py::make_tuple(term.name, left_out(term), term.delay != nullptr, term.help));
  module.attr("terms") = terms;
  module.def("solve_flight", solve_one_flight);
  module.def("solve_flights", solve_many_flights);
  py::class_<Trajectory>(module, "Trajectory")
      .def(py::init(&checked_trajectory))
      .def("state_at",
           [](const Trajectory& trajectory, double time, bool air) {
             return row_of(trajectory.state_at(time, air ? Frame::air : Frame::ground));
           })
      .def("ground_length", &Trajectory::ground_length)
      .def("waypoints", [](const Trajectory& trajectory, double step, bool by_distance) {
        return array_of(by_distance ? trajectory.waypoints_by_distance(step)
                                    : trajectory.waypoints_by_time(step));
      });
}

}  // namespace trochoid::python
