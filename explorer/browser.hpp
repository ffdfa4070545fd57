#pragma once

#include <string>

namespace trochoid::detail::exploring {

/// Opens the address with the first command of $BROWSER that works, or without one the system's
/// own. It may wait for as long as the browser runs. False if none worked.
bool open_in_browser(const std::string& address);

}  // namespace trochoid::detail::exploring
