// Experiments around one failure. Each line changes one feature, ever further, and is bisected to
// where the solver stops failing. The first lines set out from the example. Later ones set out from
// failures on earlier lines, so that the same border is crossed in many places.
#pragma once

#include <span>
#include <vector>

#include "harness/hunt/examiner.hpp"

namespace trochoid::detail::hunting {

enum class Outcome : std::uint8_t {
  /// In the same way, and so does all of its line before it.
  fails,
  /// In the same way, but beyond a gap, so that the cause may be another.
  fails_apart,
  passes,
  other,
};

struct Trial {
  Geometry geometry;
  Outcome outcome;
  /// If the example differs from it in just one feature, that one.
  const Feature* changed;
  /// How far along its line it is, up to 1.
  double share;
  bool is_gross = false;
  /// It is the first on its line that does not fail, and next to one that does.
  bool is_at_border = false;
  /// Its line set out from another failure and met no border, perhaps inside another fault.
  bool may_have_strayed = false;
};

class Variation {
 public:
  /// It asks about `budget` problems, in few rounds if it `hurries`. An error that `noise` clears
  /// as the tolerance is the solver's usual rounding, and passes.
  Variation(const Examiner& examiner, const Probe& example, std::size_t budget, bool hurries,
            double noise);

  /// Empty when there is no more to learn.
  std::vector<Problem> propose();
  /// Takes the probes of the last proposal.
  void learn(std::span<const Probe> probes);

  /// The first is the example.
  std::vector<Trial> trials() const;
  /// The decision table's cell, if the failures keep to one and stop just at its border.
  std::optional<Cell> bordering_cell() const;

 private:
  struct Line {
    /// Of `trials_`.
    std::size_t base;
    const Feature* feature;
    int way;
    bool upwards;
    /// Shares of the line, between which the failure ends, and the trials there.
    Interval border = {0, 1};
    std::size_t last_failing = 0;
    std::optional<std::size_t> first_other = {};
    int rounds = 0;
    std::vector<double> asked = {};
    /// Of `trials_`.
    std::vector<std::size_t> made = {};
  };

  void add_later_lines();
  std::vector<double> next_shares(const Line& line) const;
  Problem problem_on(const Line& line, double share) const;
  Outcome outcome_of(const Probe& probe) const;

  const Examiner& examiner_;
  std::optional<FaultKind> kind_;
  double noise_;
  /// Problems on a line in each round.
  std::size_t width_;
  std::size_t later_lines_ = 0;
  int round_ = 0;
  std::vector<Trial> trials_;
  std::vector<Line> lines_;
};

}  // namespace trochoid::detail::hunting
