#include "harness/system/destination.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <string>
#include <system_error>

namespace trochoid::detail {
namespace {

namespace fs = std::filesystem;

// The system refuses longer chains, and loops, by itself.
constexpr int most_links = 40;

std::optional<int> descriptor_number(const std::string& name) {
  int number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || end != name.data() + name.size()) return std::nullopt;
  return number;
}

// Links in these folders only describe what is open. It may have no name, or have lost it.
std::optional<Destination> as_descriptor(const fs::path& path) {
  const std::optional<int> number = descriptor_number(path.filename());
  if (!number) return std::nullopt;
  std::error_code missing;
  const fs::path folder = fs::canonical(fs::absolute(path).parent_path(), missing);
  if (folder.filename() != "fd") return std::nullopt;
  for (const char* own : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
    if (folder == fs::canonical(own, missing)) return Destination{path, number};
  }
  if (folder.string().starts_with("/proc/")) return Destination{path, std::nullopt, true};
  return std::nullopt;
}

std::optional<int> stream_redirected_to(const fs::path& path) {
  struct stat file {};
  if (stat(path.c_str(), &file) != 0 || !S_ISREG(file.st_mode)) return std::nullopt;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (fstat(descriptor, &stream) == 0 && stream.st_dev == file.st_dev &&
        stream.st_ino == file.st_ino) {
      return descriptor;
    }
  }
  return std::nullopt;
}

}  // namespace

Destination destination_of(const fs::path& path) {
  fs::path file = path;
  for (int links = 0; links < most_links; ++links) {
    if (const auto destination = as_descriptor(file)) return *destination;
    std::error_code not_a_link;
    const fs::path next = fs::read_symlink(file, not_a_link);
    if (not_a_link) break;
    file = file.parent_path() / next;
  }
  return {file, stream_redirected_to(file)};
}

}  // namespace trochoid::detail
