// The flags that enter an outside solver, in `compare` and `hunt`.
#pragma once

#include <CLI/CLI.hpp>
#include <string>
#include <vector>

#include "harness/entrant/entrant.hpp"

namespace trochoid::cli {

struct EntrantOptions {
  std::vector<std::string> externals;
  bool four_words = false;
  bool still_air = false;
  double timeout = 20;

  /// --external, --four-words, --still-air and --timeout
  void add_to(CLI::App& command);

  Promise promise() const { return four_words ? Promise::best_of_four : Promise::optimal; }
  /// Named external, external-2 and so on.
  detail::Entrants entrants() const;
};

}  // namespace trochoid::cli
