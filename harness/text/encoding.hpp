// From other encodings to UTF-8.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace trochoid::detail {

class Decoder {
 public:
  explicit Decoder(std::string_view encoding, const char* target = "UTF-8");

  /// Decodes from the front of `bytes` until they end or stop making sense. Returns iconv's error.
  int decode(std::string_view& bytes, std::string& text) const;

 private:
  std::shared_ptr<void> state_;
};

bool is_utf8(std::string_view bytes);

/// The bytes as they are if they are UTF-8, and otherwise decoded from Windows-1252.
std::string as_utf8(std::string_view bytes);

}  // namespace trochoid::detail
