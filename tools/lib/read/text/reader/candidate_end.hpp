// Where the region of log that belongs to one sign ends, however that log is escaped.
#pragma once

#include <string_view>

namespace pidflo::tools {

/// Where the next one starts after `from`; the text's size if none does.
std::size_t next_call_or_refusal(std::string_view text, std::size_t from);
/// Of the document that has this sign in its first tag; npos if there is none.
std::size_t find_end_tag(std::string_view text, std::size_t sign);

}  // namespace pidflo::tools
