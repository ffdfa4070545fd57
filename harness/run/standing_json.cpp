// A comparison's results in a shard. Format 1 has only the causes that are verdicts, and no starts.
#include <bit>

#include "harness/run/json.hpp"
#include "harness/run/standing.hpp"

namespace trochoid::detail {
namespace {

using ProblemNumbers = std::array<double, 12>;

Cause cause_named(const std::string& text) {
  for (std::size_t c = 0; c < cause_count; ++c) {
    if (name(static_cast<Cause>(c)) == text) return static_cast<Cause>(c);
  }
  throw std::runtime_error("it names an unknown verdict");
}

// JSON has no infinity, which a ratio to an optimum of no time can be.
double finite_ratio(double ratio) { return std::min(ratio, std::numeric_limits<double>::max()); }

ShardJson standing_json(const Standing& standing) {
  ShardJson causes;
  for (std::size_t c = 0; c < cause_count; ++c)
    causes[std::string(name(static_cast<Cause>(c)))] = standing.causes[c];
  ShardJson worst = ShardJson::array();
  for (const auto& [cause, loss, message] : standing.worst) {
    worst.push_back({{"index", loss.index},
                     {"id", loss.id},
                     {"problem", std::bit_cast<ProblemNumbers>(loss.problem)},
                     {"verdict", name(cause)},
                     {"time", loss.time},
                     {"best_time", loss.best_time},
                     {"message", message}});
  }
  return {{"solver", standing.solver},
          {"promise", standing.promise == Promise::optimal ? "optimal" : "best_of_four"},
          {"verdicts", causes},
          {"worst_ratio", finite_ratio(standing.worst_ratio)},
          {"without_path", standing.without_path},
          {"seconds", standing.seconds},
          {"starts", standing.starts},
          {"startup_seconds", standing.startup_seconds},
          {"failure", standing.failure},
          {"worst", worst}};
}

Standing standing_in(const ShardJson& json, bool format_1) {
  Standing standing;
  standing.solver = json.at("solver");
  standing.promise = json.at("promise") == "optimal" ? Promise::optimal : Promise::best_of_four;
  for (std::size_t c = 0; c < (format_1 ? SolverReport().verdicts.size() : cause_count); ++c)
    standing.causes[c] =
        json_count(json.at("verdicts").at(std::string(name(static_cast<Cause>(c)))));
  standing.worst_ratio = json.at("worst_ratio");
  standing.seconds = json.at("seconds");
  standing.failure = json.at("failure");
  for (const ShardJson& loss : json.at("worst")) {
    const Cause cause = cause_named(loss.at("verdict"));
    standing.worst.push_back({cause,
                              {json_count(loss.at("index")), loss.at("id"),
                               std::bit_cast<Problem>(loss.at("problem").get<ProblemNumbers>()),
                               verdict_of(cause), loss.at("time"), loss.at("best_time")},
                              loss.value("message", "")});
  }
  if (format_1) return standing;
  standing.without_path = json_count(json.at("without_path"));
  standing.starts = json_count(json.at("starts"));
  standing.startup_seconds = json.at("startup_seconds");
  return standing;
}

Comparison comparison_in(const ShardFile& file) {
  try {
    const ShardJson json = ShardJson::parse(file.json);
    Comparison comparison{file.settings, {}, json_count(json.at("bad_rows"))};
    for (const ShardJson& report : json.at("reports"))
      comparison.standings.push_back(standing_in(report, json.at("trochoid_shard") == 1));
    if (comparison.standings.empty()) throw std::runtime_error("it has no solvers");
    return comparison;
  } catch (const std::exception& error) {
    refuse_shard(file.origin, error.what());
  }
}

}  // namespace

std::string comparison_json(const Comparison& comparison) {
  ShardJson reports = ShardJson::array();
  for (const Standing& standing : comparison.standings) reports.push_back(standing_json(standing));
  return json_line({{"bad_rows", comparison.bad_rows}, {"reports", reports}});
}

void add_shard(Comparison& total, const ShardFile& file) {
  Comparison part = comparison_in(file);
  if (total.standings.empty()) {
    total = std::move(part);
    return;
  }
  if (part.standings.size() != total.standings.size())
    refuse_shard(file.origin, "its solvers are not those of its run");
  for (std::size_t s = 0; s < part.standings.size(); ++s) total.standings[s].add(part.standings[s]);
  total.bad_rows += part.bad_rows;
}

}  // namespace trochoid::detail
