#pragma once

#include <iconv.h>

#include <memory>
#include <string>
#include <string_view>

#include "harness/system/file.hpp"

namespace trochoid::detail {

bool is_utf8(std::string_view bytes);

/// The bytes as they are if they are UTF-8, and otherwise decoded from Windows-1252.
std::string as_utf8(std::string_view bytes);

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

 private:
  File file_;
  std::string unread_;
  bool more_ = true;
  std::string undecoded_;
  std::string_view encoding_;
  std::shared_ptr<void> decoder_;
  std::uint64_t bytes_decoded_ = 0;
};

}  // namespace trochoid::detail
