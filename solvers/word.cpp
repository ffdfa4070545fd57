#include "trochoid/word.hpp"

#include <algorithm>

namespace trochoid {

std::optional<Word> parse_word(std::string_view text) {
  const auto same_letter = [](char typed, char upper) {
    return typed == upper || typed == upper - 'A' + 'a';
  };
  for (const Word word : all_words) {
    if (std::equal(text.begin(), text.end(), name(word).begin(), name(word).end(), same_letter)) {
      return word;
    }
  }
  return std::nullopt;
}

std::string to_string(WordSet words) {
  std::string text;
  for (const Word word : all_words) {
    if (!words.contains(word)) continue;
    if (!text.empty()) text += ' ';
    text += name(word);
  }
  return text;
}

}  // namespace trochoid
