#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "sip/framing.hpp"
#include "utf8.hpp"

namespace pidflo {
namespace detail {

static bool starts_content(std::string_view line) {
  return starts_with(line, "<") || starts_with(line, "--") || starts_with(line, "v=0");
}

static std::size_t keep_alive_length(std::string_view bytes) {
  return span(bytes, [](char c) { return c == '\r' || c == '\n'; });
}

void Framing::check_line_end(std::string_view line) {
  const std::size_t end = message.range_of(line).end();
  if (end < message.bytes.size() && message.bytes[end] == '\n')
    report_bare({end, 1}, "this line ends in LF alone, not CRLF", "read as CRLF");
}

void Framing::check_header_line(std::string_view line) {
  if (const std::size_t at = line.find('\r'); at != npos)
    report_bare(
        message.range_of(line.substr(at, 1)), "some receivers take this CR alone for a line end", "read on past it");
  check_line_end(line);
}

constexpr Rule rules::line_end_bare =
    RuleWithId("line-end-bare")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3261 section 7")
        .why(
            "On the wire, SIP and MIME lines end in CRLF; strict stacks do not find the parts "
            "otherwise. Not judged in text files.")
        .bad("--boundary LF")
        .good("--boundary CR LF");

void Framing::report_bare(Range where, std::string_view fault, std::string_view recovery) {
  if (message.transport == sip::Transport::text || std::exchange(bare_line_end_reported, true)) return;
  Report::Entry entry = report.add(rules::line_end_bare, where, fault);
  entry.help("end every SIP and MIME line with CRLF").recovery(recovery);
  if (message.bytes[where.offset] == '\n') entry.trait(Trait::has_one_reading);
}

constexpr Rule rules::header_malformed =
    RuleWithId("header-malformed")
        .severity(Severity::warning)
        .citation("RFC 3261 section 7.3")
        .why("A line among the headers has no name and colon.")
        .bad("Subject Emergency")
        .good("Subject: Emergency");

constexpr Rule rules::blank_line_missing =
    RuleWithId("blank-line-missing")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::has_one_reading)
        .citation("RFC 2046 section 5.1.1")
        .why("Without an empty line after the headers, receivers take the content for more headers.")
        .bad("Content-ID: <a@example.com> CRLF <?xml")
        .good("Content-ID: <a@example.com> CRLF CRLF <?xml");

std::string_view read_headers(std::string_view text, std::vector<sip::Header>& headers, Framing& framing) {
  const bool edited = framing.message.transport == sip::Transport::text;
  while (!text.empty() && !framing.report.full()) {
    const std::string_view from_line = text;
    const std::string_view line = take_line(text);
    framing.check_header_line(line);
    if (line.empty() || (edited && trim(line).empty())) break;
    if (is_blank(line[0]) && !headers.empty() && !starts_with(trim_left(line), "<?xml")) {
      std::string_view& value = headers.back().value;
      if (!trim(line).empty()) value = trim(spanning(value, line));
    } else if (const auto header = starts_with(line, "--") ? std::nullopt : parse_header_line(line)) {
      if (headers.size() >= framing.limits.max_headers) {
        framing.report.exceeded("max_headers", framing.limits.max_headers, "headers", framing.message.range_of(line));
        framing.incomplete = true;
        return text.substr(text.size());
      }
      headers.push_back(*header);
    } else if (starts_content(trim_left(line))) {
      // Where the whole body is SDP, no location is lost with it.
      const bool only_sdp = &headers == &framing.message.headers && starts_with(line, "v=0");
      framing
          .add(only_sdp ? rules::header_malformed : rules::blank_line_missing, line,
               "no empty line separates this content from the headers above it")
          .help("add an empty line here")
          .recovery("read it as the content");
      return trim_left(from_line);
    } else {
      framing.add(rules::header_malformed, line, concat(quote(line), " is not a header"))
          .help("write Name: value, and put an empty line before the body")
          .recovery("skipped the line");
    }
  }
  return text;
}

constexpr Rule rules::sip_malformed =
    RuleWithId("sip-malformed")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3261 section 7")
        .why("The first line is neither a request line nor a status line, so this is not a SIP message.")
        .bad("INVITE sip:933@example.com")
        .good("INVITE sip:933@example.com SIP/2.0");

constexpr Rule rules::start_line_invalid =
    RuleWithId("start-line-invalid")
        .severity(Severity::warning)
        .citation("RFC 3261 section 7.1")
        .why("The first line has single spaces, a URI without angle brackets, and the version SIP/2.0.")
        .bad("INVITE <sip:933@example.com> SIP/2.0")
        .good("INVITE sip:933@example.com SIP/2.0");

bool read_message(std::string_view bytes, Framing& framing) {
  sip::Message& message = framing.message;
  message.bytes = bytes;
  if (bytes.size() > framing.limits.max_message_bytes) {
    framing.report.exceeded("max_message_bytes", framing.limits.max_message_bytes, "bytes in one message", {0, 1});
    return false;
  }
  const bool edited = message.transport == sip::Transport::text;
  if (edited && starts_with(bytes, utf8_bom)) bytes.remove_prefix(utf8_bom.size());
  bytes.remove_prefix(edited ? span(bytes, is_space) : keep_alive_length(bytes));
  message.start_line = take_line(bytes);
  const auto start = parse_start_line(edited ? trim_right(message.start_line) : message.start_line);
  if (!start) {
    framing.add(rules::sip_malformed, message.start_line,
                concat(quote(message.start_line), " is not a SIP request or status line"));
    return false;
  }
  if (!start->regular) {
    framing.add(rules::start_line_invalid, message.start_line, "the first line breaks SIP's grammar")
        .help(start->status != 0 ? "write SIP/2.0, a three-digit code and a reason, with single spaces"
                                 : "write the method, the bare URI and SIP/2.0, with single spaces");
  }
  framing.check_line_end(message.start_line);
  message.method = start->method;
  message.uri = start->uri;
  message.status = start->status;
  message.headers.reserve(20);
  message.body = read_headers(bytes, message.headers, framing);
  trim_body(framing);
  read_parts(framing);
  check_content_length(framing);
  return true;
}

}  // namespace detail

namespace sip {

Result<Message> parse(std::string_view bytes, Transport transport, const Limits& limits) {
  detail::Report report(limits.max_findings);
  std::optional<Message> message(std::in_place);
  message->transport = transport;
  detail::Framing framing{*message, limits, report};
  if (!detail::read_message(bytes, framing)) message.reset();
  return {std::move(message), report.take()};
}

std::optional<std::size_t> find_part(const Message& message, std::string_view uri) {
  using namespace detail;
  if (!istarts_with(uri, "cid:")) return std::nullopt;
  const std::string id = percent_decode(uri.substr(4));
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < message.parts.size() && !id.empty(); ++i) {
    if (message.parts[i].content_id != id) continue;
    if (is_media_type(message.parts[i].type, pidf_media_type)) return i;
    if (!found) found = i;
  }
  return found;
}

Frame frame(std::string_view stream, const Limits& limits) {
  using detail::npos;
  const Frame unfinished{stream.size() > limits.max_message_bytes ? Frame::Status::bad : Frame::Status::need_more};
  std::string_view rest = stream.substr(0, limits.max_message_bytes);
  rest.remove_prefix(detail::keep_alive_length(rest));
  if (rest.find('\n') == npos) return unfinished;
  if (!detail::parse_start_line(detail::take_line(rest))) return {Frame::Status::bad};
  std::optional<std::string_view> length_text;
  bool in_length = false;
  while (rest.find('\n') != npos) {
    const std::string_view line = detail::take_line(rest);
    if (line.empty()) {
      const auto body = detail::parse_unsigned(detail::trim(length_text.value_or("0")));
      const auto head = static_cast<std::size_t>(rest.data() - stream.data());
      if (!body || *body > limits.max_message_bytes - head) return {Frame::Status::bad};
      const std::size_t length = head + static_cast<std::size_t>(*body);
      return {length <= stream.size() ? Frame::Status::complete : Frame::Status::need_more, length};
    }
    if (!detail::is_blank(line[0])) {
      const auto header = length_text ? std::nullopt : detail::parse_header_line(line);
      in_length = header && header->is("Content-Length");
      if (header && in_length) length_text = header->value;
    } else if (in_length && length_text) {
      length_text = detail::spanning(*length_text, line);
    }
  }
  return unfinished;
}

}  // namespace sip
}  // namespace pidflo
