// The numbers that hard problems are made of. Each is ordinary, or exactly on a landmark such as a
// quarter turn, or off one by a gap of any order of magnitude.
#pragma once

#include <cstdint>
#include <initializer_list>

#include "harness/samplers/random.hpp"

namespace trochoid::detail {

/// Chance comes from a seed or from a running property. Choices of zero give the plainest numbers,
/// which is what a property shrinks towards. Draw once in a statement, or inside braces: elsewhere
/// the order would be the compiler's.
class Choices {
 public:
  virtual ~Choices() = default;

  /// From 0 to count - 1.
  virtual int index(int count) = 0;
  /// In [0, 1).
  virtual double fraction() = 0;

  bool one_in(int count) { return index(count) == count - 1; }
  double one_of(std::initializer_list<double> values);
  double between(double low, double high) { return low + (high - low) * fraction(); }
  double either_sign(double size);

  /// From 10^`least` to 10^`most`, with every order of magnitude as likely.
  double magnitude(int least, int most);

  /// The landmark itself, or either side of it by 1e-16 to 1.
  double near(double landmark);

  double angle();
  /// From none to a whole turn.
  double arc();
  /// In radii, up to 10^`decades`.
  double distance(int decades);
  /// Wind speed over airspeed.
  double wind_ratio();
};

class SeededChoices final : public Choices {
 public:
  SeededChoices(std::uint64_t seed, std::uint64_t stream) : random_(seed, stream) {}

  int index(int count) override { return static_cast<int>(random_.uniform(0, count)); }
  double fraction() override { return random_.uniform(0, 1); }

 private:
  RandomStream random_;
};

}  // namespace trochoid::detail
