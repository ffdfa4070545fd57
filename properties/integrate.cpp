#include "properties/integrate.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

namespace trochoid::detail {

std::vector<Control> controls_of(const Path& path) {
  std::vector<Control> controls;
  for (std::size_t i = 0; i < path.durations.size(); ++i) {
    const char letter = name(path.word)[i];
    controls.push_back(
        {(letter == 'L' ? 1.0 : 0.0) - (letter == 'R' ? 1.0 : 0.0), path.durations[i]});
  }
  return controls;
}

Pose integrate(const Problem& problem, const std::vector<Control>& controls) {
  // Over three radians at most, this rule is exact to rounding.
  using Rule = boost::math::quadrature::gauss<double, 15>;
  Pose moved{0, 0, problem.start.heading};
  for (const Control& control : controls) {
    const double rate = control.turn * problem.airspeed / problem.radius;
    const int pieces = 1 + static_cast<int>(std::min(1e4, std::abs(rate * control.seconds) / 3));
    const double seconds = control.seconds / pieces;
    for (int piece = 0; piece < pieces; ++piece) {
      const auto heading = [&](double share) {
        return moved.heading + rate * seconds * (piece + share);
      };
      moved.x +=
          seconds * Rule::integrate(
                        [&](double share) {
                          return problem.airspeed * std::cos(heading(share)) + problem.wind.x;
                        },
                        0.0, 1.0);
      moved.y +=
          seconds * Rule::integrate(
                        [&](double share) {
                          return problem.airspeed * std::sin(heading(share)) + problem.wind.y;
                        },
                        0.0, 1.0);
    }
    moved.heading += rate * control.seconds;
  }
  return {problem.start.x + moved.x, problem.start.y + moved.y, moved.heading};
}

}  // namespace trochoid::detail
