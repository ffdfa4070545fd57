#include "harness/samplers/random.hpp"

#include <Random123/philox.h>

#include <algorithm>
#include <cmath>

namespace trochoid::detail {

void RandomStream::draw_a_block() {
  const auto bits = r123::Philox4x64()({{index_, drawn_, 0, 0}}, {{seed_, 0}});
  std::copy(bits.begin(), bits.end(), block_.begin());
}

// By rejection, because sine and cosine round differently from one C library to the next.
std::array<double, 2> RandomStream::direction() {
  while (true) {
    const double x = uniform(-1, 1);
    const double y = uniform(-1, 1);
    const double length = std::sqrt(x * x + y * y);
    if (length > 0 && length <= 1) return {x / length, y / length};
  }
}

}  // namespace trochoid::detail
