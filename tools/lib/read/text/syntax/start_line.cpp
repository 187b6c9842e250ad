#include "text/syntax/start_line.hpp"

#include "failure.hpp"
#include "header_syntax.hpp"

namespace pidflo::tools {
namespace {

// PRACK comes before ACK, which it ends with.
constexpr std::array<std::string_view, 14> common_methods{
    "INVITE",  "PRACK",  "ACK",  "BYE",   "CANCEL",    "OPTIONS", "REGISTER",
    "MESSAGE", "UPDATE", "INFO", "REFER", "SUBSCRIBE", "NOTIFY",  "PUBLISH"};

}  // namespace

bool is_status_line(std::string_view text) {
  return starts_with(text, "SIP/2.0 ") && span(text.substr(8), is_digit) == 3;
}

std::size_t find_start_line(std::string_view line) {
  const std::size_t skipped = line.size() - std::min(line.size(), longest_start_line);
  line = trim_right(line.substr(skipped));
  if (!contains(line, "SIP/") && !contains(line, "sip/")) return npos;
  if (ends_with(line, " SIP/2.0")) {
    const std::string_view through_uri = line.substr(0, line.size() - 8);
    const std::string_view through_method = through_uri.substr(0, through_uri.rfind(' '));
    const auto* method =
        find_where(common_methods, [&](std::string_view name) { return ends_with(through_method, name); });
    const std::size_t at = method != nullptr ? through_method.size() - method->size() : npos;
    if (at != npos && detail::parse_start_line(line.substr(at))) return skipped + at;
  }
  if (detail::parse_start_line(line)) return skipped;
  const std::size_t version = line.find("SIP/2.0 ");
  return version != npos && is_status_line(line.substr(version)) ? skipped + version : npos;
}

bool begins_like_sip(std::string_view bytes) {
  if (starts_with(bytes, "SIP/2.0 ")) return true;
  const std::string_view method = bytes.substr(0, span(bytes.substr(0, 10), is_upper));
  if (!is_one_of(method, common_methods)) return false;
  // RTSP and HTTP have an OPTIONS too.
  const std::string_view rest = bytes.substr(method.size(), 4);
  return starts_with(" sip", rest) || starts_with(" urn", rest) || starts_with(" tel", rest);
}

bool may_start_call(std::string_view message) {
  message = trim_left(message);
  return starts_with(message, "INVITE") || starts_with(message, "MESSAGE");
}

bool is_sip_datagram(std::string_view bytes) {
  bytes = trim_left(bytes);
  return begins_like_sip(bytes) || detail::parse_start_line(take_line(bytes));
}

std::string closing_delimiter(std::string_view content_type) {
  const std::string boundary = detail::unquote(detail::find_parameter(content_type, "boundary").value_or(""));
  return detail::is_media_type(detail::before_parameters(content_type), "multipart/*") && !boundary.empty() &&
                 !contains(boundary, "\n")
             ? concat("--", boundary, "--")
             : "";
}

bool may_refuse_subscription(std::string_view message) {
  constexpr std::string_view version = "SIP/2.0 ";
  if (starts_with(message, "NOTIFY ")) return contains(message, "noresource") || contains(message, "rejected");
  return starts_with(message, version) && message.substr(version.size(), 1) >= "4" && contains(message, " SUBSCRIBE");
}

}  // namespace pidflo::tools
