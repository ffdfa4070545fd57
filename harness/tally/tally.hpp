// What a run found, for any command, in a form that shards can keep and add up.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "harness/record/record.hpp"
#include "harness/running/shard.hpp"

namespace trochoid::detail {

/// Of one solver in `compare`, or of one sampler or file in `verify` and `certify`.
struct Tally {
  static constexpr std::size_t most_rows_kept = 1000;

  std::string name;
  Promise promise = Promise::optimal;
  std::array<std::uint64_t, cause_count> causes{};
  /// Answers that were judged on their time alone.
  std::uint64_t without_path = 0;
  /// Answers in waypoints without times.
  std::uint64_t untimed = 0;

  // In `compare`.
  /// Empty unless the run has several.
  std::string sampler = {};
  /// Of the paths that it flew, in the order of `all_words`, and last of all other answers. These
  /// and the delays are missing from older shards.
  std::array<std::uint64_t, all_words.size() + 1> words{};
  /// Slower answers, by how much: bin i begins at `least_delay_in(i)`.
  std::array<std::uint64_t, 52> delays{};
  double worst_ratio = 1;
  /// The ten worst of each cause. Of a reply, only the judge's remark is kept, as its message.
  Records worst = {};
  /// For all the problems, without start-up.
  double seconds = 0;
  std::uint64_t starts = 0;
  /// For all the starts.
  double startup_seconds = 0;
  /// What went wrong that no single problem explains.
  std::string failure = {};

  // In `certify`.
  std::map<std::string, std::uint64_t> reasons = {};
  /// The first rows that are not certified, as CSV, by index.
  std::map<std::uint64_t, std::string> uncertified = {};

  std::uint64_t& count(Cause cause) { return causes[static_cast<std::size_t>(cause)]; }
  std::uint64_t count(Cause cause) const { return causes[static_cast<std::size_t>(cause)]; }
  std::uint64_t count(Verdict verdict) const;
  std::uint64_t count(Certificate::Reason reason) const;
  std::uint64_t problems() const;
  /// Answers that arrive, but later than the optimum.
  std::uint64_t slower() const;
  std::uint64_t certified() const;
  /// By the words that people are told.
  std::map<std::string, std::uint64_t> findings() const;
  /// Answers that break its promise.
  std::uint64_t faults() const;
  bool kept_promise() const { return failure.empty() && faults() == 0; }
  /// `failure`, or else that of the first crash or hang.
  std::string first_failure() const;

  void count_in(const Record& judged);
  void count_word_and_delay(const Finding& finding);
  void keep_if_among_worst(const Record& judged, double tolerance);
  void keep_uncertified(std::uint64_t index, std::string row);
  /// With the same result in any order.
  void add(const Tally& other);
};

/// As a share of the optimum's time. There are four bins to a power of ten.
double least_delay_in(std::size_t bin);

/// Its time over the optimum's.
double ratio_of(const Finding& finding);

/// The released view of a tally.
SolverReport report_of(const Tally& tally);

struct Results {
  RunSettings settings = {};
  std::vector<Tally> tallies = {};
  /// Rows of a file that `compare` could not read, and problems outside of the range given.
  std::uint64_t bad_rows = 0;
  std::uint64_t out_of_range = 0;
  /// Of the uncertified rows.
  std::string header = {};
  /// For timing, if asked for: the first problems on which no entrant crashed or hung, for each
  /// sampler. Shards do not keep them.
  std::vector<std::vector<Problem>> answered = {};

  /// With as many tallies, or to results that have none yet.
  void add(const Results& other);
};

/// As a shard holds them.
std::string results_json(const Results& results);

/// Throws std::runtime_error, naming the file, if its results are damaged.
void add_shard(Results& total, const ShardFile& file);

}  // namespace trochoid::detail
