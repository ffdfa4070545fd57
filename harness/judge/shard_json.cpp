// The shard file. Its format is versioned: a change needs a new number and a reader for the old.
#include <fmt/format.h>

#include <bit>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "harness/judge/shard.hpp"

namespace trochoid::detail {
namespace {

using Json = nlohmann::ordered_json;
using ProblemNumbers = std::array<double, 12>;

constexpr int shard_format = 1;
constexpr std::size_t max_shard_bytes = std::size_t{1} << 26U;

Verdict verdict_named(const std::string& text) {
  for (std::size_t v = 0; v < SolverReport().verdicts.size(); ++v) {
    if (name(static_cast<Verdict>(v)) == text) return static_cast<Verdict>(v);
  }
  throw std::runtime_error("it names an unknown verdict");
}

std::uint64_t count_in(const Json& json) {
  if (!json.is_number_unsigned()) throw std::runtime_error("a count is not a whole number");
  return json;
}

Json report_json(const SolverReport& report) {
  Json verdicts;
  for (std::size_t v = 0; v < report.verdicts.size(); ++v)
    verdicts[std::string(name(static_cast<Verdict>(v)))] = report.verdicts[v];
  Json worst = Json::array();
  for (const Loss& loss : report.worst) {
    worst.push_back({{"index", loss.index},
                     {"id", loss.id},
                     {"problem", std::bit_cast<ProblemNumbers>(loss.problem)},
                     {"verdict", name(loss.verdict)},
                     {"time", loss.time},
                     {"best_time", loss.best_time}});
  }
  return {{"solver", report.solver},
          {"promise", report.promise == Promise::optimal ? "optimal" : "best_of_four"},
          {"verdicts", verdicts},
          {"worst_ratio", report.worst_ratio},
          {"seconds", report.seconds},
          {"failure", report.failure},
          {"worst", worst}};
}

SolverReport report_in(const Json& json) {
  SolverReport report;
  report.solver = json.at("solver");
  report.promise = json.at("promise") == "optimal" ? Promise::optimal : Promise::best_of_four;
  for (std::size_t v = 0; v < report.verdicts.size(); ++v) {
    report.verdicts[v] =
        count_in(json.at("verdicts").at(std::string(name(static_cast<Verdict>(v)))));
  }
  report.worst_ratio = json.at("worst_ratio");
  report.seconds = json.at("seconds");
  report.failure = json.at("failure");
  for (const Json& loss : json.at("worst")) {
    report.worst.push_back({count_in(loss.at("index")), loss.at("id"),
                            std::bit_cast<Problem>(loss.at("problem").get<ProblemNumbers>()),
                            verdict_named(loss.at("verdict")), loss.at("time"),
                            loss.at("best_time")});
  }
  return report;
}

}  // namespace

std::string shard_json(const ShardResult& result) {
  Json reports = Json::array();
  for (const SolverReport& report : result.reports) reports.push_back(report_json(report));
  const Json json{{"trochoid_shard", shard_format}, {"settings", result.settings},
                  {"index", result.shard.index},    {"count", result.shard.count},
                  {"bad_rows", result.bad_rows},    {"reports", reports}};
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

ShardResult read_shard(const std::string& path) {
  const File file = File::for_reading(path);
  const std::string text = file.read_up_to(max_shard_bytes);
  try {
    const Json json = Json::parse(text);
    if (json.at("trochoid_shard") != shard_format)
      throw std::runtime_error("a later version of trochoid wrote it");
    ShardResult result{json.at("settings").get<RunSettings>(),
                       {count_in(json.at("index")), count_in(json.at("count"))},
                       {},
                       count_in(json.at("bad_rows")),
                       file.name()};
    if (result.shard.index >= result.shard.count)
      throw std::runtime_error("its index exceeds its count");
    for (const Json& report : json.at("reports")) result.reports.push_back(report_in(report));
    return result;
  } catch (const std::exception& error) {
    throw std::runtime_error(fmt::format(
        "{} is not a whole shard from `trochoid compare --shard`: {}", file.name(), error.what()));
  }
}

}  // namespace trochoid::detail
