#include "adapters/python/arrays.hpp"

#include <cstdint>
#include <stdexcept>

namespace trochoid::python {

namespace py = pybind11;

py::buffer_info packed_buffer(const py::object& array, std::size_t count, std::size_t item_size,
                              bool writable) {
  py::buffer_info buffer = py::buffer(array).request(writable);
  const bool aligned = count == 0 || reinterpret_cast<std::uintptr_t>(buffer.ptr) % item_size == 0;
  if (static_cast<std::size_t>(buffer.size) != count ||
      static_cast<std::size_t>(buffer.itemsize) != item_size || !aligned ||
      PyBuffer_IsContiguous(buffer.view(), 'C') == 0) {
    throw std::runtime_error(
        "NumPy did not lay an array out as trochoid asked, so its numbers would be misread");
  }
  return buffer;
}

Rows::Rows(const py::object& numbers, std::size_t columns) : columns_(columns) {
  const py::object array = py::module_::import("numpy").attr("require")(numbers, "f8", "CAE");
  const py::tuple shape = array.attr("shape");
  const bool fits = shape.size() == 2 ? shape[1].cast<std::size_t>() == columns
                                      : shape.size() == 1 && columns == 1;
  if (!fits) {
    throw std::invalid_argument("the array needs the shape (n, " + std::to_string(columns) +
                                "); got " + std::string(py::repr(shape)));
  }
  buffer_ = packed_buffer(array, shape[0].cast<std::size_t>() * columns, sizeof(double), false);
}

}  // namespace trochoid::python
