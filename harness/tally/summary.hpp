// A run's tallies as text and as files.
#pragma once

#include <span>
#include <string>

#include "harness/tally/tally.hpp"
#include "harness/text/table.hpp"

namespace trochoid::detail {

/// A run's tallies, one part for each of its samplers.
std::vector<std::span<const Tally>> by_sampler(std::span<const Tally> tallies);

/// With a fitting unit. Zero is a time that could not be measured.
std::string time_text(double seconds);
std::string_view promise_text(Promise promise);

std::string comparison_text(std::span<const Tally> tallies);
std::string comparison_csv(std::span<const Tally> tallies);

/// A problem file, with each record's solver and finding in further columns.
std::string worst_cases_csv(std::span<const Tally> tallies);

/// A row for each sampler or file, and a column for each of the certificates' reasons.
Table certificate_table(std::span<const Tally> tallies);
Tally sum_of(std::span<const Tally> tallies);

}  // namespace trochoid::detail
