#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/system/file.hpp"

namespace trochoid::detail {

struct ProcessRequest {
  /// The program, found on the PATH, and its arguments, which reach it as they are.
  std::vector<std::string> arguments;
  std::string input = {};
  std::filesystem::path folder = ".";
  double timeout_seconds = 60;
  std::uintmax_t max_output_bytes = std::uintmax_t{1} << 26U;
};

struct ProcessResult {
  /// Empty if it exited with status 0. Otherwise what happened, such as "exited with status 3",
  /// with the end of its standard error.
  std::string failure;
  /// Its standard output, positioned at the start.
  File output;
  double seconds = 0;
  /// As a shell gives it. Nothing if the program was stopped here, or its end is unknown.
  std::optional<int> status = {};
  bool timed_out = false;
  /// How far into its standard input it had read.
  std::size_t input_read = 0;
};

/// Runs a program to its end, and then ends any process that it left behind. It learns the
/// program's status whatever the caller does about SIGCHLD.
ProcessResult run_process(const ProcessRequest& request);

/// Runs a program that is the user's own, such as a browser, without input or output. Nothing here
/// ends it, and it outlives us. Waits for its status, which is nothing if that is unknown.
std::optional<int> run_apart(const std::vector<std::string>& arguments);

bool is_on_path(const std::string& program);

/// `text` as one word of a shell command.
std::string shell_word(std::string_view text);

}  // namespace trochoid::detail
