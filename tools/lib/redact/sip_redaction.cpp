#include "sip_redaction.hpp"

#include "escaped_text.hpp"
#include "header_syntax.hpp"
#include "known_words.hpp"
#include "xml_redaction.hpp"

namespace pidflo::tools {
namespace {

Keep kept_of(const sip::Header& header) {
  const auto is_any = [&](std::initializer_list<std::string_view> names) {
    return std::any_of(names.begin(), names.end(), [&](std::string_view name) { return header.is(name); });
  };
  if (is_any({"CSeq", "Content-Length", "Date", "X-Latitude", "X-Longitude"})) return Keep::measures;
  const bool has_keywords = is_any(
      {"Max-Forwards",
       "Expires",
       "Min-Expires",
       "Session-Expires",
       "Min-SE",
       "RSeq",
       "RAck",
       "Retry-After",
       "Allow",
       "Allow-Events",
       "Supported",
       "Require",
       "Unsupported",
       "Accept",
       "Event",
       "Subscription-State",
       "Priority",
       "Resource-Priority",
       "Privacy",
       "Reason",
       "User-Agent",
       "Server",
       "Geolocation-Routing",
       "Geolocation-Error",
       "P-Access-Network-Info",
       "MIME-Version",
       "Content-Type",
       "Content-Disposition",
       "Content-Encoding",
       "Content-Transfer-Encoding"});
  return has_keywords ? Keep::protocol_words : Keep::structure;
}

std::string redact_description(std::string_view sdp, Pseudonyms& pseudonyms) {
  std::string out;
  while (out.size() < sdp.size()) {
    const std::string_view rest = sdp.substr(out.size());
    const std::string_view line = rest.substr(0, std::min(rest.size() - 1, rest.find('\n')) + 1);
    const std::string_view kind = trim_left(line).substr(0, 2);
    const bool is_about_media =
        is_one_of(kind, {"v=", "m=", "t=", "b="}) || starts_with(line, "a=rtpmap:") || starts_with(line, "a=fmtp:") ||
        starts_with(line, "a=ptime:") || starts_with(line, "a=crypto:");
    // The origin's user and the value of an attribute may be anything. Their keywords come after and before them.
    const std::size_t network = kind == "c=" || kind == "o=" ? line.find("IN IP") : npos;
    const std::size_t name_end = kind == "a=" ? std::min(line.size(), line.find(':')) : 0;
    if (is_about_media) {
      out += pseudonyms.replace(line, Keep::measures);
    } else if (network != npos) {
      const std::size_t address = std::min(line.size(), network + std::string_view("IN IP4").size());
      out += concat(pseudonyms.replace(line.substr(0, network)), line.substr(network, address - network),
                    pseudonyms.replace(line.substr(address)));
    } else {
      out += pseudonyms.replace(line.substr(0, name_end), Keep::protocol_words) +
             pseudonyms.replace(line.substr(name_end));
    }
  }
  return out;
}

/// Advanced Mobile Location: its position stays, and the handset's ids go.
std::string redact_mobile_location(std::string_view text) {
  std::string out = blanked(text);
  for (const std::string_view field : {"A\"ML=", ";lt=", ";lg=", ";rd=", ";lo="}) {
    const std::size_t at = text.find(field);
    if (at == npos) continue;
    const std::string_view kept = text.substr(at, text.find_first_not_of("0123456789+-.,", at + field.size()) - at);
    out.replace(at, kept.size(), kept);
  }
  return out;
}

/// A document is treated as one under any type, since findings are about where it stands.
std::string redact_content(std::string_view type, std::string_view content, Pseudonyms& pseudonyms) {
  if (contains(content, "geopriv") || ends_with(to_lower(type), "xml") || starts_with(trim_left(content), "<?xml"))
    return redact_xml(content, pseudonyms);
  if (detail::is_media_type(type, "application/sdp") && starts_with(trim_left(content), "v="))
    return redact_description(content, pseudonyms);
  return starts_with(trim_left(content), "A\"ML=") ? redact_mobile_location(content) : blanked(content);
}

class MessageRedaction {
 public:
  MessageRedaction(const sip::Message& message, Pseudonyms& pseudonyms)
      : message_(message), pseudonyms_(pseudonyms), out_(message.bytes), is_done_(message.bytes.size()) {}

  std::string run() {
    redact_start_line();
    for (const sip::Header& header : message_.headers) redact_header(header);
    for (const sip::Part& multipart : message_.multiparts) redact_headers_of(multipart);
    for (const sip::Part& part : message_.parts) redact_part(part);
    for (std::size_t end = 0; end < out_.size();) {
      const std::size_t begin = find_done(false, end);
      end = find_done(true, begin);
      redact_gap(message_.bytes.substr(begin, end - begin));
    }
    for (const std::string& boundary : boundaries_) restore_delimiters_of(boundary);
    return std::move(out_);
  }

 private:
  [[nodiscard]] std::size_t find_done(bool wanted, std::size_t from) const {
    return static_cast<std::size_t>(
        std::find(is_done_.begin() + static_cast<std::ptrdiff_t>(from), is_done_.end(), wanted) - is_done_.begin());
  }

  void put(std::string_view slice, std::string_view text) {
    const auto offset = static_cast<std::ptrdiff_t>(message_.range_of(slice).offset);
    std::copy(text.begin(), text.end(), out_.begin() + offset);
    std::fill_n(is_done_.begin() + offset, text.size(), true);
  }
  void replace(std::string_view slice, Keep keep) { put(slice, pseudonyms_.replace(slice, keep)); }

  void redact_start_line() {
    const std::string_view before = message_.bytes.substr(0, message_.range_of(message_.start_line).offset);
    put(before, before);
    replace(message_.start_line, Keep::protocol_words);
    replace(message_.uri, Keep::structure);
  }

  void keep_protocol_words_of(std::string_view text) {
    while (!text.empty()) {
      const std::string_view word = text.substr(0, span(text, is_alnum));
      if (is_protocol_word(to_lower(word))) put(word, word);
      text.remove_prefix(std::min(text.size(), word.size() + 1));
    }
  }

  void redact_header(const sip::Header& header) {
    replace(detail::whole_line(header).substr(0, detail::whole_line(header).size() - header.value.size()),
            Keep::protocol_words);
    replace(header.value, kept_of(header));
    if (contains(to_lower(header.name), "auth"))
      keep_protocol_words_of(header.value.substr(0, span(header.value, is_alpha)));
    if (!header.is("Content-Type")) return;
    for (const sip::Parameter& parameter : detail::parameters_of(header.value)) {
      const std::string name = to_lower(parameter.name);
      if (contains(name, "start")) replace(parameter.value, Keep::structure);
      if (contains(name, "boundary")) put(parameter.value, pseudonyms_.replace_boundary(parameter.value));
    }
    keep_protocol_words_of(detail::mime_type_of(header.value));
    const std::string boundary = detail::unquote(detail::mime_parameter(header.value, "boundary").value_or(""));
    if (!boundary.empty()) boundaries_.insert(boundary);
  }

  void redact_headers_of(const sip::Part& part) {
    if (part.depth == 0) return;  // they are the message's
    for (const sip::Header& header : part.headers) redact_header(header);
  }

  void redact_part(const sip::Part& part) {
    redact_headers_of(part);
    const auto value_of = [&](std::string_view name) {
      const sip::Header* header = sip::find_header(part.headers, name);
      return header != nullptr ? to_lower(detail::without_comments(header->value)) : "";
    };
    const std::string encoding = value_of("Content-Transfer-Encoding");
    const Edit edit = [&](std::string_view content) { return redact_content(part.type, content, pseudonyms_); };
    if (!is_one_of(value_of("Content-Encoding"), {"", "identity"})) return put(part.content, blanked(part.content));
    if (encoding == "base64") return put(part.content, edit_base64(part.content, edit));
    if (encoding == "quoted-printable") return put(part.content, edit_hex_escaped(part.content, '=', edit));
    put(part.content, is_one_of(encoding, {"", "binary", "8bit", "7bit"}) ? edit(part.content) : blanked(part.content));
  }

  /// What is neither a header nor a part: delimiters, preambles, epilogues and malformed lines.
  void redact_gap(std::string_view gap) {
    put(gap, redact_content({}, gap, pseudonyms_));
    while (!gap.empty()) {
      const std::string_view line = take_line(gap);
      const std::string_view indent = line.substr(0, span(line, is_blank));
      put(indent, indent);
      if (starts_with(line.substr(indent.size()), "--")) put(line, pseudonyms_.replace_boundary(line));
    }
  }

  /// Wherever they stand, since some parsers find them in the middle of a line.
  void restore_delimiters_of(const std::string& boundary) {
    const std::string delimiter = "--" + boundary;
    const std::string replacement = pseudonyms_.replace_boundary(delimiter);
    for (std::size_t at = message_.body.find(delimiter); at != npos;
         at = message_.body.find(delimiter, at + delimiter.size())) {
      const bool is_closing = starts_with(message_.body.substr(at + delimiter.size()), "--");
      put(message_.body.substr(at), concat(replacement, is_closing ? "--" : ""));
    }
  }

  const sip::Message& message_;
  Pseudonyms& pseudonyms_;
  std::string out_;
  std::vector<bool> is_done_;
  std::set<std::string> boundaries_;
};

}  // namespace

std::string redact_message(std::string_view bytes, sip::Transport transport, const Limits& limits,
                           Pseudonyms& pseudonyms) {
  const Result<sip::Message> message = sip::parse(bytes, transport, limits);
  if (message) return MessageRedaction(*message, pseudonyms).run();
  // Its first line may still show an emergency call.
  const std::string_view first_line = bytes.substr(0, bytes.find('\n'));
  const std::size_t method = span(first_line, is_alpha);
  return concat(
      pseudonyms.replace(first_line.substr(0, method), Keep::protocol_words),
      pseudonyms.replace(first_line.substr(method)), redact_content({}, bytes.substr(first_line.size()), pseudonyms));
}

}  // namespace pidflo::tools
