#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "harness/system/file.hpp"
#include "harness/text/encoding.hpp"

namespace trochoid::detail {

/// A file's text without its byte-order mark. UTF-16 and UTF-32 are decoded to UTF-8. Windows-1252
/// passes through, because nothing marks it until some cell turns out not to be UTF-8.
class TextSource {
 public:
  TextSource(File file);

  const std::string& name() const { return file_.name(); }

  std::uintmax_t size() const { return file_.size(); }

  /// Appends about `count` bytes. False once the file is exhausted.
  bool read(std::string& text, std::size_t count);

  /// Puts text back, for the next `read` to begin with.
  void unread(std::string_view text) { unread_.insert(0, text); }

  /// For messages, where the text that is left begins on a later line of the file.
  void count_lines_from(std::uint64_t line) { lines_before_ = line - 1; }
  std::uint64_t lines_before() const { return lines_before_; }

 private:
  File file_;
  std::string unread_;
  std::uint64_t lines_before_ = 0;
  bool more_ = true;
  std::string undecoded_;
  std::string_view encoding_;
  std::optional<Decoder> decoder_;
  std::uint64_t bytes_decoded_ = 0;
};

}  // namespace trochoid::detail
