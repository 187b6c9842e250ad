// Base64 and quoted-printable (RFC 2045 section 6).
#pragma once

#include "message_tree.hpp"

namespace pidflo::mutator {

/// In lower case; "binary" if the part names none, and empty if what it names cannot be read.
std::string transfer_encoding_of(const Part& part);
/// Nothing if the encoding is unknown, or the content does not fit it.
std::optional<std::string> decoded_content(const Part& part);
/// Puts the bytes into the part, in the encoding that it names. Encoded lines have at most `width` characters.
void set_content(Part& part, std::string_view bytes, std::size_t width = 76);

}  // namespace pidflo::mutator
