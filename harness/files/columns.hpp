// What the names in a header mean.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/csv/csv_reader.hpp"
#include "harness/files/terms.hpp"

namespace trochoid::detail {

/// Letters and digits alone, in lower case, so that "Wind X", "wind.x" and "windX" are one name.
std::string plain_name(std::string_view heading);

/// The one column with this plain name, if there is any. Throws if there are two.
std::optional<std::size_t> find_column(const CsvReader& csv, std::string_view name);

struct TermHeading {
  Term term;
  std::string unit;
  /// Text follows the name without brackets, and is no unit for it: perhaps another column.
  bool doubtful = false;
};

/// Reads "psi0", "psi0 (deg)", "psi0 [°]", "psi0_deg" and the like.
std::optional<TermHeading> parse_heading(std::string_view heading);

struct NumberColumn {
  std::size_t index;
  Term term;
  /// To SI.
  double scale;
};

/// The columns of terms up to `last`. `unit_row` holds units from a second header line, or is
/// empty. Throws for a term that stands twice, and for a unit that cannot be honoured.
std::vector<NumberColumn> number_columns(const CsvReader& csv,
                                         const std::vector<std::string>& unit_row,
                                         Conventions conventions, Term last);

}  // namespace trochoid::detail
