#include "cli/entrant_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "cli/long_path_option.hpp"
#include "cli/options.hpp"
#include "harness/entrant/plugin.hpp"
#include "harness/entrant/program.hpp"
#include "harness/files/table_file.hpp"
#include "harness/system/process.hpp"
#include "harness/text/text.hpp"

namespace trochoid::cli {
namespace {

std::optional<Entered::Kind> kind_of_flag(const std::string& flag) {
  if (flag == "--solver" || flag == "--solvers") return Entered::Kind::built_in;
  if (flag == "--table") return Entered::Kind::table;
  if (flag == "--plugin") return Entered::Kind::plugin;
  return flag == "--external" ? std::optional(Entered::Kind::command) : std::nullopt;
}

// Its values are read from the parser, which knows their order among other flags'.
void add_entering_flag(CLI::App& command, const std::string& flag, const std::string& type,
                       const std::string& help) {
  const CLI::callback_t accept = [](const CLI::results_t& /*values*/) { return true; };
  command.add_option(flag, accept, help)->take_all()->type_name(type);
}

std::string free_name(const std::string& wanted, std::set<std::string>& taken) {
  std::string name = wanted;
  for (int number = 2; !taken.insert(name).second; ++number)
    name = fmt::format("{}-{}", wanted, number);
  return name;
}

void give_names(std::vector<Entered>& all, const std::vector<std::string>& names) {
  const auto is_built_in = [](const Entered& each) { return each.kind == Entered::Kind::built_in; };
  const auto others = all.size() - std::ranges::count_if(all, is_built_in);
  if (names.size() != all.size() && names.size() != others) {
    throw std::invalid_argument(
        fmt::format("--names has {}, and needs one for each of the {} solvers, or for each of the "
                    "{} that are not built in",
                    names.size(), all.size(), others));
  }
  auto name = names.begin();
  for (Entered& each : all) {
    if (names.size() == all.size() || !is_built_in(each)) each.name = *name++;
  }
  for (const std::string& given : names) {
    if (detail::trim(given).empty() || std::ranges::count(all, given, &Entered::name) > 1)
      throw std::invalid_argument(
          fmt::format("--names: {} is empty, or taken twice", detail::in_quotes(given)));
  }
}

}  // namespace

std::vector<std::pair<std::string, std::string>> entrant_arguments(const CLI::App& command) {
  std::vector<std::pair<std::string, std::string>> arguments;
  std::map<const CLI::Option*, std::size_t> taken;
  for (const CLI::Option* option : command.parse_order()) {
    const std::string flag = option->get_name();
    if (!kind_of_flag(flag)) continue;
    // One argument may list several built-in solvers, so they all stand where the first does.
    std::size_t& next = taken[option];
    const std::size_t end = flag == "--solvers" ? option->results().size() : next + 1;
    for (; next < end; ++next) arguments.emplace_back(flag, option->results().at(next));
  }
  return arguments;
}

void EntrantOptions::add_solver(CLI::App& command, const std::string& help) {
  add_entering_flag(command, "--solver", "NAME", help);
  add_shared(command);
}

void EntrantOptions::add_solvers(CLI::App& command) {
  add_entering_flag(command, "--solvers", "A,B",
                    "Built-in solvers (default: all, if nothing else is entered)");
  command.get_option("--solvers")->delimiter(',')->allow_extra_args();
  add_shared(command);
}

void EntrantOptions::add_shared(CLI::App& command) {
  command_ = &command;
  add_root_options(command, roots);
  add_entering_flag(command, "--plugin", "FILE",
                    "Enter a shared library that exports trochoid_time or trochoid_path");
  add_positive_number(command, "--timeout", timeout,
                      "Seconds in which an outside solver must start and answer one problem");
}

void EntrantOptions::add_tables(CLI::App& command) {
  takes_tables_ = true;
  add_entering_flag(command, "--table", "FILE", "Enter Algorithm 1 with this table file");
  add_long_path_option(command, long_path);
}

void EntrantOptions::add_commands(CLI::App& command) {
  takes_commands_ = true;
  add_entering_flag(
      command, "--external", "COMMAND",
      "Enter a shell command that turns a problem file on its input into paths, times or lengths");
}

void EntrantOptions::add_promises(CLI::App& command) {
  command.add_flag("--four-words", four_words,
                   "Outside solvers promise only the best of LSL, LSR, RSL and RSR");
  command.add_flag("--still-air", still_air,
                   "Pose every problem without wind, as a plain Dubins solver needs");
}

void EntrantOptions::add_names(CLI::App& command) {
  command
      .add_option("--names", names_,
                  "What to call the solvers, in the order given: all, or those not built in")
      ->delimiter(',')
      ->type_name("A,B");
}

std::vector<Entered> EntrantOptions::in_given_order() const {
  std::set<std::string> taken;
  for (const Solver& solver : registered_solvers()) taken.insert(solver.name);
  std::vector<Entered> all;
  for (const auto& [flag, value] : entrant_arguments(*command_)) {
    const Entered::Kind kind = kind_of_flag(flag).value_or(Entered::Kind::built_in);
    if (kind == Entered::Kind::table && !takes_tables_) continue;
    std::string name = value;
    if (kind == Entered::Kind::plugin) name = free_name(std::filesystem::path(value).stem(), taken);
    if (kind == Entered::Kind::command) name = free_name("external", taken);
    all.push_back({kind, value, name, {}, static_cast<int>(std::min(kind, Entered::Kind::plugin))});
  }
  // A plugin is in the registry, so its name may stand among those of the built-in solvers.
  for (std::size_t i = all.size(); i-- > 0;) {
    const auto place = std::ranges::find_if(all, [&](const Entered& each) {
      return each.kind == Entered::Kind::built_in && each.name == all[i].name;
    });
    if (all[i].kind != Entered::Kind::plugin || place == all.end()) continue;
    place->kind = Entered::Kind::plugin;
    place->value = all[i].value;
    all.erase(all.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return all;
}

std::vector<Entered> EntrantOptions::completed(std::vector<Entered> all) const {
  if (!names_.empty()) give_names(all, names_);
  std::vector<Solver> solvers;
  for (Entered& each : all) {
    if (each.kind > Entered::Kind::table) continue;
    Solver solver =
        each.kind == Entered::Kind::built_in
            ? find_solver(each.value, roots, long_path)
            : sector_solver(each.value,
                            std::make_shared<const detail::SectorTable>(
                                detail::load_table(each.value).with_long_path(long_path)),
                            roots);
    solver.name = each.name;
    each.solver = solvers.emplace_back(std::move(solver));
  }
  require_table_for(long_path, solvers);
  std::ranges::stable_sort(all, {}, &Entered::rank);
  return all;
}

std::vector<Entered> EntrantOptions::entered() const { return completed(in_given_order()); }

std::vector<Entered> EntrantOptions::entered_or_all() const {
  std::vector<Entered> all = in_given_order();
  if (!all.empty()) return completed(std::move(all));
  for (const Solver& solver : registered_solvers())
    all.push_back({Entered::Kind::built_in, solver.name, solver.name});
  return completed(std::move(all));
}

Entered EntrantOptions::only_one(const char* otherwise) const {
  std::vector<Entered> all = in_given_order();
  if (all.empty() && otherwise != nullptr)
    all.push_back({Entered::Kind::built_in, otherwise, otherwise});
  if (all.size() == 1) return completed(std::move(all)).front();
  const std::string& command = command_->get_name();
  if (all.empty()) {
    throw std::invalid_argument(fmt::format("{} needs --solver{} or --table, or a --plugin",
                                            command, takes_commands_ ? ", --external" : ""));
  }
  const auto given = entrant_arguments(*command_);
  throw std::invalid_argument(
      fmt::format("{} takes one {} at a time", command,
                  given[0].first == given[1].first ? given[0].first : "solver"));
}

std::unique_ptr<detail::Entrant> EntrantOptions::enter(const Entered& entered) const {
  if (entered.solver) return detail::make_entrant(*entered.solver);
  const Promise promise = four_words ? Promise::best_of_four : Promise::optimal;
  if (entered.kind == Entered::Kind::plugin)
    return detail::plugin_entrant(entered.name, promise, entered.value, timeout);
  return detail::program_entrant(entered.name, promise, detail::shell_command(entered.value),
                                 timeout);
}

std::string EntrantOptions::flags_for(const Entered& entered, std::string_view solver_flag) const {
  const std::array<std::string_view, 4> flag_of_kind{solver_flag, "--table", "--plugin",
                                                     "--external"};
  std::string flags = fmt::format("{} {}", flag_of_kind.at(static_cast<std::size_t>(entered.kind)),
                                  detail::shell_word(entered.value));
  if (!entered.solver) {
    if (timeout != default_timeout) flags += fmt::format(" --timeout {}", timeout);
    return flags;
  }
  // Only the paper's solvers have a root finder to choose.
  if (entered.value == "direct" || entered.value == "exhaustive") return flags;
  flags += fmt::format(" --roots {}", root_finder_name(roots.method));
  if (roots.starts != RootFinding{}.starts) flags += fmt::format(" --starts {}", roots.starts);
  if (const auto table = detail::table_of(*entered.solver);
      table && table->long_path() != LongPath::four_radii)
    flags += fmt::format(" --long-path {}", name(long_path));
  return flags;
}

}  // namespace trochoid::cli
