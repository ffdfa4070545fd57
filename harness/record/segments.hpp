#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// A flight's turns and straights, without its problem. None at all stands for no flight.
class Segments {
 public:
  Segments() = default;
  Segments(const Path& path) : size_(path.durations.size()) {
    for (std::size_t i = 0; i < size_; ++i) list_[i] = {turns(path.word)[i], path.durations[i]};
  }
  Segments(const Solution& solution) : Segments(solution.path) {
    size_ = solution.ok() ? size_ : 0;
  }
  Segments(const Flight& flight) {
    if (!flight.ok()) return;
    for (const Segment& segment : flight.trajectory.segments()) push_back(segment);
  }

  /// Up to `Trajectory::max_segments`.
  void push_back(Segment segment) { list_.at(size_++) = segment; }

  const Segment* begin() const { return list_.data(); }
  const Segment* end() const { return list_.data() + size_; }
  bool empty() const { return size_ == 0; }

  double time() const {
    double sum = 0;
    for (const Segment& segment : *this) sum += segment.duration;
    return sum;
  }

  std::string word() const { return Trajectory({}, *this).word(); }

  /// If the word is one of the six.
  std::optional<Path> as_path() const {
    if (size_ != 3) return std::nullopt;
    // By a table, because a search would mispredict its branches.
    static constexpr auto code_of = [](std::array<int, 3> turn) {
      return 13 + 9 * turn[0] + 3 * turn[1] + turn[2];
    };
    static constexpr auto words = [] {
      std::array<std::optional<Word>, 27> table{};
      for (const Word word : all_words) table.at(code_of(turns(word))) = std::optional(word);
      return table;
    }();
    const auto word = words.at(code_of({list_[0].turn, list_[1].turn, list_[2].turn}));
    if (!word) return std::nullopt;
    return Path{*word, {list_[0].duration, list_[1].duration, list_[2].duration}};
  }

 private:
  std::array<Segment, Trajectory::max_segments> list_{};
  std::size_t size_ = 0;
};

}  // namespace trochoid::detail
