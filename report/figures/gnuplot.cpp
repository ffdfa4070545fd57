#include "report/figures/gnuplot.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "harness/system/process.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// gnuplot lets three things through that are not text in XML: "&#x", which it takes for a
// character reference, "]]>", and two code points. In our data # is written \0043 (see
// `data_text`).
std::string safe_for_svg(std::string data) {
  data = replace_all(data, R"(&\0043x)", R"(&\0043x26;\0043x)");
  data = replace_all(data, "]]>", R"(]]&\0043x3e;)");
  return replace_all(replace_all(data, "\ufffe", "\ufffd"), "\uffff", "\ufffd");
}

}  // namespace

// gnuplot reads octal escapes in its data, and misreads quoted commas and empty last cells.
std::string data_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool special = std::string_view(",\"\\=+@#").find(c) != std::string_view::npos ||
                         (c == '-' && escaped.empty());
    // After a leading zero it reads four digits, and otherwise three.
    escaped += special ? fmt::format("\\{:0{}o}", c, c < 0100 ? 4 : 3) : std::string(1, c);
  }
  return '"' + (escaped.empty() ? " " : escaped) + '"';
}

bool has_gnuplot() { return is_on_path("gnuplot"); }

std::string draw(const Figure& figure, std::string_view format) {
  const ScratchFolder folder;
  for (const auto& [name, text] : plot_scripts()) folder.write(name + ".gp", text);
  for (const DataFile& file : figure.data)
    folder.write(file.name, format == "svg" ? safe_for_svg(file.content) : file.content);
  const ProcessResult result =
      run_process({.arguments = {"gnuplot", "--default-settings", "-e",
                                 fmt::format("format='{}'", format), figure.name + ".gp"},
                   .folder = folder.path()});
  if (!result.failure.empty())
    throw std::runtime_error(
        fmt::format("cannot draw {}: gnuplot {}", figure.name, result.failure));
  return result.output.read_up_to(std::string::npos);
}

std::string drawable_format(const std::filesystem::path& file) {
  const std::string ending = to_lower(file.extension().string());
  if (ending != ".svg" && ending != ".png" && ending != ".pdf") {
    throw std::invalid_argument(fmt::format(
        "cannot draw {}: the name must end in .svg, .png or .pdf", printable(file.string())));
  }
  if (!has_gnuplot()) throw std::runtime_error(std::string(gnuplot_advice));
  return ending.substr(1);
}

}  // namespace trochoid::detail
