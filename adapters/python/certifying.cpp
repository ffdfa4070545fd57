#include "adapters/python/parts.hpp"

namespace trochoid::python {

void define_certifying(pybind11::module_& /*module*/) {}

}  // namespace trochoid::python
