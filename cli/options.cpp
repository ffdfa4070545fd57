#include "cli/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <utility>

#include "harness/running/parallel.hpp"
#include "harness/text/number.hpp"
#include "harness/text/text.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::cli {
namespace {

template <class Number>
bool parse_fully(const std::string& text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

std::optional<std::uint64_t> parse_whole_number(const std::string& text) {
  if (std::uint64_t whole = 0; parse_fully(text, whole)) return whole;
  double real = 0;
  if (!parse_fully(text, real) || !(real >= 0 && real <= 0x1p53) || real != std::floor(real)) {
    return std::nullopt;
  }
  return static_cast<std::uint64_t>(real);
}

// CLI11's own conversion reads 010 as 8 and -1 as the largest number.
CLI::Option* add_whole_number_action(CLI::App& command, const std::string& flag,
                                     const std::string& help, std::uint64_t least,
                                     std::uint64_t most, std::function<void(std::uint64_t)> use) {
  const auto parse = [flag, least, most, use = std::move(use)](const std::string& text) {
    const auto number = parse_whole_number(text);
    if (!number || *number < least || *number > most) {
      throw CLI::ValidationError(
          flag, fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
    }
    use(*number);
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name("N");
}

}  // namespace

CLI::Option* add_whole_number(CLI::App& command, const std::string& flag, std::uint64_t& value,
                              const std::string& help, std::uint64_t least, std::uint64_t most) {
  return add_whole_number_action(command, flag, help, least, most,
                                 [&value](std::uint64_t number) { value = number; });
}

// Bound to a vector, the option would have a value in brackets split at its commas.
CLI::Option* add_repeatable_text(CLI::App& command, const std::string& flag,
                                 std::vector<std::string>& values, const std::string& help) {
  const CLI::callback_t keep = [&values](const CLI::results_t& texts) {
    values = texts;
    return true;
  };
  return command.add_option(flag, keep, help)->take_all();
}

CLI::Option* add_seed_option(CLI::App& command, std::uint64_t& seed) {
  return add_whole_number(command, "--seed", seed, fmt::format("Random seed (default {})", seed));
}

CLI::Option* add_sampler_option(CLI::App& command, std::string& sampler) {
  std::string help = fmt::format("Where problems come from (default {})", sampler);
  for (const Sampler& each : samplers()) help += fmt::format("\n  {}: {}", each.name, each.summary);
  return command.add_option("--sampler", sampler, help)->type_name("NAME");
}

CLI::Option* add_samplers_option(CLI::App& command, std::string& list) {
  CLI::Option* option = add_sampler_option(command, list)->type_name("A,B|all");
  return option->description(option->get_description() + "\n  all: each of these in turn");
}

std::vector<std::string> sampler_names(const std::string& list) {
  std::vector<std::string> names;
  for (const std::string& name : detail::split(list, ",")) {
    for (const Sampler& sampler : name == "all" ? samplers() : std::span(&find_sampler(name), 1)) {
      if (std::ranges::count(names, sampler.name) == 0) names.emplace_back(sampler.name);
    }
  }
  return names;
}

void add_root_options(CLI::App& command, RootFinding& roots) {
  using Method = RootFinding::Method;
  const auto set_method = [&roots](const std::string& method) {
    roots.method = detail::find_root_finder(method).method;
  };
  command
      .add_option_function<std::string>(
          "--roots", set_method,
          fmt::format("How the paper's solvers find LSR and RSL (default {}{})",
                      root_finder_name(roots.method),
                      roots.method == Method::newton ? ", the paper's way" : ""))
      ->check(CLI::IsMember(detail::root_finder_names));
  add_whole_number_action(
      command, "--starts", fmt::format("Starts of Newton's method (default {})", roots.starts), 1,
      100'000, [&roots](std::uint64_t starts) { roots.starts = static_cast<int>(starts); });
}

CLI::Option* add_positive_number(CLI::App& command, const std::string& flag, double& value,
                                 const std::string& help) {
  const auto parse = [flag, &value](const std::string& text) {
    const auto [kind, number] = detail::parse_number(text);
    if (kind != detail::NumberKind::number || !(number > 0) || !std::isfinite(number)) {
      throw CLI::ValidationError(
          flag, fmt::format("{} is not a number above zero", detail::in_quotes(text)));
    }
    value = number;
  };
  return command
      .add_option_function<std::string>(flag, parse, fmt::format("{} (default {})", help, value))
      ->type_name("NUMBER");
}

void add_judging_options(CLI::App& command, std::string& reference, double& tolerance) {
  command
      .add_option("--reference", reference,
                  fmt::format("The solver that supplies the optimum (default {})", reference))
      ->check(CLI::IsMember({"direct", "exhaustive"}));
  add_tolerance_option(command, tolerance);
}

void add_tolerance_option(CLI::App& command, double& tolerance) {
  add_positive_number(command, "--tolerance", tolerance,
                      "Error allowed in heading (rad), and relative error in position and time");
}

void add_format_option(CLI::App& command, bool& csv) {
  command
      .add_option_function<std::string>(
          "--format", [&csv](const std::string& format) { csv = format == "csv"; },
          "How to print the result (default text)")
      ->check(CLI::IsMember({"text", "csv"}));
}

void add_output_option(CLI::App& command, std::string& path) {
  path = "-";
  command
      .add_option("-o,--output", path, "Write to this file, which is replaced only when complete")
      ->type_name("FILE");
}

void add_threads_option(CLI::App& command) {
  add_whole_number_action(
      command, "--threads", "Threads to use (default: all cores); results are the same", 1, 1024,
      [](std::uint64_t count) { detail::set_thread_count(static_cast<unsigned>(count)); });
}

}  // namespace trochoid::cli
