// Judging paths and solvers. trochoid/_judging.py is the other side.
#pragma once

#include <functional>
#include <memory>

#include "adapters/python/interruptible.hpp"
#include "adapters/python/values.hpp"
#include "harness/entrant/entrant.hpp"

namespace trochoid::python {

void define_judging(pybind11::module_& module);

Range range_of(const pybind11::dict& fields);

/// It needs no GIL.
using MakeEntrant = std::function<std::unique_ptr<detail::Entrant>()>;

/// A function returns a path, a time or None. It is borrowed, and called with the GIL taken.
MakeEntrant entrant_maker(const Entrant& entrant, const std::string& roots,
                          OnError on_error = OnError::go_on, LongPath test = LongPath::four_radii);

}  // namespace trochoid::python
