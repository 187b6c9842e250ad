// How a message carries its location: RFC 6442, RFC 8787, RFC 2392 and RFC 5621.
#include "conformance_rules.hpp"
#include "encodings.hpp"
#include "header_syntax.hpp"
#include "inspection.hpp"
#include "lexical.hpp"

namespace pidflo::detail {

using sip::ConveyedLocation;

static bool is_recoded(std::string_view xml) {
  const std::string_view sniffed = sniffed_encoding(xml);
  if (!sniffed.empty()) return starts_with(sniffed, "UTF-16");
  const Encoding declared = encoding_named(declared_encoding(trim_left(xml))).value_or(Encoding::utf8);
  return declared != Encoding::utf8 && !is_utf16(declared);
}

constexpr Rule rules::transfer_encoding_used =
    RuleWithId("transfer-encoding-used")
        .severity(Severity::warning)
        .citation("RFC 5621 section 3.2")
        .why("SIP carries binary bodies, and many stacks do not decode base64 or quoted-printable.")
        .bad("Content-Transfer-Encoding: base64")
        .good("no Content-Transfer-Encoding");

constexpr Rule rules::multipart_nested =
    RuleWithId("multipart-nested")
        .severity(Severity::note)
        .citation("RFC 5621 section 4.3")
        .why("Nesting is legal, but senders should avoid it where they can, as some stacks look only one level deep.")
        .bad("the location in a multipart inside a multipart")
        .good("the location in the outer multipart");

constexpr Rule rules::charset_missing =
    RuleWithId("charset-missing")
        .severity(Severity::note)
        .citation("RFC 3863 section 7")
        .why("A charset parameter is recommended on a PIDF body. Almost no sender has one, and UTF-8 needs none.")
        .bad("application/pidf+xml with a body in ISO-8859-1")
        .good("application/pidf+xml;charset=ISO-8859-1");

static void check_part(const sip::Message& message, const sip::Part& part, Inspection& in) {
  const sip::Header* encoding = sip::find_header(part.headers, "Content-Transfer-Encoding");
  if (encoding != nullptr && is_one_of(to_lower(without_comments(encoding->value)), {"base64", "quoted-printable"})) {
    in.add(rules::transfer_encoding_used, message.range_of(encoding->value),
           concat("the location is encoded as ", encoding->value))
        .help("send it as it is");
  }
  const sip::Header* type = sip::find_header(part.headers, "Content-Type");
  if (type == nullptr) return;
  if (part.depth > 1)
    in.add(rules::multipart_nested, message.range_of(type->value), "the location is in a nested multipart");
  if (is_recoded(part.content) && !mime_parameter(type->value, "charset"))
    in.add(
        rules::charset_missing, message.range_of(type->value), "this part is not UTF-8, and has no charset parameter");
}

constexpr Rule rules::ruleset_unresolved =
    RuleWithId("ruleset-unresolved")
        .severity(Severity::error)
        .citation("RFC 4119 section 2.2.2")
        .why("A rule set named by a cid: URI must travel in the same message.")
        .bad("cid:rules@example.com and no such part")
        .good("a part with Content-ID: <rules@example.com>");

static void check_rulesets(const sip::Message& message, const Document& document, Inspection& in) {
  for (const HeldLocation& held : document.locations()) {
    const auto& ruleset = held.location->usage.external_ruleset;
    if (ruleset && istarts_with(ruleset->value, "cid:") && !sip::find_part(message, ruleset->value)) {
      in.add(rules::ruleset_unresolved, ruleset->source,
             "the external rule set names a body part that is not in the message");
    }
  }
}

constexpr Rule rules::loc_src_invalid =
    RuleWithId("loc-src-invalid")
        .severity(Severity::error)
        .citation("RFC 8787 section 4")
        .why("loc-src is a fully qualified host name, never an IP address.")
        .bad(";loc-src=192.0.2.1")
        .good(";loc-src=edge.example.com");

constexpr Rule rules::cid_syntax =
    RuleWithId("cid-syntax")
        .severity(Severity::warning)
        .citation("RFC 2392 section 2")
        .why("A cid: URI is local@domain, with a slash and other unsafe characters percent-encoded.")
        .bad("<cid:location1>")
        .good("<cid:location1@example.com>");

static void check_value(const sip::Message& message, const ConveyedLocation& location, Inspection& in) {
  for (const sip::Parameter& parameter : location.parameters) {
    if (!iequals(parameter.name, "loc-src") || is_host_name(parameter.value)) continue;
    in.add(rules::loc_src_invalid, message.range_of(spanning(parameter.name, parameter.value)),
           concat("loc-src is ", quote(parameter.value), ", not a fully qualified host name"));
  }
  if (!location.part) return;
  static constexpr AlnumSet url_safe("-._~!$&'()*+,;=:@%");
  const sip::Part& part = message.parts.at(*location.part);
  if (location.kind == ConveyedLocation::Kind::by_value &&
      (!contains(part.content_id, "@") || !made_of(location.uri, url_safe))) {
    in.add(rules::cid_syntax, message.range_of(location.uri),
           concat(quote(location.uri), " is not of the form cid:local@domain"))
        .help("use name@host for both the cid and the Content-ID, and percent-encode other characters in the cid");
  }
  if (!location.document) return;
  check_part(message, part, in);
  check_rulesets(message, *location.document, in);
}

constexpr Rule rules::geolocation_error_missing =
    RuleWithId("geolocation-error-missing")
        .severity(Severity::error)
        .citation("RFC 6442 section 4.3")
        .why("A 424 response must say what was wrong with the location.")
        .bad("424 without Geolocation-Error")
        .good("Geolocation-Error: 100");

constexpr Rule rules::geolocation_error_misplaced =
    RuleWithId("geolocation-error-misplaced")
        .severity(Severity::warning)
        .citation("RFC 6442 section 4.4")
        .why("Geolocation-Error belongs in a response other than 100.")
        .bad("Geolocation-Error in an INVITE")
        .good("Geolocation-Error in a 424");

constexpr Rule rules::geolocation_error_unknown =
    RuleWithId("geolocation-error-unknown")
        .severity(Severity::warning)
        .citation("RFC 6442 section 4.4")
        .why("The registered codes are 100, 200, 201, 202 and 300. Receivers treat another as its hundred, or as 100.")
        .bad("Geolocation-Error: 424")
        .good("Geolocation-Error: 100");

static void check_error_header(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  const sip::Header* header = message.header("Geolocation-Error");
  if (header == nullptr) {
    if (message.status != 424) return;
    in.add(rules::geolocation_error_missing, message.range_of(message.start_line), "this 424 has no Geolocation-Error")
        .help("add Geolocation-Error: 100");
  } else if (message.status <= 100) {
    in.add(rules::geolocation_error_misplaced, message.range_of(header->name),
           "Geolocation-Error has no meaning in this message");
  } else if (conveyed.error && !is_one_of(conveyed.error->code, std::array{100, 200, 201, 202, 300})) {
    in.add(rules::geolocation_error_unknown, message.range_of(header->value),
           concat(conveyed.error->code, " is not a registered Geolocation-Error code"));
  }
}

constexpr Rule rules::geolocation_misplaced =
    RuleWithId("geolocation-misplaced")
        .severity(Severity::warning)
        .citation("RFC 6442 section 4.1")
        .why("Geolocation is not defined for ACK, CANCEL, PRACK or responses other than 424, and is ignored there.")
        .bad("Geolocation in an ACK")
        .good("Geolocation in an UPDATE");

constexpr Rule rules::routing_unknown =
    RuleWithId("routing-unknown")
        .severity(Severity::warning)
        .citation("RFC 6442 section 4.2")
        .why("Any value but yes means no.")
        .bad("Geolocation-Routing: true")
        .good("Geolocation-Routing: yes");

void check_conveyance(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  for (const ConveyedLocation& location : conveyed.locations) check_value(message, location, in);
  check_references(conveyed, in);
  check_error_header(conveyed, in);
  const sip::Header* header = message.header("Geolocation");
  if (header != nullptr && !may_carry_location(message)) {
    in.add(rules::geolocation_misplaced, message.range_of(header->name),
           concat("Geolocation is not defined for ",
                  message.status != 0 ? concat("a ", message.status, " response") : std::string(message.method)));
  }
  const std::string_view routing = message.value("Geolocation-Routing");
  if (!routing.empty() && !contains(routing, ",") && !is_one_of(to_lower(routing), {"yes", "no"})) {
    in.add(rules::routing_unknown, message.range_of(routing),
           concat("Geolocation-Routing is ", quote(routing), ", which means no"))
        .help("write yes or no");
  }
}

}  // namespace pidflo::detail
