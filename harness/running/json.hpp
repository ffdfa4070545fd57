// What the readers and writers of shards share.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

namespace trochoid::detail {

using ShardJson = nlohmann::ordered_json;

/// The library's own conversion would take -1 or 1.5.
inline std::uint64_t json_count(const ShardJson& json) {
  if (!json.is_number_unsigned()) throw std::runtime_error("a count is not a whole number");
  return json;
}

/// On one line. Users' text need not be UTF-8.
inline std::string json_line(const ShardJson& json) {
  return json.dump(-1, ' ', false, ShardJson::error_handler_t::replace) + '\n';
}

}  // namespace trochoid::detail
