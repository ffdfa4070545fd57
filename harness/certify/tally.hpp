// What a run of `certify` found, in a form that shards can keep and add up.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "harness/certify/row.hpp"
#include "harness/csv/text_table.hpp"
#include "harness/run/shard.hpp"

namespace trochoid::detail {

/// For one sampler or file.
struct ReasonCounts {
  static constexpr std::size_t most_kept = 1000;

  std::string source;
  std::map<std::string, std::uint64_t> reasons = {};
  /// The first `most_kept` rows that are not certified, as CSV, by problem number or line.
  std::map<std::uint64_t, std::string> uncertified = {};

  std::uint64_t count(std::string_view reason) const;
  std::uint64_t problems() const;
  std::uint64_t certified() const;
  void keep(std::uint64_t index, std::string row);
  void add(std::uint64_t index, const CertifiedRow& row);
  /// With the same result in any order.
  void add(const ReasonCounts& part);
};

struct CertifyTally {
  /// Of the rows that are kept.
  std::string header;
  std::vector<ReasonCounts> sources;

  ReasonCounts total() const;
  /// A row for each source, and a column for each reason that was met.
  TextTable table() const;
  std::string uncertified_csv() const;
};

/// The results as a shard holds them.
std::string tally_json(const CertifyTally& tally);

/// Throws std::runtime_error, naming the file, if its results are damaged.
void add_shard(CertifyTally& total, const ShardFile& file);

}  // namespace trochoid::detail
