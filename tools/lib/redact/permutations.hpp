// Keyed one-to-one maps that keep the form of what they are given. Without the key they cannot be undone.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace pidflo::tools {

using RedactionKey = std::array<std::uint8_t, 16>;

class Permutations {
 public:
  explicit Permutations(const RedactionKey& key) : key_(key) {}

  /// Of letters and digits in lower case. A digit stays a digit, a letter a letter, and a hexadecimal word hexadecimal.
  [[nodiscard]] std::string word(std::string_view text) const;
  /// Each letter and digit depends only on those before it, so that a text which starts like another still does.
  [[nodiscard]] std::string keeping_prefixes(std::string_view text) const;
  /// Each octet keeps its number of digits. Neighbours stay neighbours, and a private address private.
  [[nodiscard]] std::array<unsigned, 4> ipv4(const std::array<unsigned, 4>& address) const;

 private:
  /// Bytes that look random, and depend only on the key and the text.
  [[nodiscard]] std::string noise(std::string_view text, std::size_t count) const;
  void shuffle(std::string& text, std::string_view letters) const;

  RedactionKey key_;
};

}  // namespace pidflo::tools
