// Report: a hunt's result, in words and as a problem file.
#pragma once

#include <functional>
#include <string>

#include "trochoid/harness/hunt.hpp"

namespace trochoid::detail {

/// Such as "2-too_fast", for the fault at `index` of the report.
std::string fault_id(const HuntReport& report, std::size_t index);

/// `replay` may give a command that shows an example again.
std::string describe_hunt(const HuntReport& report,
                          const std::function<std::string(const Fault&)>& replay = {});

/// A problem file of the faults' examples, with what each shows in further columns.
std::string faults_csv(const HuntReport& report);

}  // namespace trochoid::detail
