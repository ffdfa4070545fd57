#include "missions/degrees.hpp"

#include <GeographicLib/DMS.hpp>
#include <stdexcept>
#include <string>

#include "harness/text/encoding.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// GeographicLib takes colons between bare numbers, but no spaces and no decimal commas.
std::string without_spaces(std::string_view cell) {
  std::string text;
  for (const std::string& part : split(replace_all(as_utf8(cell), ",", "."), " \t")) {
    if (!part.empty() && !text.empty() && is_digit(text.back()) && is_digit(part[0])) text += ':';
    text += part;
  }
  return text;
}

}  // namespace

double parse_degrees(std::string_view cell, Term term) {
  using GeographicLib::DMS;
  const std::string text = without_spaces(trim(cell));
  // It would add up the parts of 47-23, and take -33 S for north.
  const std::size_t sign = text.find_last_of("+-");
  if (sign != std::string::npos && (sign > 0 || is_letter(text.back())))
    throw std::invalid_argument("a sign can only come first, and not with a hemisphere");
  DMS::flag hemisphere = DMS::NONE;
  double degrees = 0;
  try {
    degrees = DMS::Decode(text, hemisphere);
  } catch (const GeographicLib::GeographicErr&) {
    throw std::invalid_argument("this is not a number, nor degrees with minutes under 60");
  }
  if (hemisphere == DMS::LATITUDE && term != Term::lat)
    throw std::invalid_argument("N and S belong to a latitude");
  if (hemisphere == DMS::LONGITUDE && term != Term::lon)
    throw std::invalid_argument("E and W belong to a longitude");
  return degrees;
}

}  // namespace trochoid::detail
