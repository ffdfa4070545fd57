#include "adapters/python/parts.hpp"

namespace trochoid::python {

void define_routes(pybind11::module_& /*module*/) {}

}  // namespace trochoid::python
