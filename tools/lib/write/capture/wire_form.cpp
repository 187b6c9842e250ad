#include "capture/wire_form.hpp"

#include "pidflo/rewrite.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

bool is_binary(std::string_view content) {
  return std::any_of(
      content.begin(), content.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' && !is_space(c); });
}

/// `text` is a slice that ends with the body. In a binary part, such as ISUP, the byte 0A is no line end.
std::string with_crs_again(const sip::Message& message, std::string_view text) {
  std::string out;
  for (const sip::Part& part : message.parts) {
    if (!is_binary(part.content)) continue;
    const auto before = static_cast<std::size_t>(part.content.data() - text.data());
    out += concat(detail::ended_with_crlf(text.substr(0, before)), part.content);
    text.remove_prefix(before + part.content.size());
  }
  return out + detail::ended_with_crlf(text);
}

}  // namespace

std::string wire_form(const Item& item) {
  const Result<sip::Message> message = sip::parse(item.bytes, item.transport);
  if (!message || item.transport != sip::Transport::text) return std::string(item.bytes);
  const Range start_line = message->range_of(message->start_line);
  const bool has_lost_crs = !starts_with(item.bytes.substr(start_line.end()), "\r");
  const auto restored = [&](std::string_view text) {
    return has_lost_crs ? with_crs_again(*message, text) : std::string(text);
  };
  // A length that no line ends explain stays wrong, so that mending it is a repair like any other.
  if (find_finding(message.findings(), Trait::of_length) != nullptr)
    return restored(item.bytes.substr(start_line.offset));
  return sip::rewritten(*message, {{}, {}, restored(message->body)});
}

bool has_placeholder_bytes(const Item& item) {
  const Result<sip::Message> message = sip::parse(item.bytes, item.transport);
  const auto was_made_printable = [](const sip::Part& part) {
    return is_one_of(to_lower(part.type), {"application/isup", "application/qsig", "application/octet-stream"}) &&
           !is_binary(part.content) && contains(part.content, ".");
  };
  return item.is_logged && message && find_where(message->parts, was_made_printable) != nullptr;
}

}  // namespace pidflo::tools
