// Borders between answers. Solvers decide something there, and decide it a little wrongly.
#pragma once

#include <span>
#include <vector>

#include "harness/hunt/ledger.hpp"

namespace trochoid::detail::hunting {

/// Problems at every scale on both sides of borders where the best word changes, the time jumps,
/// or Algorithm 1 changes its cell. Finding them costs the entrant nothing.
std::vector<Problem> across_true_borders(const Ledger& ledger, std::size_t count);

/// The same where a feature or a derived quantity passes a round number, which is where a program's
/// thresholds and special cases lie.
std::vector<Problem> across_round_numbers(const Ledger& ledger, std::size_t count);

/// Closes in on many places at once where the entrant's own answer changes: its word, whether it is
/// right, or how exact it is.
class OwnBorders {
 public:
  /// `count` is the number of problems in each round.
  OwnBorders(const Ledger& ledger, std::size_t count);

  std::vector<Problem> propose() const;
  /// Takes the probes of the last proposal.
  void narrow(std::span<const Probe> probes);

  struct Span {
    Problem from;
    Problem to;
  };

 private:
  Span fresh_span(std::size_t item) const;

  const Ledger& ledger_;
  std::vector<Span> spans_;
};

}  // namespace trochoid::detail::hunting
