// The parts of the compiled module. Each adds its functions, and has a file of its name.
#pragma once

#include <pybind11/pybind11.h>

namespace trochoid::python {

void define_flights(pybind11::module_& module);
void define_routes(pybind11::module_& module);
void define_queries(pybind11::module_& module);
void define_hunting(pybind11::module_& module);
void define_certifying(pybind11::module_& module);

}  // namespace trochoid::python
