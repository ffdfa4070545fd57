#include "report/run_folder.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace trochoid::detail {

RunFolder::RunFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
  for (const char* part : {"tables", "figures"}) make_folder(folder_ / part);
  draft_.emplace(folder_);
  // An interrupt removes the draft, and nothing may appear in it meanwhile.
  without_interruption([&] {
    for (const char* part : {"tables", "figures"}) make_folder(draft_->path() / part);
  });
}

std::string RunFolder::add(std::string name, std::string_view content) {
  without_interruption([&] { write_file(draft_->path() / name, content); });
  names_.push_back(name);
  return name;
}

void RunFolder::commit() {
  for (const std::string& name : names_) {
    if (std::filesystem::is_directory(folder_ / name)) {
      throw std::runtime_error(
          fmt::format("cannot write {}: it is a folder", (folder_ / name).string()));
    }
  }
  without_interruption([&] {
    for (const std::string& name : names_)
      std::filesystem::rename(draft_->path() / name, folder_ / name);
  });
}

}  // namespace trochoid::detail
