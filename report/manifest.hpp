// What was run, with what, and on which machine.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace trochoid::detail {

struct RunDescription {
  std::string_view size;
  /// What that size comes to, by name.
  std::vector<std::pair<std::string, std::uint64_t>> amounts;
  std::uint64_t seed;
  std::string processor;
  /// Of a comparison.
  std::map<std::string, std::string> settings = {};
};

/// What one experiment contributed to a run.
struct Contribution {
  std::string experiment;
  bool timed;
  std::vector<std::string> files = {};
  std::vector<std::string> claims = {};
};

/// `overview` lists the files that draw on several experiments.
std::string manifest_json(const RunDescription& run, const std::vector<Contribution>& contributions,
                          const std::vector<std::string>& overview);

}  // namespace trochoid::detail
