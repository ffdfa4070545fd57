#include "harness/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <stdexcept>

namespace trochoid::detail {

Decoder::Decoder(std::string_view encoding, const char* target) {
  iconv_t state = iconv_open(target, std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(state) == -1)
    throw std::runtime_error(fmt::format("this system cannot decode {}", encoding));
  state_ = {state, iconv_close};
}

int Decoder::decode(std::string_view& bytes, std::string& text) const {
  const std::size_t start = text.size();
  std::size_t room = 4 * bytes.size();
  text.resize(start + room);
  char* from = const_cast<char*>(bytes.data());
  char* to = text.data() + start;
  std::size_t left = bytes.size();
  const bool failed = iconv(state_.get(), &from, &left, &to, &room) == static_cast<std::size_t>(-1);
  const int error = failed ? errno : 0;
  text.resize(text.size() - room);
  bytes.remove_prefix(bytes.size() - left);
  return error;
}

bool is_utf8(std::string_view bytes) {
  if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80U; }))
    return true;
  thread_local const Decoder checker("UTF-8", "UTF-16LE");
  std::string ignored;
  return checker.decode(bytes, ignored) == 0;
}

std::string as_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  thread_local const Decoder decoder("WINDOWS-1252");
  std::string text;
  while (decoder.decode(bytes, text) != 0) {
    text += "\ufffd";
    bytes.remove_prefix(1);
  }
  return text;
}

}  // namespace trochoid::detail
