// What the page may ask: numbers, and choices among names that the program gave it. Everything here
// throws std::invalid_argument for a value that it does not take.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>

#include "explorer/server.hpp"
#include "trochoid/flight.hpp"

namespace trochoid::detail::exploring {

/// A bad term of the request, so that the page can put the message beside its field.
class BadField : public std::invalid_argument {
 public:
  BadField(std::string_view field, const std::string& why)
      : std::invalid_argument(why), field_(field) {}

  std::string_view field() const { return field_; }

 private:
  std::string_view field_;
};

/// The part of a plane that is in view.
struct Window {
  double left = 0;
  double right = 0;
  double bottom = 0;
  double top = 0;
};

/// Empty if it is not given.
std::string_view text_in(const Query& query, std::string_view name);
/// The first choice is the default.
std::string_view choice_in(const Query& query, std::string_view name,
                           std::initializer_list<std::string_view> choices);
std::size_t count_in(const Query& query, std::string_view name, std::size_t least,
                     std::size_t most);
Window window_in(const Query& query);

/// A valid request, from fields that are named and read as a problem file's columns are.
Request request_in(const Query& query);
/// The reverse, exactly. A number that is not finite gives a field that cannot be read.
Query fields_of(const Request& request);

}  // namespace trochoid::detail::exploring
