// The forms that leave no word legible: base64, a number or a cell for each byte, and UTF-16.
#pragma once

#include "text/transforms/escapes.hpp"

namespace pidflo::tools {

/// How a word of SIP or of a location looks in one of them.
struct EncodedWord {
  EscapeReader read;  ///< To these readers, a whole run is one escape.
  std::string_view start;
  std::string_view word;  ///< Empty for gzip, which could hold anything.
  /// Numbers have many separators, so `start` is only the first of them.
  bool (*spells)(std::string_view from_start, std::string_view word) = nullptr;

  [[nodiscard]] bool starts(std::string_view text) const {
    return starts_with(text, start) && (spells == nullptr || spells(text, word));
  }
};

extern const std::array<EncodedWord, 22> encoded_words;

/// One for each encoding that the text seems to have.
std::vector<Step> decodings_of(std::string_view text);
/// Where the first line or block starts that may hold a further call in one of them, after the one at `from`.
std::size_t next_encoded_call(std::string_view text, std::size_t from);
bool has_encoded_geopriv(std::string_view text);
/// Whether it is nothing but numbers, so that a word may start in it and end in the next line.
bool is_line_of_byte_values(std::string_view line);

}  // namespace pidflo::tools
