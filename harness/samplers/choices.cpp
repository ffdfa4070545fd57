#include "harness/samplers/choices.hpp"

#include <algorithm>
#include <cmath>

#include "harness/samplers/portable.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail {

double Choices::one_of(std::initializer_list<double> values) {
  return values.begin()[index(static_cast<int>(values.size()))];
}

// Adding zero turns -0 into 0.
double Choices::either_sign(double size) { return (one_in(2) ? -size : size) + 0.0; }

double Choices::magnitude(int least, int most) {
  const double power = power_of_ten(most - 1 - index(most - least));
  const double share = fraction();
  return power * (1 + 9 * share * share);
}

double Choices::near(double landmark) {
  if (index(5) == 0) return landmark;
  // The wider gaps get more, because they leave room for a second condition to hold.
  return landmark + either_sign(magnitude(one_in(2) ? -16 : -7, 0));
}

double Choices::angle() {
  switch (index(8)) {
    case 5:
    case 6:
      return near(pi / 2 * index(4));
    case 7:
      return near(one_in(2) ? pi / 4 * (1 + 2 * index(4)) : pi / 6 * index(12));
    default:
      return between(0, two_pi);
  }
}

double Choices::arc() {
  switch (index(10)) {
    case 0:
    case 1:
      return std::abs(near(0));
    case 2:
    case 3:
      return between(0, two_pi);
    case 7:
      return near(pi);
    case 8:
      return two_pi - std::abs(near(0));
    case 9:
      return std::abs(near(one_of({pi / 2, pi / 2, 3 * pi / 2, pi / 4, pi / 3, 1, 2, 3})));
    default:
      return between(0, pi);
  }
}

double Choices::distance(int decades) {
  switch (index(10)) {
    case 3:
      return between(0, 30);
    case 4:
      return magnitude(0, std::min(decades, 3));
    case 5:
      return magnitude(0, decades);
    case 6:
      return std::abs(near(0));
    case 7:
      return near(4);
    case 8:
      return near(one_of({2, 2, 6, 6, 1, 3, 5, 8, 10, std::sqrt(8.0), std::sqrt(12.0)}));
    default:
      return between(0, 8);
  }
}

double Choices::wind_ratio() {
  switch (index(12)) {
    case 0:
    case 1:
      return 0;
    case 7:
      return magnitude(-8, -1);
    case 8:
      // The least of these vanish when squared.
      return magnitude(one_in(16) ? -200 : -17, -1);
    case 9:
      return 1 - magnitude(-3, 0);
    case 10:
      return 1 - magnitude(-6, -1);
    case 11:
      return std::clamp(near(one_of({0.5, 0.5, 0.25, 0.75, 0.1, 0.9, 1.0 / 3, std::sqrt(0.5)})),
                        0.0, 0.99);
    default:
      return between(0, 0.99);
  }
}

}  // namespace trochoid::detail
