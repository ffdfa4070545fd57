// Which path a solver flew, from nothing but its time.
#pragma once

#include <optional>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// A word's path, with any whole circles, that takes this time to a goal within the tolerance of
/// the request's. If several do, it is the `likeliest` word's, or else the one that ends nearest.
/// A time does not tell where a circle is flown, so it is put on the shorter end arc.
std::optional<Path> path_taking(const Request& request, double time, double tolerance,
                                std::optional<Word> likeliest = {});

/// The whole circles in a segment. An arc that is a hair short of one counts.
int circles_in(const Problem& problem, const Path& path, std::size_t segment);

}  // namespace trochoid::detail
