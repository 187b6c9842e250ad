// Random choices that are the same on every platform, as those of <random>'s distributions are not.
#pragma once

#include <initializer_list>

#include "ascii.hpp"
#include "pidflo_mutator.hpp"

namespace pidflo::mutator {

/// Both ends are included.
inline std::size_t number_between(std::size_t least, std::size_t most, Random& random) {
  return least + random() % (most - least + 1);
}

inline bool one_in(std::size_t count, Random& random) {
  return random() % count == 0;
}

template <typename List>
auto& any_item(List& items, Random& random) {
  return items[random() % items.size()];
}

inline std::string any_text(std::initializer_list<std::string_view> texts, Random& random) {
  return std::string(*(texts.begin() + random() % texts.size()));
}

inline std::string any_word(std::size_t size, Random& random, std::string_view alphabet = letters_and_digits) {
  std::string word(size, ' ');
  for (char& c : word) c = any_item(alphabet, random);
  return word;
}

template <typename List>
void mix_up(List& items, Random& random) {
  for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random() % i]);
}

}  // namespace pidflo::mutator
