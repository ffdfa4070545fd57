// The shapes of time-optimal paths: L turns left, R turns right, S flies straight through the air.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace trochoid {

enum class Word : std::uint8_t { LSL, LSR, RSL, RSR, LRL, RLR };

inline constexpr std::array all_words{Word::LSL, Word::LSR, Word::RSL,
                                      Word::RSR, Word::LRL, Word::RLR};
/// The turn-straight-turn words, to which the paper confines itself.
inline constexpr std::array four_words{Word::LSL, Word::LSR, Word::RSL, Word::RSR};

constexpr std::string_view name(Word word) {
  constexpr std::array<std::string_view, 6> names{"LSL", "LSR", "RSL", "RSR", "LRL", "RLR"};
  return names[static_cast<std::size_t>(word)];
}

/// The word with this name, in either letter case.
std::optional<Word> parse_word(std::string_view text);

/// The turn of each segment: +1 for left, 0 for straight, -1 for right.
constexpr std::array<int, 3> turns(Word word) {
  constexpr std::array<std::array<int, 3>, 6> table{
      {{1, 0, 1}, {1, 0, -1}, {-1, 0, 1}, {-1, 0, -1}, {1, -1, 1}, {-1, 1, -1}}};
  return table[static_cast<std::size_t>(word)];
}

/// The word with left and right exchanged.
constexpr Word mirrored(Word word) {
  constexpr std::array images{Word::RSR, Word::RSL, Word::LSR, Word::LSL, Word::RLR, Word::LRL};
  return images[static_cast<std::size_t>(word)];
}

class WordSet {
 public:
  constexpr WordSet() = default;
  constexpr WordSet(std::initializer_list<Word> words) {
    for (const Word word : words) insert(word);
  }
  template <std::size_t size>
  constexpr WordSet(const std::array<Word, size>& words) {
    for (const Word word : words) insert(word);
  }

  constexpr bool contains(Word word) const { return (bits_ & bit(word)) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr void insert(Word word) { bits_ |= bit(word); }
  constexpr void erase(Word word) { bits_ &= ~bit(word); }

  friend constexpr bool operator==(WordSet, WordSet) = default;

 private:
  static constexpr unsigned bit(Word word) { return 1U << static_cast<unsigned>(word); }

  unsigned bits_ = 0;
};

/// The names, separated by spaces.
std::string to_string(WordSet words);

}  // namespace trochoid
