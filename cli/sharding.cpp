#include "cli/sharding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <set>
#include <utility>

#include "cli/entrant_options.hpp"
#include "cli/messages.hpp"
#include "harness/running/launcher.hpp"
#include "harness/system/process.hpp"

namespace trochoid::cli {
namespace {

void append_value(std::vector<std::string>& words, const std::string& flag,
                  const std::string& value) {
  if (value.starts_with('-')) {
    words.push_back(fmt::format("{}={}", flag, value));
  } else {
    words.insert(words.end(), {flag, value});
  }
}

void append_option(std::vector<std::string>& words, const CLI::Option& option) {
  const std::string flag = option.get_name();
  for (const std::string& value : option.results()) {
    if (option.get_positional()) {
      words.push_back(value);
    } else if (option.get_expected_min() == 0) {
      words.push_back(value == "true" ? flag : fmt::format("{}={}", flag, value));
    } else {
      append_value(words, flag, value);
    }
  }
}

// What the command was given, but for what differs from one shard to the next.
std::vector<std::string> shared_arguments(const CLI::App& command) {
  std::set<std::string> skipped{"--shard", "--out", "--threads"};
  std::vector<std::string> words;
  // These keep their order, on which --names depends.
  for (const auto& [flag, value] : entrant_arguments(command)) {
    if (command.get_option_no_throw("--names") == nullptr) break;
    append_value(words, flag, value);
    skipped.insert(flag);
  }
  for (const CLI::Option* option : command.get_options()) {
    if (!skipped.contains(option->get_name())) append_option(words, *option);
  }
  return words;
}

// A command of several lines stays one that can be pasted.
std::string pasteable(const std::string& word) {
  std::vector<std::string> lines = detail::split(word, "\n");
  for (std::string& line : lines) line = detail::printable(line);
  return detail::shell_word(fmt::format("{}", fmt::join(lines, "\n")));
}

std::string command_for(const detail::ShardFile& present, std::uint64_t index) {
  std::string command = "trochoid " + pasteable(present.kind);
  if (!present.arguments) command += " ...";
  for (const std::string& word : present.arguments.value_or(std::vector<std::string>{}))
    command += ' ' + pasteable(word);
  const std::string folder = std::filesystem::path(present.origin).parent_path();
  return fmt::format("{} --shard {}/{} --out {}", command, index, present.shard.count,
                     pasteable(folder.empty() ? "." : folder));
}

}  // namespace

void ShardOptions::add_to(CLI::App& command) {
  command_ = &command;
  command
      .add_option("--shard", shard_,
                  "Do share I (from 0) of N, for merge. Under mpirun or srun it is set for you, "
                  "and --out is shards")
      ->type_name("I/N");
  command
      .add_option("--out", out_,
                  "Save the shard in this folder, or skip it if it is there. With it, the tasks of "
                  "a Slurm array share one run")
      ->type_name("DIR");
}

bool ShardOptions::wanted() const {
  if (!shard_ && detail::is_in_pty_step() && detail::launched_rank().count == 1) {
    say("Under srun --pty, or from its shell, each task does the whole run. To share one run among "
        "the tasks of a further srun, unset SLURM_PTY_PORT first.");
  }
  if (shard_ || out_ || detail::launched_rank().count > 1) return true;
  if (detail::is_array_task())
    say("This array task does the whole run. To share one run among the tasks, add --out DIR.");
  return false;
}

Exit ShardOptions::run(detail::RunSettings settings,
                       const std::function<std::string(detail::Shard)>& work) const {
  detail::ShardFile file{command_->get_name(), std::move(settings),
                         shard_ ? detail::parse_shard(*shard_) : detail::launched_rank(),
                         shared_arguments(*command_)};
  std::string path = "-";
  // The ranks of one job share their standard output, where shards would be jumbled.
  if (out_ || !shard_) {
    const std::string folder = out_.value_or("shards");
    detail::make_folder(folder);
    if (out_ && !shard_ && detail::is_array_task())
      plan_array_task(file, file.shard, finished_sibling(folder, file));
    path = std::filesystem::path(folder) / shard_file_name(file.shard);
  }
  const std::string label = fmt::format("shard {}/{}", file.shard.index, file.shard.count);
  if (path != "-" && is_finished(path, file)) {
    say(fmt::format("{} is already in {}; skipped", label, path));
    return Exit::success;
  }
  detail::Output::check(path);
  try {
    file.json = work(file.shard);
  } catch (const UnfinishedShard& error) {
    complain(fmt::format("{} is not saved, because {}", label, error.what()));
    return Exit::finding;
  }
  detail::write_file(path, shard_text(file));
  say(fmt::format("{} is in {}; for the verdict, join the shards with trochoid merge", label,
                  path == "-" ? "the output" : path));
  return Exit::success;
}

void explain_missing(const detail::MissingShards& missing) {
  constexpr std::size_t most_shown = 20;
  const auto& indices = missing.indices;
  say(fmt::format("To run {} again, from the folder where the run began:",
                  indices.size() == 1           ? "it"
                  : indices.size() > most_shown ? fmt::format("the first {}", most_shown)
                                                : "them"));
  for (std::size_t i = 0; i < std::min(indices.size(), most_shown); ++i)
    say("  " + command_for(missing.present, indices[i]));
  const auto& array = missing.present.array;
  if (!array) return;
  std::set<std::uint64_t> tasks;
  for (const std::uint64_t index : indices)
    tasks.insert(array->first + index / array->shards_per_task * array->step);
  say(tasks.size() > 5 * most_shown
          ? "Or submit the whole array again: finished shards are skipped."
          : fmt::format("Or submit the same script with sbatch --array={}", fmt::join(tasks, ",")));
}

}  // namespace trochoid::cli
