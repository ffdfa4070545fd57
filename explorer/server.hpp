// A web server for one person at this machine. It knows nothing of aircraft.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace trochoid::detail::exploring {

/// What follows the ? of an address.
using Query = std::map<std::string, std::string, std::less<>>;

struct WebAnswer {
  std::string_view type;
  /// Never empty.
  std::string body;
  int status = 200;
};

/// Threads call it at once. `name` is the rest of the path, after the secret.
using WebSite = std::function<WebAnswer(std::string_view name, const Query& query)>;

/// Serves until the program ends. Port 0 is any that is free. `announce` is given the address once
/// it can be opened. Throws std::runtime_error if the port cannot be had.
void serve_locally(int port, const WebSite& site,
                   const std::function<void(const std::string&)>& announce);

}  // namespace trochoid::detail::exploring
