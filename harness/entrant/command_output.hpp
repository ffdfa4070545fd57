// What an outside solver printed: a row for each problem, or waypoints.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "harness/entrant/reply.hpp"
#include "harness/system/file.hpp"

namespace trochoid::detail {

struct Reading {
  std::vector<Reply> replies;
  /// Why these are not the answers to all the problems, if they are not.
  std::string flaw;
  bool has_ids = false;
  bool in_waypoints = false;
};

Reading read_replies(const File& output, std::span<const Request> problems, double tolerance);

}  // namespace trochoid::detail
