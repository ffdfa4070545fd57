// A run's results in a shard. Format 1 has only the causes that are verdicts, and no starts. In
// format 2, `certify` had a form of its own, which is read as the one that both commands share now.
#include <bit>
#include <limits>

#include "harness/running/json.hpp"
#include "harness/tally/tally.hpp"
#include "solvers/flight/terms.hpp"

namespace trochoid::detail {
namespace {

using ProblemNumbers = std::array<double, 12>;

// JSON has no infinity, which the ratio to an optimum of no time is.
constexpr double stored_infinity = std::numeric_limits<double>::max();

Cause cause_in(const std::string& word) {
  if (const auto cause = cause_named(word)) return *cause;
  throw std::runtime_error("it names an unknown verdict");
}

ShardJson record_json(const Record& record) {
  const Request& request = record.request;
  ShardJson json{{"index", record.index},
                 {"id", record.id},
                 {"problem", std::bit_cast<ProblemNumbers>(request.problem)},
                 {"verdict", row_of(record.finding.cause).stored},
                 {"time", record.finding.time},
                 {"best_time", record.finding.least_time},
                 {"message", record.reply.message}};
  if (request.free_heading) json["free_heading"] = true;
  for (const FurtherTerm& term : further_terms) {
    if (const auto value = term.of(request)) json[std::string(term.name)] = *value;
  }
  return json;
}

Record record_in(const ShardJson& json) {
  Request request{std::bit_cast<Problem>(json.at("problem").get<ProblemNumbers>()),
                  json.value("free_heading", false)};
  for (const FurtherTerm& term : further_terms) {
    if (json.contains(std::string(term.name))) term.set(request, json.at(std::string(term.name)));
  }
  return {.request = request,
          .index = json_count(json.at("index")),
          .id = json.at("id"),
          .reply = {.message = json.value("message", "")},
          .finding = {.cause = cause_in(json.at("verdict")),
                      .time = json.at("time"),
                      .least_time = json.at("best_time")}};
}

ShardJson tally_json(const Tally& tally) {
  ShardJson json{{"solver", tally.name},
                 {"promise", tally.promise == Promise::optimal ? "optimal" : "best_of_four"},
                 {"worst_ratio", std::min(tally.worst_ratio, stored_infinity)},
                 {"without_path", tally.without_path},
                 {"seconds", tally.seconds},
                 {"starts", tally.starts},
                 {"startup_seconds", tally.startup_seconds},
                 {"failure", tally.failure},
                 {"reasons", tally.reasons},
                 {"worst", ShardJson::array()},
                 {"uncertified", ShardJson::array()}};
  if (tally.untimed > 0) json["untimed"] = tally.untimed;
  if (!tally.sampler.empty()) json["sampler"] = tally.sampler;
  if (tally.words != Tally{}.words) {
    json["words"] = tally.words;
    json["delays"] = tally.delays;
  }
  for (const CauseRow& row : all_causes())
    json["verdicts"][std::string(row.stored)] = tally.count(row.cause);
  for (const Record& record : tally.worst) json["worst"].push_back(record_json(record));
  for (const auto& [index, row] : tally.uncertified)
    json["uncertified"].push_back({{"index", index}, {"row", row}});
  return json;
}

void read_certificates(const ShardJson& json, Tally& tally) {
  for (const auto& reason : json.at("reasons").items())
    tally.reasons[reason.key()] = json_count(reason.value());
  for (const ShardJson& row : json.at("uncertified"))
    tally.keep_uncertified(json_count(row.at("index")), row.at("row"));
}

Tally tally_in(const ShardJson& json, std::uint64_t format) {
  Tally tally{json.at("solver"),
              json.at("promise") == "optimal" ? Promise::optimal : Promise::best_of_four};
  const std::size_t causes =
      std::array{std::size_t{6}, std::size_t{10}, cause_count}.at(format - 1);
  for (std::size_t c = 0; c < causes; ++c)
    tally.causes[c] = json_count(json.at("verdicts").at(std::string(all_causes()[c].stored)));
  tally.worst_ratio = json.at("worst_ratio");
  if (tally.worst_ratio == stored_infinity)
    tally.worst_ratio = std::numeric_limits<double>::infinity();
  tally.seconds = json.at("seconds");
  tally.failure = json.at("failure");
  for (const ShardJson& record : json.at("worst")) tally.worst.push_back(record_in(record));
  if (format == 1) return tally;
  tally.without_path = json_count(json.at("without_path"));
  if (json.contains("untimed")) tally.untimed = json_count(json.at("untimed"));
  tally.starts = json_count(json.at("starts"));
  tally.startup_seconds = json.at("startup_seconds");
  if (format > 2) read_certificates(json, tally);
  tally.sampler = json.value("sampler", "");
  if (!json.contains("words")) return tally;
  for (std::size_t i = 0; i < tally.words.size(); ++i)
    tally.words[i] = json_count(json.at("words").at(i));
  for (std::size_t i = 0; i < tally.delays.size(); ++i)
    tally.delays[i] = json_count(json.at("delays").at(i));
  return tally;
}

// It has the reasons alone, from which the causes follow.
Tally tally_in_format_2_of_certify(const ShardJson& json) {
  Tally tally{json.at("source")};
  read_certificates(json, tally);
  const std::map<std::string, Cause> without_a_cause{{"unreachable", Cause::refused},
                                                     {"beats_exact", Cause::optimal},
                                                     {"time_only", Cause::optimal},
                                                     {"too_slow", Cause::slower}};
  for (const auto& [reason, rows] : tally.reasons)
    tally.count(without_a_cause.contains(reason) ? without_a_cause.at(reason) : cause_in(reason)) +=
        rows;
  return tally;
}

Results results_in(const ShardFile& file) {
  const ShardJson json = ShardJson::parse(file.json);
  const std::uint64_t format = json_count(json.at("trochoid_shard"));
  Results results{file.settings};
  if (file.kind == "certify") results.header = json.at("header");
  if (file.kind == "certify" && format == 2) {
    for (const ShardJson& source : json.at("sources"))
      results.tallies.push_back(tally_in_format_2_of_certify(source));
  } else {
    results.bad_rows = json_count(json.at("bad_rows"));
    if (format > 2) results.out_of_range = json_count(json.at("out_of_range"));
    for (const ShardJson& report : json.at("reports"))
      results.tallies.push_back(tally_in(report, format));
  }
  if (results.tallies.empty()) throw std::runtime_error("it has no counts");
  return results;
}

}  // namespace

std::string results_json(const Results& results) {
  ShardJson reports = ShardJson::array();
  for (const Tally& tally : results.tallies) reports.push_back(tally_json(tally));
  return json_line({{"bad_rows", results.bad_rows},
                    {"out_of_range", results.out_of_range},
                    {"header", results.header},
                    {"reports", reports}});
}

void add_shard(Results& total, const ShardFile& file) {
  try {
    const Results part = results_in(file);
    if (!total.tallies.empty() && part.tallies.size() != total.tallies.size())
      throw std::runtime_error("its solvers or samplers are not those of its run");
    total.add(part);
  } catch (const std::exception& error) {
    refuse_shard(file.origin, error.what());
  }
}

}  // namespace trochoid::detail
