#include "harness/csv/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

namespace trochoid::detail {
namespace {

using namespace std::string_view_literals;

std::shared_ptr<void> open_decoder(std::string_view encoding, const char* target = "UTF-8") {
  iconv_t decoder = iconv_open(target, std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(decoder) == -1) {
    throw std::runtime_error(fmt::format("this system cannot decode {}", encoding));
  }
  return {decoder, iconv_close};
}

// Decodes from the front of `bytes` until they end or stop making sense. Returns iconv's error.
int decode(iconv_t decoder, std::string_view& bytes, std::string& text) {
  const std::size_t start = text.size();
  std::size_t room = 4 * bytes.size();
  text.resize(start + room);
  char* from = const_cast<char*>(bytes.data());
  char* to = text.data() + start;
  std::size_t left = bytes.size();
  const bool failed = iconv(decoder, &from, &left, &to, &room) == static_cast<std::size_t>(-1);
  const int error = failed ? errno : 0;
  text.resize(text.size() - room);
  bytes.remove_prefix(bytes.size() - left);
  return error;
}

struct Signature {
  std::string_view bytes;
  std::string_view meaning;
};

constexpr std::array byte_order_marks{
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xFF\xFE", "UTF-16LE"}, Signature{"\xFE\xFF", "UTF-16BE"},
    Signature{"\xEF\xBB\xBF", ""}};

constexpr std::array other_formats{
    Signature{"PK\3\4", "a workbook or a zip archive"}, Signature{"\xD0\xCF\x11\xE0", "a workbook"},
    Signature{"\x1F\x8B", "compressed with gzip"}, Signature{"MATLAB 5.0", "a MAT-file"}};

// Without a mark, UTF-16 shows in the zero half of each Latin letter.
std::string_view unmarked_encoding(std::string_view start) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 4 && zeros[0] < zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > start.size() / 4 && zeros[1] < zeros[0] / 4) return "UTF-16BE";
  return "";
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80U; }))
    return true;
  thread_local const auto checker = open_decoder("UTF-8", "UTF-16LE");
  std::string ignored;
  return decode(checker.get(), bytes, ignored) == 0;
}

std::string as_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  thread_local const auto decoder = open_decoder("WINDOWS-1252");
  std::string text;
  while (decode(decoder.get(), bytes, text) != 0) {
    text += "\ufffd";
    bytes.remove_prefix(1);
  }
  return text;
}

TextSource::TextSource(File file) : file_(std::move(file)) {
  file_.read(undecoded_, 256);
  for (const auto& [bytes, format] : other_formats) {
    if (undecoded_.starts_with(bytes)) {
      throw std::runtime_error(fmt::format("{} is {}; save it as CSV text", name(), format));
    }
  }
  const auto* mark =
      std::find_if(byte_order_marks.begin(), byte_order_marks.end(),
                   [&](const Signature& s) { return undecoded_.starts_with(s.bytes); });
  encoding_ = mark == byte_order_marks.end() ? unmarked_encoding(undecoded_) : mark->meaning;
  if (mark != byte_order_marks.end()) undecoded_.erase(0, mark->bytes.size());
  if (!encoding_.empty()) decoder_ = open_decoder(encoding_);
}

bool TextSource::read(std::string& text, std::size_t count) {
  text += std::exchange(unread_, {});
  // A terminal would wait for a second end of file.
  if (!more_) return false;
  if (!decoder_) {
    text += std::exchange(undecoded_, {});
    more_ = file_.read(text, count) == count;
    return more_;
  }
  more_ = file_.read(undecoded_, count) == count;
  std::string_view rest = undecoded_;
  const int error = decode(decoder_.get(), rest, text);
  bytes_decoded_ += undecoded_.size() - rest.size();
  // A character can straddle two reads.
  if (error != 0 && !(error == EINVAL && more_)) {
    throw std::runtime_error(
        fmt::format("{} is not valid {} after {} bytes", name(), encoding_, bytes_decoded_));
  }
  undecoded_.erase(0, undecoded_.size() - rest.size());
  return more_;
}

}  // namespace trochoid::detail
