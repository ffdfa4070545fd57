// What the harness and a plugin's host share. The host's standard output is a file that holds one
// `PluginExchange`, which both map. Its standard input is a socket, over which single bytes go: the
// host sends one when the plugin is loaded, and answers each of ours when the calls are made.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>

namespace trochoid::detail {

struct PluginCall {
  std::array<double, 10> problem;
  /// What `trochoid_path` gave. `trochoid_time` fills the first of the seconds.
  int status;
  std::array<char, 4> word;
  std::array<double, 3> seconds;
};

struct PluginExchange {
  /// So many stay in the cache.
  static constexpr std::size_t most_calls = 1024;

  bool gives_paths;
  bool times_each;
  std::size_t count;
  /// After a crash or in a hang, this tells which call it was.
  std::atomic<std::size_t> done;
  double seconds;
  std::array<double, most_calls> each;
  std::array<PluginCall, most_calls> calls;
};

}  // namespace trochoid::detail
