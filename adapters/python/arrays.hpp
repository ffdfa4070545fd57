// The one way for arrays to cross between C++ and Python.
//
// pybind11's own arrays read NumPy's private structures, and those change: before 2.12 it gives an
// array a stride of 0 under NumPy 2. Here NumPy allocates, and the buffer protocol says where the
// numbers are, so one build serves every NumPy. Do not include pybind11/numpy.h.
#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <span>
#include <string>
#include <type_traits>

namespace trochoid::python {

/// A NumPy array's memory. Throws unless it is `count` aligned items of `item_size` bytes, in C's
/// order and without gaps.
pybind11::buffer_info packed_buffer(const pybind11::object& array, std::size_t count,
                                    std::size_t item_size, bool writable);

/// A new NumPy array of zeros, to fill and return. Only filling it may be done without the GIL.
template <class Number>
class Array {
 public:
  /// Of the shape (count,).
  explicit Array(std::size_t count) : Array(pybind11::make_tuple(count), count, 1) {}
  /// Of the shape (rows, columns).
  Array(std::size_t rows, std::size_t columns)
      : Array(pybind11::make_tuple(rows, columns), rows, columns) {}

  std::span<Number> values() { return {static_cast<Number*>(buffer_.ptr), size_}; }
  std::span<Number> row(std::size_t index) { return values().subspan(index * columns_, columns_); }
  Number& operator[](std::size_t index) { return values()[index]; }
  const pybind11::object& object() const { return array_; }

 private:
  static_assert(std::is_arithmetic_v<Number>);

  static std::string type_code() {
    if (std::is_same_v<Number, bool>) return "?";
    const std::string bytes = std::to_string(sizeof(Number));
    if (std::is_floating_point_v<Number>) return "f" + bytes;
    return (std::is_signed_v<Number> ? "i" : "u") + bytes;
  }

  Array(const pybind11::tuple& shape, std::size_t rows, std::size_t columns)
      : array_(pybind11::module_::import("numpy").attr("zeros")(shape, type_code())),
        size_(rows * columns),
        columns_(columns),
        buffer_(packed_buffer(array_, size_, sizeof(Number), true)) {}

  pybind11::object array_;
  std::size_t size_;
  std::size_t columns_;
  pybind11::buffer_info buffer_;
};

/// Python's numbers, in any type and layout, as rows of doubles. They are copied only if need be.
/// Only reading them may be done without the GIL.
class Rows {
 public:
  /// Raises ValueError unless the shape is (n, columns), or (n,) for one column.
  Rows(const pybind11::object& numbers, std::size_t columns);

  std::size_t size() const { return values().size() / columns_; }
  std::span<const double> values() const {
    return {static_cast<const double*>(buffer_.ptr), static_cast<std::size_t>(buffer_.size)};
  }
  std::span<const double> operator[](std::size_t index) const {
    return values().subspan(index * columns_, columns_);
  }

 private:
  std::size_t columns_;
  pybind11::buffer_info buffer_;
};

}  // namespace trochoid::python

/// Lets a bound function return an Array, alone or in a tuple.
template <class Number>
struct pybind11::detail::type_caster<trochoid::python::Array<Number>> {
  static constexpr auto name = const_name("numpy.ndarray");
  static handle cast(const trochoid::python::Array<Number>& array, return_value_policy /*policy*/,
                     handle /*parent*/) {
    return array.object().inc_ref();
  }
};
