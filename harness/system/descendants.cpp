// Killing a process group is not enough: `timeout` and shells with job control start groups of
// their own, and `setsid` a session. So /proc is searched for three signs of descent: a parent that
// has it, a session whose leader has it, or an output that is still the file we handed out. Only a
// daemon that has cut all three ties is left alone. Without /proc, only the group is killed.
#include "harness/system/descendants.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <string>

namespace trochoid::detail {
namespace {

// Empty if it cannot be read.
std::string file_behind(pid_t process, int descriptor) {
  std::error_code ignored;
  return std::filesystem::read_symlink(fmt::format("/proc/{}/fd/{}", process, descriptor), ignored);
}

bool descends(pid_t process, const std::set<pid_t>& family, const std::set<std::string>& outputs) {
  std::string line;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), line, '\0');
  // The fields follow the program's name, which is in brackets and may hold anything.
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  char state = 0;
  pid_t parent = 0;
  pid_t group = 0;
  pid_t session = 0;
  if (!(fields >> state >> parent >> group >> session)) return false;
  return family.contains(parent) || family.contains(session) ||
         outputs.contains(file_behind(process, STDOUT_FILENO)) ||
         outputs.contains(file_behind(process, STDERR_FILENO));
}

// Each is stopped as it is found, so that it starts no more, and stays its children's parent.
bool stop_more(std::set<pid_t>& family, const std::set<std::string>& outputs,
               const std::set<pid_t>& older) {
  const std::size_t before = family.size();
  for (const pid_t process : running_processes()) {
    if (older.contains(process) || family.contains(process)) continue;
    if (descends(process, family, outputs) && kill(process, SIGSTOP) == 0) family.insert(process);
  }
  return family.size() > before;
}

}  // namespace

std::set<pid_t> running_processes() {
  std::set<pid_t> processes;
  // The /proc of another container numbers processes otherwise.
  std::error_code error;
  if (std::filesystem::read_symlink("/proc/self", error) != std::to_string(getpid())) return {};
  for (std::filesystem::directory_iterator entry("/proc", error), end; !error && entry != end;
       entry.increment(error))
    processes.insert(
        static_cast<pid_t>(std::strtol(entry->path().filename().c_str(), nullptr, 10)));
  processes.erase(0);
  return processes;
}

void kill_with_descendants(pid_t leader, std::span<const int> outputs,
                           const std::set<pid_t>& older) {
  std::set<std::string> files;
  for (const int descriptor : outputs) files.insert(file_behind(getpid(), descriptor));
  files.erase("");
  std::set<pid_t> family{leader};
  kill(-leader, SIGSTOP);
  while (stop_more(family, files, older)) {
  }
  family.erase(leader);
  for (const pid_t process : family) kill(process, SIGKILL);
  kill(-leader, SIGKILL);
}

}  // namespace trochoid::detail
