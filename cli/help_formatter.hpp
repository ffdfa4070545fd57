#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace trochoid::cli {

/// Prints each command's footer as it is written. From version 2.5, CLI11 would fill it as a
/// paragraph, which breaks the examples.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*command*/) const override { return {}; }

  std::string make_help(const CLI::App* command, std::string name,
                        CLI::AppFormatMode mode) const override {
    std::string help = Formatter::make_help(command, std::move(name), mode);
    help.erase(help.find_last_not_of(" \n") + 1);
    const std::string footer = command->get_footer();
    return footer.empty() ? help + "\n" : help + "\n\n" + footer + "\n";
  }
};

}  // namespace trochoid::cli
