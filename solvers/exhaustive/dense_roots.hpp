#pragma once

#include <array>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstddef>

#include "solvers/angles.hpp"

namespace trochoid::detail {

/// A function's value and its first three derivatives. The third is needed for a short straight
/// into a wind near the airspeed, where the function is as flat as a fourth power.
using Jet = std::array<double, 4>;

/// Finds the roots of a smooth function of an angle by scanning a grid. Two roots in one cell show
/// no change of sign, so cells are first split where the derivatives change sign. `visit` gets the
/// roots, and also both ends and each turning point, where rounding can hide one.
template <class Function, class Visit>
class DenseRoots {
 public:
  DenseRoots(const Function& function, const Visit& visit) : function_(function), visit_(visit) {}

  void scan(double from, double to) const {
    visit_(from);
    visit_(to);
    const int cells = static_cast<int>(std::ceil((to - from) / cell_width));
    Sample left = sample(from);
    for (int i = 1; i <= cells; ++i) {
      const Sample right = sample(i == cells ? to : from + i * cell_width);
      split<3>(left, right);
      left = right;
    }
  }

 private:
  static constexpr double cell_width = two_pi / 64;

  struct Sample {
    double angle;
    Jet jet;
  };

  Sample sample(double angle) const { return {angle, function_(angle)}; }

  template <std::size_t order>
  void split(const Sample& left, const Sample& right) const {
    const bool crosses =
        (left.jet[order] < 0) != (right.jet[order] < 0) && left.angle < right.angle;
    if constexpr (order == 0) {
      if (crosses) visit_(zero_of(0, left, right));
    } else if (crosses) {
      const Sample middle = sample(zero_of(order, left, right));
      visit_(middle.angle);
      split<order - 1>(left, middle);
      split<order - 1>(middle, right);
    } else {
      split<order - 1>(left, right);
    }
  }

  double zero_of(std::size_t order, const Sample& left, const Sample& right) const {
    const auto narrow = [](double low, double high) { return high - low <= 5e-16 * (1 + high); };
    std::uintmax_t steps = 100;
    const auto [low, high] = boost::math::tools::toms748_solve(
        [&](double angle) { return function_(angle)[order]; }, left.angle, right.angle,
        left.jet[order], right.jet[order], narrow, steps);
    return (low + high) / 2;
  }

  const Function& function_;
  const Visit& visit_;
};

}  // namespace trochoid::detail
