// Problem files and solution files, always in SI units and with numbers that round-trip.
#pragma once

#include <string>
#include <string_view>

#include "harness/files/problem_reader.hpp"

namespace trochoid::detail {

/// The header and cells of a problem, without a line end, so that more columns can follow.
std::string problem_header(ProblemColumns columns);
void append_request(std::string& csv, ProblemColumns columns, std::string_view id,
                    const Request& request);
inline void append_problem(std::string& csv, ProblemColumns columns, std::string_view id,
                           const Problem& problem) {
  append_request(csv, columns, id, {problem});
}

/// A whole line each. A reply is written so that it gets the same finding when it is read again. A
/// record with a fault that was not refused gets the fault's status. Timed requests get room for
/// the longest word, and the column `late_by`.
std::string solution_header(ProblemColumns columns);
void append_solution(std::string& csv, ProblemColumns columns, const Record& record,
                     std::string_view solver);

/// The seconds by which a flight arrives after the time asked, or 0 if that is rounding. Nothing if
/// no time was asked: a climb asks for one only if the level flight would be over sooner.
std::optional<double> late_by(const Request& request, double time);

/// Such as --not-before.
std::string flag_of(const FurtherTerm& term);

/// The flags with which `trochoid solve` solves exactly this.
std::string as_flags(const Request& request);
inline std::string as_flags(const Problem& problem) { return as_flags(Request{problem}); }

}  // namespace trochoid::detail
