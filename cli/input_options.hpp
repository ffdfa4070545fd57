// The flags that state a problem, or that say how to read a file and supply what it lacks.
#pragma once

#include <CLI/CLI.hpp>
#include <map>
#include <optional>
#include <string>

#include "harness/files/problem_reader.hpp"

namespace trochoid::cli {

/// Everything here throws std::invalid_argument for a flag that is missing or malformed, or that
/// contradicts another.
class InputOptions {
 public:
  /// Each offers the flags of those before it too.
  enum class Offer { aircraft_and_wind, route_terms, request_terms, whole_problem };

  void add_to(CLI::App& command, Offer offer);

  bool has(const std::string& flag) const { return given_.contains(flag); }

  /// For a file of problems or solutions.
  detail::ProblemReader open(const std::string& path, detail::Scope scope,
                             detail::ProblemReader::Kind kind) const;
  detail::ReadOptions read_options(detail::Vocabulary vocabulary, detail::Scope scope) const;

  /// The problem that the flags state by themselves.
  detail::Record one_problem(detail::Scope scope) const;
  /// The same without poses: an aircraft in a wind. A bad value throws too.
  Request aircraft() const;
  detail::ProblemColumns columns() const { return detail::ProblemColumns::of(flag_terms().terms); }

  /// All that affects how a file is read, as a setting that shards must share.
  std::string description() const;

 private:
  detail::FlagTerms flag_terms() const;
  detail::Record resolved(detail::Scope scope) const;

  detail::Conventions conventions_;
  std::optional<std::string> columns_;
  std::map<std::string, std::string> given_;
};

}  // namespace trochoid::cli
