#include "codec_rules.hpp"
#include "edited_body.hpp"
#include "header_syntax.hpp"
#include "sip/framing.hpp"
#include "utf8.hpp"

namespace pidflo::detail {

constexpr Rule rules::content_length_mismatch =
    RuleWithId("content-length-mismatch")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_length)
        .citation("RFC 3261 section 18.3")
        .why(
            "Content-Length counts the octets of the body. Too few cuts the body short; too many stalls or drops the "
            "message.")
        .bad("the number of characters")
        .good("the number of octets, CRs included");

/// Whether the body itself shows that nothing was cut off it. A document that was cut has a fault of its own.
static bool shows_its_end(const Framing& framing) {
  const sip::Message& message = framing.message;
  if (!message.multiparts.empty()) return find_finding(framing.report.findings(), rules::multipart_unclosed) == nullptr;
  return ends_with(trim_right(message.body), "presence>");
}

static void report_mismatch(Framing& framing, const sip::Header& header, std::uint64_t stated, std::size_t actual,
                            bool counts_characters) {
  const bool is_whole = stated < actual || shows_its_end(framing);
  if (stated > actual) framing.report.note_cut(framing.message.range_of(trim_right(framing.message.body)).end());
  Report::Entry entry =
      framing
          .add(rules::content_length_mismatch, header.value,
               concat("Content-Length is ", stated, ", but the body has ", actual, " octets"))
          .detail(stated < actual ? concat("a receiver drops the last ", actual - stated)
                                  : concat(stated - actual, " never arrive"))
          .help(counts_characters ? "this is the number of characters; count the octets of the UTF-8 text"
                                  : "count the octets of the body as sent, CRs included")
          .recovery("read the body as it is");
  if (is_whole) entry.trait(Trait::has_one_reading);
}

void trim_body(Framing& framing) {
  sip::Message& message = framing.message;
  if (message.transport == sip::Transport::text) return;
  const auto stated = parse_unsigned(message.value("Content-Length"));
  if (!stated || *stated >= message.body.size()) return;
  std::string_view surplus = trim_left(message.body.substr(as_size(*stated)));
  // RFC 3261 section 18.3 drops surplus octets. That is harmless only if they were never part of the body.
  if (surplus.find_first_not_of('\0') == npos || parse_start_line(take_line(surplus)))
    message.body = message.body.substr(0, as_size(*stated));
}

constexpr Rule rules::content_length_missing =
    RuleWithId("content-length-missing")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::has_one_reading)
        .trait(Trait::of_length)
        .citation("RFC 3261 section 18.3")
        .why("On TCP and TLS only Content-Length delimits the body, so without it the receiver gets none.")
        .bad("a body over TCP with no Content-Length")
        .good("Content-Length: 1349");

constexpr Rule rules::content_length_invalid =
    RuleWithId("content-length-invalid")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_length)
        .citation("RFC 3261 section 20.14")
        .why("Content-Length is one decimal number. Without it a receiver cannot tell where the body ends.")
        .bad("Content-Length: ...")
        .good("Content-Length: 1349");

void check_content_length(Framing& framing) {
  const sip::Message& message = framing.message;
  const sip::Header* header = message.header("Content-Length");
  if (header == nullptr) {
    if (message.transport != sip::Transport::stream || message.header("Content-Type") == nullptr) return;
    framing
        .add(rules::content_length_missing, message.start_line,
             "a message with a body has no Content-Length on a stream")
        .help("add Content-Length with the octets of the body")
        .recovery("read the body as it is");
    return;
  }
  const auto stated = parse_unsigned(header->value);
  const sip::Header* other = find_where(message.headers, [&](const sip::Header& h) {
    return h.is("Content-Length") && parse_unsigned(h.value) != stated;
  });
  if (!stated || other != nullptr) {
    Report::Entry entry =
        framing
            .add(rules::content_length_invalid, whole_line(other != nullptr ? *other : *header),
                 other != nullptr ? "two Content-Length headers disagree"
                                  : concat("Content-Length is ", quote(header->value), ", not a number"))
            .recovery("read the body as it is");
    if (other == nullptr && shows_its_end(framing)) entry.trait(Trait::has_one_reading);
    return;
  }
  if (*stated == message.body.size() || framing.incomplete) return;
  const std::size_t extra_octets = message.body.size() - count_characters(message.body);
  if (message.transport != sip::Transport::text) {
    return report_mismatch(
        framing, *header, *stated, message.body.size(), *stated + extra_octets == message.body.size());
  }
  const EditedBody body(message);
  if (body.usually_has(*stated)) return;
  const bool counts_characters = extra_octets > 0 && body.usually_has(*stated + extra_octets);
  if (!counts_characters && body.might_have(*stated)) return;
  const std::size_t as_sent =
      contains(message.body, "\r") || trim(message.body).empty() ? message.body.size() : body.with_crlf();
  report_mismatch(framing, *header, *stated, as_sent, counts_characters);
}

}  // namespace pidflo::detail
