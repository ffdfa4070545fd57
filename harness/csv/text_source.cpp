#include "harness/csv/text_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

namespace trochoid::detail {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view meaning;
};

constexpr std::array byte_order_marks{
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xFF\xFE", "UTF-16LE"}, Signature{"\xFE\xFF", "UTF-16BE"},
    Signature{"\xEF\xBB\xBF", ""}};

constexpr std::array other_formats{
    Signature{"PK\3\4", "a zip archive, such as a workbook or a KMZ file"},
    Signature{"\xD0\xCF\x11\xE0", "a workbook"}, Signature{"\x1F\x8B", "compressed with gzip"},
    Signature{"MATLAB 5.0", "a MAT-file"}};

// Without a mark, UTF-16 shows in the zero half of each Latin letter.
std::string_view unmarked_encoding(std::string_view start) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 4 && zeros[0] < zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > start.size() / 4 && zeros[1] < zeros[0] / 4) return "UTF-16BE";
  return "";
}

}  // namespace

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
  if (!encoding_.empty()) decoder_.emplace(encoding_);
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
  const int error = decoder_->decode(rest, text);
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
