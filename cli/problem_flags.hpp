#pragma once

#include <CLI/CLI.hpp>
#include <map>
#include <string>

#include "harness/files/problem_reader.hpp"

namespace trochoid::cli {

/// One problem, stated by flags in any of the terms that a file may use.
class ProblemFlags {
 public:
  void add_to(CLI::App& command);

  /// Throws std::invalid_argument if a flag is missing, malformed or contradicts another.
  detail::ProblemRow read(detail::Conventions conventions) const;

  bool empty() const { return given_.empty(); }
  bool has_altitude() const { return given_.contains("--altitude"); }

 private:
  std::map<std::string, std::string> given_;
};

}  // namespace trochoid::cli
