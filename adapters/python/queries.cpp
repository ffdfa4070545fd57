#include "adapters/python/parts.hpp"

namespace trochoid::python {

void define_queries(pybind11::module_& /*module*/) {}

}  // namespace trochoid::python
