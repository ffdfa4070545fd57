// LSR as a function of the arrival time T. With s the straight and h its heading, T - s - 2h rises
// steadily wherever the two circles are apart, so each count of whole turns has at most one root
// there (docs/method.md).
#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

#include "solvers/angles.hpp"
#include "solvers/paper/word_search.hpp"

namespace trochoid::detail {
namespace {

// What is left of the residual becomes a miss, and the miss allowed does not grow with a crawl
// against the wind. So beyond this time, a root is found as closely as doubles can.
constexpr double long_flight = 1e4;

struct CrossTangent {
  /// The heading less the start's, continuous in T.
  double turned;
  /// T less the path's length, but for whole turns.
  double spare_time;
};

CrossTangent cross_tangent(const WordSearch& search, double time, double turned_nearby) {
  const double x = search.centre_x - search.wind_ratio * time;
  const double y = search.centre_y;
  const double straight = std::sqrt(std::max(0.0, x * x + y * y - 4));
  double turned = std::atan2(y * straight + 2 * x, x * straight - 2 * y) - search.start_heading;
  turned += two_pi * std::floor((turned_nearby - turned) / two_pi + 0.5);
  return {turned, time - straight - 2 * turned + search.left_turn};
}

int whole_turns(const WordSearch& search, double turned) {
  return static_cast<int>(std::floor(turned / two_pi) +
                          std::floor((turned - search.left_turn) / two_pi));
}

void search_interval(const WordSearch& search, double from, double to) {
  if (!(from <= to)) return;
  const CrossTangent first = cross_tangent(search, from, 0);
  const CrossTangent last = cross_tangent(search, to, first.turned);
  const double middle = (first.turned + last.turned) / 2;
  const int most = whole_turns(search, std::max(first.turned, last.turned));
  for (int count = whole_turns(search, std::min(first.turned, last.turned)); count <= most;
       ++count) {
    const double at_from = first.spare_time + two_pi * count;
    const double at_to = last.spare_time + two_pi * count;
    if (at_from > search.slack(from) || at_to < -search.slack(to)) continue;

    double turned = at_from >= 0 ? first.turned : last.turned;
    if (at_from < 0 && at_to > 0) {
      const auto residual = [&](double time) {
        const CrossTangent tangent = cross_tangent(search, time, middle);
        turned = tangent.turned;
        const double value = tangent.spare_time + two_pi * count;
        return std::abs(value) <= root_precision * (1 + std::min(time, long_flight)) ? 0 : value;
      };
      std::uintmax_t steps = 100;
      boost::math::tools::toms748_solve(residual, from, to, at_from, at_to,
                                        boost::math::tools::eps_tolerance<double>(), steps);
    }
    search.propose(wrap_turn(turned), wrap_turn(turned - search.left_turn));
  }
}

}  // namespace

void solve_by_brackets(const WordSearch& search) {
  // The centres are at most 2 farther apart than the straight is long, and each arc is under 2 pi.
  const double from = std::max(0.0, search.intercept_time(-2));
  const double to = std::min(search.best_time(), search.intercept_time(2 * two_pi));

  const double touching = 2 - search.slack(from) / 2;
  const double half_chord_squared = touching * touching - search.centre_y * search.centre_y;
  if (half_chord_squared <= 0) return search_interval(search, from, to);
  const double half_chord = std::sqrt(half_chord_squared);
  if (search.wind_ratio == 0) {
    if (std::abs(search.centre_x) >= half_chord) search_interval(search, from, to);
    return;
  }
  search_interval(search, from, std::min(to, (search.centre_x - half_chord) / search.wind_ratio));
  search_interval(search, std::max(from, (search.centre_x + half_chord) / search.wind_ratio), to);
}

}  // namespace trochoid::detail
