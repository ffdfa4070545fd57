// What an outside solver printed: a row for each problem, or waypoints.
#pragma once

#include <span>
#include <string>

#include "harness/record/record.hpp"
#include "harness/system/file.hpp"

namespace trochoid::detail {

struct AnswersRead {
  /// So many records, from the first on, were given a reply.
  std::size_t count = 0;
  /// Why these are not the answers to all the problems, if they are not.
  std::string flaw;
  bool has_ids = false;
  bool in_waypoints = false;
};

/// The records were posed with their places for ids.
AnswersRead read_answers(const File& output, std::span<Record> records);

}  // namespace trochoid::detail
