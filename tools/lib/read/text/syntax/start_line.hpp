#pragma once

#include <string>
#include <string_view>

namespace pidflo::tools {

constexpr std::size_t longest_start_line = 8192;

/// Where a SIP start line begins within a line that may have other text before it; npos if there is none.
std::size_t find_start_line(std::string_view line);
/// Whether these bytes, which may be cut short anywhere, begin with a common SIP method or a status line.
bool begins_like_sip(std::string_view bytes);
/// Whether it is an INVITE or a MESSAGE.
bool may_start_call(std::string_view message);
/// Whether a datagram, which may be cut short, is a SIP message.
bool is_sip_datagram(std::string_view bytes);
/// The closing delimiter for the value of a Content-Type header; empty if it is not multipart.
std::string closing_delimiter(std::string_view content_type);

/// Whether this may be an error or a NOTIFY that refuses a SUBSCRIBE, by which a SIP location URI is dereferenced.
bool may_refuse_subscription(std::string_view message);
/// By its start alone.
bool is_status_line(std::string_view text);

}  // namespace pidflo::tools
