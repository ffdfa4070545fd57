#include "cli/range_options.hpp"

#include <fmt/format.h>

#include "cli/options.hpp"
#include "harness/text/number.hpp"
#include "harness/text/text.hpp"

namespace trochoid::cli {
namespace {

CLI::Option* add_range_bound(CLI::App& command, const std::string& flag, double& value, double most,
                             const std::string& help) {
  const auto parse = [flag, &value, most](const std::string& text) {
    const auto [kind, number] = detail::parse_number(text);
    if (kind != detail::NumberKind::number || !(number >= 0 && number <= most)) {
      throw CLI::ValidationError(
          flag, fmt::format("{} is not a number from 0 to {:g}", detail::in_quotes(text), most));
    }
    value = number;
  };
  return command.add_option_function<std::string>(flag, parse, help);
}

}  // namespace

void add_range_options(CLI::App& command, Range& range) {
  command.add_flag("--everyday", range.everyday,
                   "Keep to the sizes, headings and winds that real vehicles meet");
  add_range_bound(command, "--min-distance", range.min_distance, limits::max_separation,
                  "Least distance to the goal, in radii")
      ->type_name("D");
  add_positive_number(command, "--max-distance", range.max_distance,
                      "Greatest distance to the goal, in radii")
      ->type_name("D");
  add_range_bound(command, "--max-wind", range.max_wind, 1,
                  "Greatest wind, as a share of the airspeed")
      ->type_name("SHARE");
  add_range_bound(command, "--min-segment", range.min_segment, 1,
                  "Least length of each segment of the best path, in radii")
      ->type_name("D");
}

}  // namespace trochoid::cli
