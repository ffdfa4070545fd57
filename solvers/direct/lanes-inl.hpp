// A vector of doubles that reads like one double, so that the geometry is written once for any
// width. Like every -inl file here, it is compiled once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Tag>
struct Mask {
  hn::Mask<Tag> raw;

  // An implicit constructor would not be compiled for this instruction set, which ARM's need.
  Mask() = default;
  HWY_INLINE Mask(hn::Mask<Tag> mask) : raw(mask) {}

  static HWY_INLINE Mask none() { return {hn::FirstN(Tag(), 0)}; }

  // Both sides are always evaluated.
  HWY_INLINE Mask operator&&(Mask other) const { return {hn::And(raw, other.raw)}; }
  HWY_INLINE Mask operator||(Mask other) const { return {hn::Or(raw, other.raw)}; }
  HWY_INLINE Mask operator!() const { return {hn::Not(raw)}; }
  HWY_INLINE bool any() const { return !hn::AllFalse(Tag(), raw); }
  HWY_INLINE bool all() const { return hn::AllTrue(Tag(), raw); }
};

#define TROCHOID_FRIEND friend HWY_ATTR HWY_INLINE

template <class Tag>
struct Lanes {
  using Mask = HWY_NAMESPACE::Mask<Tag>;
  static constexpr std::size_t size = hn::MaxLanes(Tag());

  hn::Vec<Tag> raw;

  Lanes() = default;
  HWY_INLINE Lanes(hn::Vec<Tag> vector) : raw(vector) {}
  HWY_INLINE Lanes(double value) : raw(hn::Set(Tag(), value)) {}

  static HWY_INLINE Lanes load(const double* from) { return hn::LoadU(Tag(), from); }
  HWY_INLINE void store(double* to) const { hn::StoreU(raw, Tag(), to); }
  /// 0, 1, 2 and so on.
  static HWY_INLINE Lanes lane_numbers() { return hn::Iota(Tag(), 0); }

  TROCHOID_FRIEND Lanes operator+(Lanes a, Lanes b) { return hn::Add(a.raw, b.raw); }
  TROCHOID_FRIEND Lanes operator-(Lanes a, Lanes b) { return hn::Sub(a.raw, b.raw); }
  TROCHOID_FRIEND Lanes operator*(Lanes a, Lanes b) { return hn::Mul(a.raw, b.raw); }
  TROCHOID_FRIEND Lanes operator/(Lanes a, Lanes b) { return hn::Div(a.raw, b.raw); }
  TROCHOID_FRIEND Lanes operator-(Lanes a) { return hn::Neg(a.raw); }

  TROCHOID_FRIEND Mask operator<(Lanes a, Lanes b) { return {hn::Lt(a.raw, b.raw)}; }
  TROCHOID_FRIEND Mask operator>(Lanes a, Lanes b) { return {hn::Gt(a.raw, b.raw)}; }
  TROCHOID_FRIEND Mask operator<=(Lanes a, Lanes b) { return {hn::Le(a.raw, b.raw)}; }
  TROCHOID_FRIEND Mask operator>=(Lanes a, Lanes b) { return {hn::Ge(a.raw, b.raw)}; }
  TROCHOID_FRIEND Mask equal(Lanes a, Lanes b) { return {hn::Eq(a.raw, b.raw)}; }

  /// a * b + c and c - a * b, fused where the processor can.
  TROCHOID_FRIEND Lanes mul_add(Lanes a, Lanes b, Lanes c) {
    return hn::MulAdd(a.raw, b.raw, c.raw);
  }
  TROCHOID_FRIEND Lanes mul_sub(Lanes a, Lanes b, Lanes c) {
    return hn::NegMulAdd(a.raw, b.raw, c.raw);
  }

  TROCHOID_FRIEND Lanes min(Lanes a, Lanes b) { return hn::Min(a.raw, b.raw); }
  TROCHOID_FRIEND Lanes max(Lanes a, Lanes b) { return hn::Max(a.raw, b.raw); }
  TROCHOID_FRIEND Lanes abs(Lanes a) { return hn::Abs(a.raw); }
  TROCHOID_FRIEND Lanes copy_sign(Lanes a, Lanes b) { return hn::CopySign(a.raw, b.raw); }
  TROCHOID_FRIEND Lanes sqrt(Lanes a) { return hn::Sqrt(a.raw); }
  TROCHOID_FRIEND Lanes round(Lanes a) { return hn::Round(a.raw); }
  TROCHOID_FRIEND Lanes floor(Lanes a) { return hn::Floor(a.raw); }
  TROCHOID_FRIEND Lanes ceil(Lanes a) { return hn::Ceil(a.raw); }
};

#undef TROCHOID_FRIEND

template <class Tag>
HWY_INLINE Lanes<Tag> select(Mask<Tag> mask, std::type_identity_t<Lanes<Tag>> yes,
                             std::type_identity_t<Lanes<Tag>> no) {
  return hn::IfThenElse(mask.raw, yes.raw, no.raw);
}

using WideTag = hn::CappedTag<double, 8>;
using Wide = Lanes<WideTag>;

HWY_INLINE Wide numbered_from(std::size_t first) {
  return Wide::lane_numbers() + static_cast<double>(static_cast<std::int64_t>(first));
}

HWY_INLINE Wide::Mask first_lanes(std::size_t count) {
  return {hn::FirstN(WideTag(), std::min(count, Wide::size))};
}

/// A plane vector in each lane.
template <class V>
struct Point {
  V x;
  V y;

  HWY_INLINE Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  /// This point, moved back by `velocity` for `time`.
  HWY_INLINE Point drifted(Point velocity, V time) const {
    return {mul_sub(velocity.x, time, x), mul_sub(velocity.y, time, y)};
  }
  HWY_INLINE V dot(Point other) const { return mul_add(x, other.x, y * other.y); }
  HWY_INLINE V cross(Point other) const { return mul_sub(y, other.x, x * other.y); }
  HWY_INLINE Point to_left() const { return {-y, x}; }
  HWY_INLINE Point rotated(Point unit) const {
    return {mul_sub(y, unit.y, x * unit.x), mul_add(x, unit.y, y * unit.x)};
  }
  HWY_INLINE V length_squared() const { return dot(*this); }
};

template <class V>
HWY_INLINE Point<V> select(typename V::Mask mask, Point<V> yes, Point<V> no) {
  return {select(mask, yes.x, no.x), select(mask, yes.y, no.y)};
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
