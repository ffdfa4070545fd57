// Few lanes of any vector need a root found, and they need different numbers of steps. A queue
// packs them into full vectors of their own.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

/// The permutation that moves the chosen lanes to the front. Highway's own Compress would do, but
/// in version 1.0 GCC copies its table to the stack on every call, which costs more than solving.
HWY_INLINE auto packing_of(Wide::Mask lanes) {
  static constexpr auto packings = [] {
    std::array<std::array<std::int64_t, Wide::size>, 1U << Wide::size> table{};
    for (std::size_t bits = 0; bits < table.size(); ++bits) {
      std::size_t packed = 0;
      for (std::size_t lane = 0; lane < Wide::size; ++lane) {
        if (((bits >> lane) & 1U) != 0) table[bits][packed++] = static_cast<std::int64_t>(lane);
      }
    }
    return table;
  }();
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(WideTag(), lanes.raw, bits.data());
  return hn::SetTableIndices(WideTag(), packings[bits[0]].data());
}

/// Holds lanes of `Item`, a struct made of `Wide` alone, as one column for each of its members.
template <class Item, std::size_t capacity>
class Queue {
 public:
  HWY_INLINE std::size_t size() const { return size_; }
  HWY_INLINE bool empty() const { return size_ == 0; }
  HWY_INLINE bool has_room_for(std::size_t lanes) const { return size_ + lanes <= capacity; }

  HWY_INLINE void push(Wide::Mask lanes, const Item& item) {
    const auto* members = reinterpret_cast<const double*>(&item);
    const auto packing = packing_of(lanes);
    const std::size_t end = size_;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < member_count; ++i) {
      const Wide member = Wide::load(members + i * Wide::size);
      Wide(hn::TableLookupLanes(member.raw, packing)).store(&columns_[i][end]);
    }
    size_ = end + hn::CountTrue(WideTag(), lanes.raw);
  }

  /// Empties the queue into `visit(lanes, item)`, which may push the same lanes back. It spares the
  /// first `kept` lanes.
  template <class Visit>
  HWY_INLINE void drain(const Visit& visit, std::size_t kept = 0) {
    const std::size_t count = std::exchange(size_, kept);
    if (count == kept) return;
    // The last vector's spare lanes are computed too, so they must hold something.
    for (auto& column : columns_) Wide(1.0).store(&column[count]);
    for (std::size_t start = kept; start < count; start += Wide::size) {
      Item item;
      auto* members = reinterpret_cast<double*>(&item);
#pragma GCC unroll 16
      for (std::size_t i = 0; i < member_count; ++i) {
        Wide::load(&columns_[i][start]).store(members + i * Wide::size);
      }
      visit(first_lanes(count - start), item);
    }
  }

  /// Empties the queue into `visit`, one lane at a time, as an array of the members.
  template <class Visit>
  HWY_INLINE void drain_lanes(const Visit& visit) {
    const std::size_t count = std::exchange(size_, 0);
    for (std::size_t lane = 0; lane < count; ++lane) {
      std::array<double, member_count> members;
#pragma GCC unroll 16
      for (std::size_t i = 0; i < member_count; ++i) members[i] = columns_[i][lane];
      visit(members);
    }
  }

 private:
  static constexpr std::size_t member_count = sizeof(Item) / (Wide::size * sizeof(double));

  // A push writes a whole vector, whatever its count of lanes.
  alignas(64) std::array<std::array<double, capacity + 8>, member_count> columns_;
  std::size_t size_ = 0;
};

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
