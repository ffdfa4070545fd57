// The site that `trochoid explore` serves: its page, and the answers to the page's questions.
#pragma once

#include <cstddef>
#include <list>
#include <string>
#include <vector>

#include "explorer/contender.hpp"
#include "explorer/server.hpp"
#include "harness/files/problem_reader.hpp"

namespace trochoid::detail::exploring {

/// Whatever names a file or a command is settled here, before the page can ask anything.
struct Explorer {
  /// At least one.
  std::vector<Record> rows;
  /// Where they came from. Empty if that was no file.
  std::string file;
  std::list<Contender> contenders;
  /// The id of the one to open with, if any.
  std::string chosen;

  /// A `WebSite`. The answers' forms are written down in explorer/page/server.js.
  WebAnswer operator()(std::string_view name, const Query& query);
};

}  // namespace trochoid::detail::exploring
