#pragma once

#include <string>
#include <string_view>

namespace trochoid::detail {

/// The line of a failed program's standard error that says why: the last one that is neither part
/// of a stack trace nor a notice from its runtime or shell. Failing that, the last of all.
std::string last_words(std::string_view errors);

}  // namespace trochoid::detail
