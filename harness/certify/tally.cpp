#include "harness/certify/tally.hpp"

#include <algorithm>

#include "harness/run/json.hpp"
#include "trochoid/harness/certify.hpp"

namespace trochoid::detail {
namespace {

CertifyTally tally_in(const ShardFile& file) {
  try {
    const ShardJson json = ShardJson::parse(file.json);
    CertifyTally tally{json.at("header"), {}};
    for (const ShardJson& source : json.at("sources")) {
      ReasonCounts counts{source.at("source")};
      for (const auto& reason : source.at("reasons").items())
        counts.reasons[reason.key()] = json_count(reason.value());
      for (const ShardJson& row : source.at("uncertified"))
        counts.keep(json_count(row.at("index")), row.at("row"));
      tally.sources.push_back(std::move(counts));
    }
    if (tally.sources.empty()) throw std::runtime_error("it has no counts");
    return tally;
  } catch (const std::exception& error) {
    refuse_shard(file.origin, error.what());
  }
}

}  // namespace

std::uint64_t ReasonCounts::count(std::string_view reason) const {
  const auto found = reasons.find(std::string(reason));
  return found == reasons.end() ? 0 : found->second;
}

std::uint64_t ReasonCounts::problems() const {
  std::uint64_t sum = 0;
  for (const auto& reason : reasons) sum += reason.second;
  return sum;
}

std::uint64_t ReasonCounts::certified() const {
  return count(name(Certificate::Reason::optimal)) + count(name(Certificate::Reason::unreachable));
}

void ReasonCounts::keep(std::uint64_t index, std::string row) {
  uncertified.emplace(index, std::move(row));
  if (uncertified.size() > most_kept) uncertified.erase(std::prev(uncertified.end()));
}

void ReasonCounts::add(std::uint64_t index, const CertifiedRow& row) {
  ++reasons[std::string(row.reason)];
  if (!row.certified) keep(index, row.csv);
}

void ReasonCounts::add(const ReasonCounts& part) {
  for (const auto& [reason, rows] : part.reasons) reasons[reason] += rows;
  for (const auto& [index, row] : part.uncertified) keep(index, row);
}

ReasonCounts CertifyTally::total() const {
  ReasonCounts all{"all"};
  for (const ReasonCounts& counts : sources) all.add(ReasonCounts{{}, counts.reasons});
  return all;
}

TextTable CertifyTally::table() const {
  const ReasonCounts all = total();
  TextTable rows{{"source", "problems", "certified", "not_certified"}};
  for (const auto& reason : all.reasons) rows[0].push_back(reason.first);
  const auto add_row = [&](const ReasonCounts& counts) {
    rows.push_back({counts.source, std::to_string(counts.problems()),
                    std::to_string(counts.certified()),
                    std::to_string(counts.problems() - counts.certified())});
    for (const auto& reason : all.reasons)
      rows.back().push_back(std::to_string(counts.count(reason.first)));
  };
  std::ranges::for_each(sources, add_row);
  if (sources.size() > 1) add_row(all);
  return rows;
}

std::string CertifyTally::uncertified_csv() const {
  std::string csv = header;
  for (const ReasonCounts& counts : sources) {
    for (const auto& row : counts.uncertified) csv += row.second;
  }
  return csv;
}

std::string tally_json(const CertifyTally& tally) {
  ShardJson sources = ShardJson::array();
  for (const ReasonCounts& counts : tally.sources) {
    ShardJson rows = ShardJson::array();
    for (const auto& [index, row] : counts.uncertified)
      rows.push_back({{"index", index}, {"row", row}});
    sources.push_back(
        {{"source", counts.source}, {"reasons", counts.reasons}, {"uncertified", rows}});
  }
  return json_line({{"header", tally.header}, {"sources", sources}});
}

void add_shard(CertifyTally& total, const ShardFile& file) {
  CertifyTally part = tally_in(file);
  if (total.sources.empty()) {
    total = std::move(part);
    return;
  }
  if (part.sources.size() != total.sources.size())
    refuse_shard(file.origin, "its samplers are not those of its run");
  for (std::size_t i = 0; i < part.sources.size(); ++i) total.sources[i].add(part.sources[i]);
}

}  // namespace trochoid::detail
