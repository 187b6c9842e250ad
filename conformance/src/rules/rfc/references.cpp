// Location by reference: RFC 6442 section 4.1.
#include "conformance_rules.hpp"
#include "header_syntax.hpp"
#include "inspection.hpp"
#include "lexical.hpp"
#include "rules/place/placeholders.hpp"

namespace pidflo::detail {

using sip::ConveyedLocation;

namespace {

/// What the other headers and parts say of the references, of which there may be hundreds.
struct ReferenceSupport {
  explicit ReferenceSupport(const sip::Message& message) {
    // A stack that splits a message need not pass Supported on.
    http = sip = message.transport == sip::Transport::split && message.header("Supported") == nullptr;
    for (const sip::Header& header : message.headers) {
      if (!header.is("Supported")) continue;
      http = http || contains(header.value, "geolocation-http");
      sip = sip || contains(header.value, "geolocation-sip");
    }
    for (const sip::Part& part : message.parts)
      indirection = indirection || is_media_type(part.type, "message/external-body");
  }

  bool http = false;
  bool sip = false;
  bool indirection = false;
};

}  // namespace

constexpr Rule rules::geo_uri_used =
    RuleWithId("geo-uri-used")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 6442 section 4.1")
        .why("A geo: URI carries no privacy rules, so it is excluded from Geolocation, and receivers do not read it.")
        .bad("Geolocation: <geo:41.8781,-87.6298>")
        .good("Geolocation: <cid:loc@example.com>");

constexpr Rule rules::reference_not_fetchable =
    RuleWithId("reference-not-fetchable")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::voids_reference)
        .citation("RFC 6442 section 4.1")
        .why(
            "A receiver fetches a location by SIP or HTTP, from a host. With any other URI it gets none. Beside a "
            "usable location this is a warning.")
        .bad("Geolocation: <cdi:loc@example.com>")
        .good("Geolocation: <https://lis.example.com/a1>");

/// With its port, in lower case.
static std::string authority_of(std::string_view uri) {
  take_until(uri, ':');
  if (starts_with(uri, "//")) uri = uri.substr(2, uri.find_first_of("/?#", 2) - 2);
  uri.remove_prefix(uri.rfind('@') + 1);
  return to_lower(uri.substr(0, uri.find_first_of(";?")));
}

static bool has_real_host(std::string_view uri) {
  const std::string authority = authority_of(uri);
  std::string_view port = authority;
  const std::string_view host = take_until(port, starts_with(port, "[") ? ']' : ':');
  if (starts_with(port, ":")) port.remove_prefix(1);
  const bool has_real_port = port.empty() || parse_unsigned(port).value_or(UINT32_MAX) <= UINT16_MAX;
  return is_fetchable(uri) && has_real_port && !is_one_of(host, {"null", "undefined", "none", "0.0.0.0"});
}

bool is_real_reference(std::string_view uri) {
  return has_real_host(uri) && !is_unfilled_template(uri);
}

static bool is_loopback(std::string_view uri) {
  const std::string authority = authority_of(uri);
  return authority == "localhost" || starts_with(authority, "localhost:") || starts_with(authority, "127.") ||
         starts_with(authority, "[::1]");
}

/// Returns whether it is one that a receiver can follow. `is_spare`: another value gives the location.
static bool check_fetchable(const sip::Message& message, std::string_view uri, bool is_spare, Inspection& in) {
  const std::string scheme = to_lower(uri_scheme(uri));
  const auto add = [&](const Rule& rule, std::string_view text) {
    return in.add(rule, message.range_of(uri), text)
        .severity(is_spare ? Severity::warning : Severity::error)
        .impact(is_spare ? Impact::form : Impact::location);
  };
  if (scheme == "geo") {
    add(rules::geo_uri_used, "a geo: URI cannot convey a location in SIP")
        .help("send a PIDF-LO body, and name it with a cid: URI");
  } else if (!is_one_of(scheme, {"http", "https", "held", "sip", "sips", "pres"})) {
    add(rules::reference_not_fetchable, concat("no location can be fetched by ", quote(scheme + ':')))
        .help(contains(uri, "@") && scheme.size() <= 4 && contains(scheme, "c")
                  ? "did you mean cid:?"
                  : "write an https:, sip:, sips: or pres: URI, or cid: for a body part");
  } else if (!is_real_reference(uri)) {
    add(rules::reference_not_fetchable, is_unfilled_template(uri) ? "this URI is a template that was not filled in"
                                                                  : "this URI has no host to fetch the location from");
  } else {
    // In a lab both ends may well be on one host.
    if (is_loopback(uri))
      add(rules::reference_not_fetchable, "only a receiver on the sender's own host can fetch this")
          .severity(Severity::warning)
          .impact(Impact::form);
    return true;
  }
  return false;
}

constexpr Rule rules::indirection_missing =
    RuleWithId("indirection-missing")
        .severity(Severity::error)
        .citation("RFC 6442 section 4.5")
        .why("A 424 that offers a location by reference must do so in a content-indirection body.")
        .bad("424 with only Geolocation: <https://...>")
        .good("424 with a message/external-body part");

constexpr Rule rules::supported_tag_missing =
    RuleWithId("supported-tag-missing")
        .severity(Severity::note)
        .citation("RFC 6442 section 4.6")
        .why(
            "With a location by reference, Supported must list its profile. Hardly any sender does, nor do the RFCs' "
            "examples.")
        .bad("<https://lis.example.com/1> alone")
        .good("Supported: geolocation-http");

static void check_reference(const sip::Message& message, const ConveyedLocation& location,
                            const ReferenceSupport& support, Inspection& in) {
  const Range where = message.range_of(location.uri);
  const std::string scheme = to_lower(uri_scheme(location.uri));
  const bool over_http = starts_with(scheme, "http");
  if (message.status == 424 && !support.indirection) {
    in.add(rules::indirection_missing, where,
           "this 424 offers a location by reference without a content-indirection body");
  } else if (message.status == 0 && is_one_of(scheme, {"http", "https", "sip", "sips", "pres"}) &&
             !(over_http ? support.http : support.sip)) {
    in.add(rules::supported_tag_missing, where,
           concat("Supported does not list geolocation-", over_http ? "http" : "sip"));
  }
}

void check_references(const sip::Conveyance& conveyed, Inspection& in) {
  const auto is_reference = [](const ConveyedLocation& value) {
    return value.kind == ConveyedLocation::Kind::by_reference;
  };
  if (std::none_of(conveyed.locations.begin(), conveyed.locations.end(), is_reference)) return;
  const ReferenceSupport support(conveyed.message);
  const bool has_usable =
      std::any_of(conveyed.locations.begin(), conveyed.locations.end(), [&](const ConveyedLocation& value) {
        if (is_reference(value)) return is_real_reference(value.uri);
        return value.kind == ConveyedLocation::Kind::by_value && value.document &&
               value.document->primary_location() != nullptr;
      });
  for (const ConveyedLocation& value : conveyed.locations) {
    if (is_reference(value) && check_fetchable(conveyed.message, value.uri, has_usable, in))
      check_reference(conveyed.message, value, support, in);
  }
}

}  // namespace pidflo::detail
