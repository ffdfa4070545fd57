// A structured binding names every member, so appending one to a released struct would break
// programs. TROCHOID_BINDS, inside the struct, lists the members that a binding goes on naming.
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

#define TROCHOID_BINDS(...)                               \
  auto trochoid_bound() { return std::tie(__VA_ARGS__); } \
  template <std::size_t index>                            \
  auto& get() {                                           \
    return std::get<index>(std::tie(__VA_ARGS__));        \
  }                                                       \
  template <std::size_t index>                            \
  const auto& get() const {                               \
    return std::get<index>(std::tie(__VA_ARGS__));        \
  }

namespace trochoid::detail {

template <class Struct>
using Bound = decltype(std::declval<Struct&>().trochoid_bound());

template <class Struct>
concept Binds = requires {
  typename Bound<Struct>;
};

}  // namespace trochoid::detail

template <trochoid::detail::Binds Struct>
struct std::tuple_size<Struct> : std::tuple_size<trochoid::detail::Bound<Struct>> {};

template <std::size_t index, trochoid::detail::Binds Struct>
struct std::tuple_element<index, Struct>
    : std::remove_reference<std::tuple_element_t<index, trochoid::detail::Bound<Struct>>> {};
