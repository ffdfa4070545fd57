#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <set>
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

/// A running program. It is ended, with all that it started, when this ends or we are interrupted.
/// Its status is learnt whatever the caller does about SIGCHLD.
class Child {
 public:
  /// Of the request, it takes the arguments and the folder.
  Child(const ProcessRequest& request, const File& input, const File& output);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  bool is_running();
  void end();
  /// Once it has ended. Nothing if it was stopped here.
  std::optional<int> status() const;

  /// Its standard error so far.
  const File& messages() const { return messages_; }
  /// The line of them that says most about a failure, or nothing.
  std::string last_words() const;
  /// `what_happened`, and then its last words.
  std::string with_last_words(const std::string& what_happened) const;

 private:
  void kill_all() const;

  File messages_ = File::scratch("its messages");
  File status_ = File::scratch("its status");
  std::set<pid_t> older_;
  int output_;
  pid_t process_ = 0;
  bool has_ended_ = false;
  std::optional<OnInterrupt> on_interrupt_;
};

/// Such as "exited with status 3". Empty for status 0.
std::string describe_end(std::optional<int> status);
std::string describe_timeout(double seconds);

/// Runs a program to its end, and then ends any process that it left behind.
ProcessResult run_process(const ProcessRequest& request);

/// Runs a program that is the user's own, such as a browser, without input or output. Nothing here
/// ends it, and it outlives us. Waits for its status, which is nothing if that is unknown.
std::optional<int> run_apart(const std::vector<std::string>& arguments);

bool is_on_path(const std::string& program);

/// `text` as one word of a shell command.
std::string shell_word(std::string_view text);

}  // namespace trochoid::detail
