// Every user of the machine can read a program's arguments. So the browser is given a file that
// only this user can read, and that file leads on to the secret address.
#include "explorer/browser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <vector>

#include "harness/system/process.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail::exploring {
namespace {

// It has no character that means anything to a shell, in quotes or out of them.
std::string file_url(const std::filesystem::path& path) {
  std::string url = "file://";
  for (const char c : std::filesystem::absolute(path).string()) {
    const bool plain = is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '-' || c == '_';
    url += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return url;
}

// By convention, %s stands for the address and %% for a percent sign. Without %s it comes last.
std::string command_for(const std::string& entry, const std::string& url) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(entry, ignored)) return shell_word(entry) + ' ' + url;
  std::string command;
  bool placed = false;
  for (std::size_t i = 0; i < entry.size(); ++i) {
    const std::string_view pair = std::string_view(entry).substr(i, 2);
    command += pair == "%s" ? url : entry.substr(i, 1);
    placed = placed || pair == "%s";
    if (pair == "%s" || pair == "%%") ++i;
  }
  return placed ? command : command + ' ' + url;
}

std::vector<std::string> browsers() {
  const char* const chosen = std::getenv("BROWSER");
  std::vector<std::string> entries = split(chosen == nullptr ? "" : chosen, ":");
  std::erase_if(entries, [](const std::string& entry) { return trim(entry).empty(); });
  if (entries.empty()) entries.emplace_back(is_on_path("xdg-open") ? "xdg-open" : "open");
  return entries;
}

}  // namespace

bool open_in_browser(const std::string& address) {
  // A launcher may return before the browser has read the file, so it stays until the program ends.
  static const ScratchFolder folder;
  folder.write("explore.html", fmt::format(R"(<!DOCTYPE html>
<meta http-equiv="refresh" content="0; url={0}">
<title>trochoid explore</title>
<a href="{0}">Open trochoid explore</a>
)",
                                           address));
  const std::string url = file_url(folder.path() / "explore.html");
  return std::ranges::any_of(browsers(), [&](const std::string& entry) {
    // A status above 127 is a browser that ran and was killed, which is no reason to open another.
    const int status = run_apart({"/bin/sh", "-c", command_for(entry, url)}).value_or(0);
    return status == 0 || status > 127;
  });
}

}  // namespace trochoid::detail::exploring
