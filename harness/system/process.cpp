#include "harness/system/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#elif !defined(__linux__)
extern "C" char** environ;
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <csignal>
#include <cstring>
#include <sstream>
#include <thread>

#include "harness/system/descendants.hpp"
#include "harness/system/last_words.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// Where SIGCHLD is ignored, or a handler reaps every child, `waitpid` loses the status. A library
// may not change either. So a shell waits for the program, and writes its status to a file.
constexpr int status_descriptor = 9;
constexpr const char* status_keeper =
    R"(exec 8>&2 2>/dev/null; (exec "$@" 2>&8 8>&- 9>&-); echo $? >&9)";

char** environment() {
#ifdef __APPLE__
  // There, `environ` is not declared, and a shared library cannot link to it.
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

// In a session of its own, so that its children can be found and ended with it.
pid_t spawn(const ProcessRequest& request, const File& input, const File& output,
            const File& errors, const File& status) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output.descriptor(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.descriptor(), STDERR_FILENO);
  posix_spawn_file_actions_adddup2(&actions, status.descriptor(), status_descriptor);
  posix_spawn_file_actions_addchdir_np(&actions, request.folder.c_str());

  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &signals);
  for (const int signal : {SIGPIPE, SIGXFSZ, SIGCHLD}) sigaddset(&signals, signal);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  std::vector<std::string> arguments{"/bin/sh", "-c", status_keeper, "sh"};
  arguments.insert(arguments.end(), request.arguments.begin(), request.arguments.end());
  std::vector<char*> pointers(arguments.size() + 1);
  std::transform(arguments.begin(), arguments.end(), pointers.begin(),
                 [](std::string& argument) { return argument.data(); });
  pid_t process = 0;
  const int error =
      posix_spawn(&process, pointers[0], &actions, &attributes, pointers.data(), environment());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw std::runtime_error(
        fmt::format("cannot run {}: {}", request.arguments.at(0), std::strerror(error)));
  return process;
}

std::optional<int> status_in(const File& file) {
  file.rewind();
  const std::string text = file.read_up_to(1);
  int status = 0;
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), status);
  return parsed.ec == std::errc() ? std::optional(status) : std::nullopt;
}

}  // namespace

std::string describe_end(std::optional<int> status) {
  if (!status) return "was killed, with its whole process group";
  const int code = *status;
  // A shell reports its child's signal as 128 plus the signal's number.
  if (code > 128 && code <= 128 + SIGSYS) {
    return fmt::format("crashed with signal {} ({})", code - 128, strsignal(code - 128));
  }
  return code == 0 ? "" : fmt::format("exited with status {}", code);
}

std::string describe_timeout(double seconds) {
  return fmt::format("timed out: it did not finish within {:g} s", seconds);
}

Child::Child(const ProcessRequest& request, const File& input, const File& output)
    : older_(running_processes()), output_(output.descriptor()) {
  without_interruption([&] {
    process_ = spawn(request, input, output, messages_, status_);
    on_interrupt_.emplace([this] { kill_all(); });
  });
}

Child::~Child() { end(); }

void Child::kill_all() const {
  kill_with_descendants(process_, std::array{output_, messages_.descriptor()}, older_);
}

bool Child::is_running() {
  if (has_ended_) return false;
  const pid_t ended = waitpid(process_, nullptr, WNOHANG);
  has_ended_ = ended > 0 || (ended < 0 && errno != EINTR);
  return !has_ended_;
}

void Child::end() {
  if (!on_interrupt_) return;
  kill_all();
  while (is_running()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  on_interrupt_.reset();
}

std::optional<int> Child::status() const { return status_in(status_); }

std::string Child::last_words() const {
  // Room for a long stack trace.
  constexpr off_t most = 1 << 18;
  lseek(messages_.descriptor(), std::max<off_t>(0, static_cast<off_t>(messages_.size()) - most),
        SEEK_SET);
  std::string text;
  messages_.read(text, most);
  return detail::last_words(text);
}

std::string Child::with_last_words(const std::string& what_happened) const {
  const std::string words = last_words();
  return what_happened + (words.empty() ? "" : "; its last words were " + in_quotes(words, 400));
}

ProcessResult run_process(const ProcessRequest& request) {
  using Clock = std::chrono::steady_clock;
  const File input = File::scratch("its input", request.input);
  ProcessResult result{"", File::scratch("its output"), 0};

  const auto started = Clock::now();
  Child child(request, input, result.output);
  const auto elapsed = [&] {
    return std::chrono::duration<double>(Clock::now() - started).count();
  };
  while (result.failure.empty() && child.is_running()) {
    if (elapsed() > request.timeout_seconds) {
      result.timed_out = true;
      result.failure = describe_timeout(request.timeout_seconds);
    } else if (result.output.size() + child.messages().size() > request.max_output_bytes) {
      result.failure = fmt::format("printed more than {} MB", request.max_output_bytes >> 20U);
    } else {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }
  result.seconds = elapsed();
  child.end();

  if (result.failure.empty()) {
    result.status = child.status();
    result.failure = describe_end(result.status);
  }
  // The program's descriptor shared its position with ours.
  result.input_read = std::max<off_t>(0, lseek(input.descriptor(), 0, SEEK_CUR));
  if (!result.failure.empty()) result.failure = child.with_last_words(result.failure);
  result.output.rewind();
  return result;
}

std::optional<int> run_apart(const std::vector<std::string>& arguments) {
  const File nothing(open("/dev/null", O_RDWR | O_CLOEXEC), "/dev/null");
  const File status = File::scratch("its status");
  const pid_t process = spawn({.arguments = arguments}, nothing, nothing, nothing, status);
  while (waitpid(process, nullptr, 0) < 0 && errno == EINTR) {
  }
  return status_in(status);
}

bool is_on_path(const std::string& program) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((std::filesystem::path(folder) / program).c_str(), X_OK) == 0) return true;
  }
  return false;
}

std::string shell_word(std::string_view text) {
  const bool plain = !text.empty() && std::all_of(text.begin(), text.end(), [](char c) {
    return is_digit(c) || is_letter(c) ||
           std::string_view("_-+./,=").find(c) != std::string_view::npos;
  });
  return plain ? std::string(text) : "'" + replace_all(text, "'", R"('\'')") + "'";
}

}  // namespace trochoid::detail
