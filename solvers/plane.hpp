// Vectors in the plane.
#pragma once

#include <Eigen/Core>
#include <cmath>

namespace trochoid::detail::plane {

using Vector = Eigen::Vector2d;

inline Vector unit(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline double angle_of(const Vector& v) { return std::atan2(v.y(), v.x()); }
inline Vector to_left(const Vector& v) { return {-v.y(), v.x()}; }
inline double cross(const Vector& a, const Vector& b) { return a.x() * b.y() - a.y() * b.x(); }

}  // namespace trochoid::detail::plane
