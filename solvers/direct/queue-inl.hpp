// Few lanes of any vector need a root found, and they need different numbers of steps. A queue
// packs them into full vectors of their own.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

using WideTag = hn::CappedTag<double, 8>;
using Wide = Lanes<WideTag>;

/// Holds lanes of `Item`, a struct made of `Wide` alone, as one column for each of its members.
template <class Item, std::size_t capacity>
class Queue {
 public:
  HWY_INLINE std::size_t size() const { return size_; }
  HWY_INLINE bool has_room_for(std::size_t lanes) const { return size_ + lanes <= capacity; }

  HWY_INLINE void push(Wide::Mask lanes, const Item& item) {
    Members members;
    std::memcpy(static_cast<void*>(&members), &item, sizeof item);
    const std::size_t end = size_;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < members.size(); ++i) {
      hn::StoreU(hn::Compress(members[i].raw, lanes.raw), WideTag(), &columns_[i][end]);
    }
    size_ = end + hn::CountTrue(WideTag(), lanes.raw);
  }

  /// Empties the queue into `visit(lanes, item)`, which may push the same lanes back.
  template <class Visit>
  HWY_INLINE void drain(const Visit& visit) {
    const std::size_t count = std::exchange(size_, 0);
    if (count == 0) return;
    // The last vector's spare lanes are computed too, so they must hold something.
    for (auto& column : columns_) Wide(1.0).store(&column[count]);
    for (std::size_t start = 0; start < count; start += Wide::size) {
      Members members;
#pragma GCC unroll 16
      for (std::size_t i = 0; i < members.size(); ++i) members[i] = Wide::load(&columns_[i][start]);
      Item item;
      std::memcpy(static_cast<void*>(&item), &members, sizeof item);
      visit(Wide::first(std::min(count - start, Wide::size)), item);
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
  static constexpr std::size_t member_count = sizeof(Item) / sizeof(Wide);
  using Members = std::array<Wide, member_count>;

  // A push writes a whole vector, whatever its count of lanes.
  alignas(64) std::array<std::array<double, capacity + 8>, member_count> columns_;
  std::size_t size_ = 0;
};

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
