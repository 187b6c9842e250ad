// Looking around in text.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "vocabulary.hpp"

namespace pidflo::tools {

/// At most `longest` bytes that end at the offset `at`.
inline std::string_view text_before(std::string_view text, std::size_t at, std::size_t longest) {
  const std::size_t size = std::min(at, longest);
  return text.substr(at - size, size);
}

/// `part` lies in `text`.
inline std::size_t offset_in(std::string_view text, std::string_view part) {
  return static_cast<std::size_t>(part.data() - text.data());
}

inline std::size_t count_occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != npos; at = text.find(part, at + 1)) ++count;
  return count;
}

inline bool has_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) { return contains(text, word); });
}

inline std::string without_spaces(std::string_view text) {
  std::string out;
  std::copy_if(text.begin(), text.end(), std::back_inserter(out), [](char c) { return !is_space(c); });
  return out;
}

/// Without their line feeds; a CR is still there.
inline std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    lines.push_back(line);
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return lines;
}

/// Finds any of up to 64 words in one pass, by their first three bytes.
class WordScanner {
 public:
  /// Words are numbered in the order in which they are added.
  void add(std::string_view word, bool is_in_any_case = false) {
    const std::uint64_t bit = std::uint64_t{1} << count_++;
    for (std::size_t at = 0; at < words_with_.size(); ++at) {
      for (std::size_t byte = 0; byte < words_with_[at].size(); ++byte) {
        const char c = static_cast<char>(byte);
        if (at >= word.size() || (is_in_any_case ? lower(c) : c) == word[at]) words_with_[at][byte] |= bit;
      }
    }
  }

  /// The first offset for which `accepts(number, offset)`, which must compare the rest of the word; else npos.
  template <typename Accepts>
  [[nodiscard]] std::size_t find(std::string_view text, std::size_t from, Accepts accepts) const {
    for (std::size_t at = next_start(text, from); at != npos; at = next_start(text, at + 1)) {
      for (std::uint64_t words = words_at(text.data() + at); words != 0; words &= words - 1) {
        if (accepts(static_cast<std::size_t>(__builtin_ctzll(words)), at)) return at;
      }
    }
    return npos;
  }

 private:
  [[nodiscard]] std::uint64_t words_at(const char* bytes) const {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
    return words_with_[0][byte(0)] & words_with_[1][byte(1)] & words_with_[2][byte(2)];
  }

  [[nodiscard]] std::size_t next_start(std::string_view text, std::size_t at) const {
    if (at >= text.size()) return npos;
    // Four places at a time, since nearly all have no word.
    for (; at + 6 <= text.size(); at += 4) {
      const char* bytes = text.data() + at;
      if ((words_at(bytes) | words_at(bytes + 1) | words_at(bytes + 2) | words_at(bytes + 3)) != 0) break;
    }
    for (; at + 3 <= text.size(); ++at) {
      if (words_at(text.data() + at) != 0) return at;
    }
    return npos;
  }

  /// For each of the three places and each byte, a bit for each word that may have it there.
  std::array<std::array<std::uint64_t, 256>, 3> words_with_{};
  unsigned count_ = 0;
};

}  // namespace pidflo::tools
