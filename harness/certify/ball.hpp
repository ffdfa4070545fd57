// Operators for Arb's balls. A ball is a midpoint and a radius, and the result of each operation
// holds the exact result for all numbers in its operands.
#pragma once

#include <cmath>
#include <limits>

#if __has_include(<flint/arb.h>)
#include <flint/arb.h>
#else
#include <arb.h>
#endif

namespace trochoid::detail {

class Ball {
 public:
  Ball() { arb_init(&value_); }
  /// Exact.
  Ball(double number) : Ball() { arb_set_d(&value_, number); }
  Ball(const Ball& other) : Ball() { arb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { arb_clear(&value_); }

  static Ball pi() {
    free_caches_with_thread();
    Ball result;
    arb_const_pi(&result.value_, bits);
    return result;
  }

  /// a² + b² - c² with no rounding at all, so that a zero is seen to be one.
  static Ball exact_excess(const Ball& a, const Ball& b, const Ball& c) {
    Ball result;
    arb_addmul(&result.value_, &a.value_, &a.value_, ARF_PREC_EXACT);
    arb_addmul(&result.value_, &b.value_, &b.value_, ARF_PREC_EXACT);
    arb_submul(&result.value_, &c.value_, &c.value_, ARF_PREC_EXACT);
    return result;
  }

  /// Doubles that are at most, and at least, every number in the ball. Never NaN.
  double lower() const { return end(arb_get_lbound_arf, ARF_RND_FLOOR, -infinity); }
  double upper() const { return end(arb_get_ubound_arf, ARF_RND_CEIL, infinity); }

  friend Ball operator+(const Ball& a, const Ball& b) { return apply(arb_add, a, b); }
  friend Ball operator-(const Ball& a, const Ball& b) { return apply(arb_sub, a, b); }
  friend Ball operator*(const Ball& a, const Ball& b) { return apply(arb_mul, a, b); }
  friend Ball operator/(const Ball& a, const Ball& b) { return apply(arb_div, a, b); }
  friend Ball hypot(const Ball& a, const Ball& b) { return apply(arb_hypot, a, b); }

  friend void sin_cos(Ball& sine, Ball& cosine, const Ball& angle) {
    free_caches_with_thread();
    arb_sin_cos(&sine.value_, &cosine.value_, &angle.value_, bits);
  }

 private:
  // This decides how tight balls are, never whether they are right. One machine word is a little
  // faster, but too coarse for a wind within 1e-11 of the airspeed.
  static constexpr slong bits = 128;
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  template <class Operation>
  static Ball apply(Operation operation, const Ball& a, const Ball& b) {
    Ball result;
    operation(&result.value_, &a.value_, &b.value_, bits);
    return result;
  }

  template <class Bound>
  double end(Bound bound, arf_rnd_t rounding, double unknown) const {
    Ball point;
    bound(arb_midref(&point.value_), &value_, bits);
    const double number = arf_get_d(arb_midref(&point.value_), rounding);
    return std::isnan(number) ? unknown : number;
  }

  // Arb keeps constants for each thread, and leaves it to the caller to free them.
  static void free_caches_with_thread() {
    struct Caches {
      ~Caches() { flint_cleanup(); }
    };
    thread_local const Caches caches;
  }

  arb_struct value_;
};

struct BallVector {
  Ball x;
  Ball y;

  /// The unit vector of a heading.
  static BallVector along(const Ball& heading) {
    BallVector unit;
    sin_cos(unit.y, unit.x, heading);
    return unit;
  }

  friend Ball dot(const BallVector& a, const BallVector& b) { return a.x * b.x + a.y * b.y; }
  friend Ball cross(const BallVector& a, const BallVector& b) { return a.x * b.y - a.y * b.x; }
};

}  // namespace trochoid::detail
