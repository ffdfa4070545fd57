#include "harness/system/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <map>
#include <mutex>
#include <system_error>
#include <utility>

#include "harness/system/destination.hpp"

namespace trochoid::detail {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(std::string_view action, std::string_view name, int error = errno) {
  throw std::runtime_error(
      fmt::format("cannot {} {}: {}", action, name, std::generic_category().message(error)));
}

std::mutex inputs_mutex;
std::map<std::pair<dev_t, ino_t>, std::string> inputs_read;

void refuse_if_input(const struct stat& target, std::string_view name) {
  const std::lock_guard lock(inputs_mutex);
  const auto input = inputs_read.find({target.st_dev, target.st_ino});
  if (input == inputs_read.end()) return;
  throw std::runtime_error(
      fmt::format("{} is the input ({}); choose another file for the output", name, input->second));
}

File open_file(const fs::path& path, int flags, std::string_view action, const std::string& name) {
  const int descriptor = open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor < 0) fail(action, name);
  return {descriptor, name};
}

File standard_stream(int descriptor, std::string_view action, const std::string& name) {
  const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 3);
  if (copy < 0) fail(action, name);
  return {copy, name};
}

// A descriptor that closes on exec is one that this program opened for itself.
File inherited_stream(int descriptor, const std::string& name) {
  if (fcntl(descriptor, F_GETFD) != 0 || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY)
    fail("write", name, EBADF);
  return standard_stream(descriptor, "write", name);
}

// Some file systems report a full disk only now.
void flush_to_disk(const File& file) {
  if (fsync(file.descriptor()) != 0 && errno != EINVAL) fail("write", file.name());
}

void copy_range(const File& source, const File& target, std::uintmax_t begin, std::uintmax_t end) {
  for (const File* file : {&source, &target})
    lseek(file->descriptor(), static_cast<off_t>(begin), SEEK_SET);
  std::string piece;
  while (begin < end && source.read(piece, std::min<std::uintmax_t>(end - begin, 65536)) > 0) {
    target.write(piece);
    begin += piece.size();
    piece.clear();
  }
  flush_to_disk(target);
}

void cut_to(const File& file, std::uintmax_t size) {
  if (ftruncate(file.descriptor(), static_cast<off_t>(size)) != 0) fail("write", file.name());
}

// The part that needs new room goes first, so that a full disk leaves the old content whole.
void overwrite(const File& target, const File& draft) {
  const std::uintmax_t old_size = target.size();
  try {
    copy_range(draft, target, old_size, draft.size());
  } catch (const std::runtime_error&) {
    cut_to(target, old_size);
    throw;
  }
  copy_range(draft, target, 0, std::min(old_size, draft.size()));
  cut_to(target, draft.size());
}

// Hidden, and distinct between processes and between machines that share a folder.
std::string draft_name() {
  static std::atomic<unsigned> count = 0;
  std::array<char, 64> host{};
  gethostname(host.data(), host.size() - 1);
  return fmt::format(".trochoid-{:x}-{}-{}.part", std::hash<std::string_view>()(host.data()),
                     getpid(), count++);
}

void remove_quietly(const fs::path& path) {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

}  // namespace

File File::for_reading(const std::string& path) {
  File file = path == "-" ? standard_stream(STDIN_FILENO, "read", "standard input")
                          : open_file(path, O_RDONLY, "read", path);
  struct stat status {};
  if (fstat(file.descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    const std::lock_guard lock(inputs_mutex);
    inputs_read[{status.st_dev, status.st_ino}] = file.name_;
  }
  return file;
}

File File::scratch(std::string name, std::string_view content) {
  const fs::path folder = fs::temp_directory_path();
  std::string pattern = folder / "trochoid-XXXXXX";
  int descriptor = -1;
  without_interruption([&] {
    descriptor = mkostemp(pattern.data(), O_CLOEXEC);
    if (descriptor < 0) fail("write in", folder.string());
    unlink(pattern.c_str());
  });
  File file(descriptor, std::move(name));
  file.write(content);
  file.rewind();
  return file;
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

std::size_t File::read(std::string& buffer, std::size_t count) const {
  const std::size_t start = buffer.size();
  std::size_t done = 0;
  while (done < count) {
    // Grown in two steps, so that a small file does not pay for a large buffer.
    const std::size_t room = done < 4096 ? std::min<std::size_t>(count, 4096) : count;
    buffer.resize(start + room);
    const ssize_t got = ::read(descriptor_, &buffer[start + done], room - done);
    if (got == 0) break;
    if (got < 0 && errno != EINTR) fail("read", name_);
    if (got > 0) done += got;
  }
  buffer.resize(start + done);
  return done;
}

std::string File::read_up_to(std::size_t limit) const {
  constexpr std::size_t piece = 65536;
  std::string content;
  for (bool more = true; more && content.size() < limit;) more = read(content, piece) == piece;
  return content;
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno == EPIPE) throw ClosedPipe();
    if (written < 0 && errno != EINTR) fail("write", name_);
    if (written > 0) bytes.remove_prefix(written);
  }
}

void File::rewind() const { lseek(descriptor_, 0, SEEK_SET); }

std::uintmax_t File::size() const {
  struct stat status {};
  return fstat(descriptor_, &status) == 0 ? status.st_size : 0;
}

Output::Output(const fs::path& path) {
  struct stat status {};
  if (path == "-") {
    file_.emplace(standard_stream(STDOUT_FILENO, "write", "standard output"));
    if (fstat(STDOUT_FILENO, &status) == 0) refuse_if_input(status, "standard output");
    return;
  }
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) fail("write", path.string());
  if (exists) refuse_if_input(status, path.string());
  const Destination destination = destination_of(path);
  if (destination.descriptor) {
    file_.emplace(inherited_stream(*destination.descriptor, path));
    return;
  }
  if (destination.foreign_descriptor || (exists && !S_ISREG(status.st_mode))) {
    // A device, a pipe or another program's log must not be replaced.
    file_.emplace(
        open_file(path, O_WRONLY | (S_ISREG(status.st_mode) ? O_APPEND : 0), "write", path));
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail("write", path.string());
  target_ = destination.file;
  if (!target_.has_filename()) fail("write", fmt::format("'{}'", path.string()), EINVAL);
  if (exists && access((target_.parent_path() / ".").c_str(), W_OK) != 0) {
    file_.emplace(File::scratch(fmt::format("the temporary copy of {}", path.string())));
    return;
  }
  const fs::path draft = target_.parent_path() / draft_name();
  without_interruption([&] {
    file_.emplace(open_file(draft, O_RDWR | O_CREAT | O_EXCL, "write", path));
    draft_ = draft;
    on_interrupt_.emplace([draft] { remove_quietly(draft); });
  });
  if (exists) fchmod(file_->descriptor(), status.st_mode & 0777U);
}

Output::~Output() {
  if (!draft_.empty()) remove_quietly(draft_);
}

void Output::check(const fs::path& path) {
  // Opening and closing a named pipe would end its reader.
  if (!fs::is_fifo(path)) const Output trial(path);
}

void Output::commit() {
  if (target_.empty()) return;
  if (struct stat status{}; stat(target_.c_str(), &status) == 0)
    refuse_if_input(status, target_.string());
  if (!draft_.empty()) flush_to_disk(*file_);
  without_interruption([&] {
    if (!draft_.empty() && rename(draft_.c_str(), target_.c_str()) == 0) {
      draft_.clear();
    } else if (draft_.empty() || errno == EPERM || errno == EACCES || errno == EBUSY) {
      // The name is not ours to change: the folder is read-only or shared, or the file is mounted.
      overwrite(open_file(target_, O_WRONLY, "write", target_), *file_);
    } else {
      fail("write", file_->name());
    }
    target_.clear();
  });
}

void write_file(const fs::path& path, std::string_view content) {
  Output output(path);
  output.write(content);
  output.commit();
}

ScratchFolder::ScratchFolder(const fs::path& parent) {
  std::string pattern = parent / ".trochoid-XXXXXX";
  without_interruption([&] {
    if (mkdtemp(pattern.data()) == nullptr) fail("write in", parent.string());
    path_ = fs::absolute(pattern);
    on_interrupt_.emplace([this] { remove_quietly(path_); });
  });
}

void ScratchFolder::write(const std::string& name, std::string_view content) const {
  without_interruption([&] {
    open_file(path_ / name, O_WRONLY | O_CREAT | O_TRUNC, "write", path_ / name).write(content);
  });
}

ScratchFolder::~ScratchFolder() { remove_quietly(path_); }

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error && !fs::is_directory(path)) fail("create the folder", path.string(), error.value());
}

}  // namespace trochoid::detail
