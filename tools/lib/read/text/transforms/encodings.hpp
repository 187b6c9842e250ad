// The forms that leave no word legible: base64, a number or a cell for each byte, and UTF-16.
#pragma once

#include "text/transforms/escapes.hpp"

namespace pidflo::tools {

/// Where a word of SIP or of a location is in one of them; npos if nowhere. Fast enough for each line of a log.
std::size_t find_encoded_sign(std::string_view text);
/// Where the first line or block starts that may hold a further call in one of them, after the one at `from`.
std::size_t next_encoded_call(std::string_view text, std::size_t from);
/// A reader for each that the text seems to have. To these readers, a whole run is one escape.
std::vector<EscapeReader> encodings_in(std::string_view text);
bool has_encoded_geopriv(std::string_view text);
bool reads_encoding(EscapeReader read);
/// Whether it is nothing but numbers, so that a word may start in it and end in the next line.
bool is_line_of_byte_values(std::string_view line);

}  // namespace pidflo::tools
