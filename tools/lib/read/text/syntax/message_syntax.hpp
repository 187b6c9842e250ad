// What a line or a piece of a message looks like, however damaged the rest is.
#pragma once

#include <string_view>
#include <vector>

namespace pidflo::tools {

bool is_header_line(std::string_view line);
/// Stricter, for where the line may be the rest of a value that was cut, such as "sip:" or "cid:".
bool surely_starts_header(std::string_view line);
/// The length of the header name and colon that `text` starts with, which may be in the middle of a line; else 0.
std::size_t header_name_length(std::string_view text);
/// Where nothing is left of the line ends, a name must be known, or it could not be told from the value before it.
bool starts_with_known_header(std::string_view text);
bool is_sdp_line(std::string_view line);
bool is_xml_line(std::string_view line);
/// Of a multipart body. Not a rule of hyphens, which loggers draw between messages.
bool is_delimiter_line(std::string_view line);
bool opens_body(std::string_view line);

/// The text of each element that has some, but for those in which a line may end.
std::vector<std::string_view> values_in(std::string_view xml);
/// Where the name is in the next end tag of a presence document, however it is escaped; npos if there is none.
std::size_t find_presence_end_tag(std::string_view text, std::size_t from = 0);

}  // namespace pidflo::tools
