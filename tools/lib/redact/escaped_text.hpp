// Editing a text through its encoding, in place.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace pidflo::tools {

/// Gives as many bytes as it is given.
using Edit = std::function<std::string(std::string_view)>;

// Each gives a text of the same length, which decodes to what `edit` makes of the decoded `text`. `edit` must not turn
// a byte that needs no escape into one that does.

/// `escape` is '%' for a URI, and '=' for quoted-printable.
std::string edit_hex_escaped(std::string_view text, char escape, const Edit& edit);
std::string edit_base64(std::string_view text, const Edit& edit);
/// `edit` sees one byte for each code unit.
std::string edit_utf16(std::string_view text, bool is_big_endian, const Edit& edit);

}  // namespace pidflo::tools
