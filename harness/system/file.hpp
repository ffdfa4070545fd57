// Files that report every failure by name, and never leave half a result.
#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "harness/system/interrupt.hpp"

namespace trochoid::detail {

/// Whoever was reading our output has gone. That needs no message.
class ClosedPipe : public std::runtime_error {
 public:
  ClosedPipe() : std::runtime_error("the output pipe was closed") {}
};

/// An open descriptor, and what messages call it.
class File {
 public:
  /// `-` is standard input. The file is remembered, so that no output can replace it.
  static File for_reading(const std::string& path);
  /// A file without a name in the temporary folder, holding `content`, positioned at its start.
  static File scratch(std::string name, std::string_view content = {});

  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  int descriptor() const { return descriptor_; }
  const std::string& name() const { return name_; }

  /// Appends `count` bytes, or fewer at the end of the file. Returns how many.
  std::size_t read(std::string& buffer, std::size_t count) const;
  /// The rest of the file, or about its first `limit` bytes.
  std::string read_up_to(std::size_t limit) const;
  void write(std::string_view bytes) const;
  void rewind() const;
  /// Zero for a pipe.
  std::uintmax_t size() const;

 private:
  int descriptor_;
  std::string name_;
};

/// Standard output for `-`. A device, a pipe or an open descriptor such as /dev/stdout is written
/// at once. Any other file, at the end of its links, keeps its old content until `commit`.
class Output {
 public:
  explicit Output(const std::filesystem::path& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  /// Throws now what writing the file after a long run would throw.
  static void check(const std::filesystem::path& path);

  void write(std::string_view text) const { file_->write(text); }
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;
  std::optional<File> file_;
  std::optional<OnInterrupt> on_interrupt_;
};

/// Writes a whole file, or standard output for `-`.
void write_file(const std::filesystem::path& path, std::string_view content);

/// A new folder inside `parent` that is removed with all it holds, even on an interrupt.
class ScratchFolder {
 public:
  explicit ScratchFolder(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

  /// Without waiting for the disk, since nothing here outlives the program.
  void write(const std::string& name, std::string_view content) const;

 private:
  std::filesystem::path path_;
  std::optional<OnInterrupt> on_interrupt_;
};

/// Creates the folder and its parents if need be.
void make_folder(const std::filesystem::path& path);

}  // namespace trochoid::detail
