// Drawing by gnuplot. Scripts are fixed and read only CSV files with fixed names, so no text from a
// user is ever part of a script.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace trochoid::detail {

struct DataFile {
  std::string name;
  std::string content;
};

struct Figure {
  /// Of its script in plots/, and of the images.
  std::string name;
  std::string caption;
  std::vector<DataFile> data;
};

/// Any text as a cell of a data file, which gnuplot shows as it is.
std::string data_text(std::string_view text);

/// The text of each script in plots/, by name. Defined in a file that the build writes.
std::map<std::string, std::string> plot_scripts();

inline constexpr std::string_view gnuplot_advice =
    "gnuplot is not installed; on Debian: apt-get install gnuplot-nox";

bool has_gnuplot();

/// The image's bytes, as `svg`, `png` or `pdf`.
std::string draw(const Figure& figure, std::string_view format);

/// Throws unless the file's ending names a format and gnuplot is there to draw it.
std::string drawable_format(const std::filesystem::path& file);

}  // namespace trochoid::detail
