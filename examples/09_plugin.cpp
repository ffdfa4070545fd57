// A plugin: the best of Dubins's four words with a straight, in still air. It needs nothing of
// ours.
//
//   c++ -O2 -shared -fPIC examples/09_plugin.cpp -o mine.so
//   trochoid compare --solvers direct --plugin mine.so --still-air --four-words
#include <algorithm>
#include <cmath>

namespace {

// An arc that rounding has pushed below zero must not become a whole circle.
double arc(double angle) {
  constexpr double circle = 2 * M_PI;
  return std::max(0.0, angle - circle * std::floor(angle / circle + 1e-13));
}

// In radii. A turn is 1 for left and -1 for right.
double shortest_length(double x, double y, double start, double goal) {
  double shortest = INFINITY;
  for (const double first : {1.0, -1.0}) {
    for (const double last : {1.0, -1.0}) {
      const double across = x - last * std::sin(goal) + first * std::sin(start);
      const double up = y + last * std::cos(goal) - first * std::cos(start);
      const double squared = across * across + up * up - (first - last) * (first - last);
      if (squared < 0) continue;
      const double straight = std::sqrt(squared);
      const double heading = std::atan2(up, across) + std::atan2(first - last, straight);
      shortest = std::min(shortest,
                          arc(first * (heading - start)) + straight + arc(last * (goal - heading)));
    }
  }
  return shortest;
}

}  // namespace

// x0, y0, psi0, x1, y1, psi1, wind_x, wind_y, airspeed, radius
extern "C" double trochoid_time(const double* p) {
  return shortest_length((p[3] - p[0]) / p[9], (p[4] - p[1]) / p[9], p[2], p[5]) * p[9] / p[8];
}
