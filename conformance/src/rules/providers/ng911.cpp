// The ng911 profile: RFC 6881, RFC 7852, and NENA's i3 and CLDXF.
#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "header_syntax.hpp"
#include "rules/providers/registry.hpp"

namespace pidflo::detail {

constexpr std::string_view cldxf = "NENA-STA-004.2 (CLDXF-US)";

constexpr Rule rules::cldxf_field_invalid =
    RuleWithId("cldxf-field-invalid")
        .severity(Severity::error)
        .profiles("ng911")
        .citation(cldxf)
        .why(
            "The state is two capitals, the postal code five digits and the house number an "
            "integer; directions and street types are spelled out.")
        .bad("<ca:PRD>S</ca:PRD>")
        .good("<ca:PRD>South</ca:PRD>");

static void check_cldxf_values(const CivicAddress& address, Inspection& in) {
  if (!in.runs(rules::cldxf_field_invalid)) return;
  const auto expect = [&](Civic field, std::string_view form, const auto& valid) {
    const std::string_view value = address.get(field);
    if (value.empty() || valid(value)) return;

    in.add(rules::cldxf_field_invalid, field_range(address, field),
           concat(to_string(field), " is ", quote(value), ", but CLDXF wants ", form));
  };
  expect(
      Civic::a1, "two capitals", [](std::string_view value) { return value.size() == 2 && made_of(value, is_upper); });
  expect(Civic::pc, "five digits, with the +4 in PCE",
         [](std::string_view value) { return value.size() == 5 && made_of(value, is_digit); });
  expect(Civic::hno, "an integer, with any suffix in HNS",
         [](std::string_view value) { return made_of(value, is_digit); });
  expect(
      Civic::prd, "it spelled out", [](std::string_view value) { return value.size() > 2 && !contains(value, "."); });
  expect(Civic::sts, "it spelled out", [](std::string_view value) {
    return !contains(value, ".") &&
           !is_one_of(to_upper(value), {"ALY", "AV",   "AVE", "BLVD", "CIR", "CT", "CV", "DR",  "EXPY", "FWY", "HWY",
                                        "LN",  "PKWY", "PL",  "PLZ",  "RD",  "SQ", "ST", "TER", "TRL",  "XING"});
  });
}

constexpr Rule rules::cldxf_field_missing =
    RuleWithId("cldxf-field-missing")
        .severity(Severity::error)
        .profiles("ng911")
        .citation(cldxf)
        .why("A US address needs its country, state and county.")
        .bad("an address without A2")
        .good("<ca:A2>Cook County</ca:A2>");

constexpr Rule rules::cldxf_field_unused =
    RuleWithId("cldxf-field-unused")
        .severity(Severity::warning)
        .profiles("ng911")
        .citation(cldxf)
        .why("CLDXF does not use this element, so NG9-1-1 systems may drop it.")
        .bad("<ca:LMK>Willis Tower</ca:LMK>")
        .good("the street address alone");

static void check_cldxf(const CivicAddress& address, Inspection& in) {
  if (!is_one_of(address.get(Civic::country), {"US", ""})) return;
  for (const Civic field : {Civic::country, Civic::a1, Civic::a2, Civic::rd}) {
    const bool needed = field != Civic::rd || !address.get(Civic::hno).empty();
    if (needed && address.get(field).empty())
      in.add(rules::cldxf_field_missing, address.source,
             concat("the address has no ", to_string(field), ", which CLDXF requires"));
  }
  check_cldxf_values(address, in);
  for (const Civic field : {Civic::a6, Civic::lmk, Civic::pobox, Civic::addcode, Civic::rdsec, Civic::rdbr,
                            Civic::rdsubbr, Civic::unit, Civic::nam}) {
    if (!address.get(field).empty())
      in.add(rules::cldxf_field_unused, field_range(address, field), concat("CLDXF does not use ", to_string(field)));
  }
}

constexpr Rule rules::additional_data_not_https =
    RuleWithId("additional-data-not-https")
        .severity(Severity::error)
        .profiles("ng911")
        .citation("RFC 7852 section 6.1")
        .why("Additional data by reference is fetched over HTTPS.")
        .bad("Call-Info: <http://example.com/1>")
        .good("Call-Info: <https://example.com/1>");

constexpr Rule rules::provider_block_missing =
    RuleWithId("provider-block-missing")
        .severity(Severity::error)
        .profiles("ng911")
        .citation("RFC 7852 section 6")
        .why("Whoever adds additional data must say who they are.")
        .bad("purpose=EmergencyCallData.DeviceInfo alone")
        .good("also purpose=EmergencyCallData.ProviderInfo");

static void check_additional_data(const sip::Message& message, Inspection& in) {
  std::string_view first_block;
  bool has_provider = false;
  for (const sip::Header& header : message.headers) {
    if (!header.is("Call-Info")) continue;
    for (const std::string_view value : split_items(header.value, ',')) {
      const std::string_view purpose = find_parameter(value, "purpose").value_or("");
      if (!istarts_with(purpose, "EmergencyCallData.")) continue;
      if (first_block.empty()) first_block = purpose;
      has_provider = has_provider || iequals(purpose, "EmergencyCallData.ProviderInfo");
      const std::string_view uri = address_uri(value);
      if (!istarts_with(uri, "https:") && !istarts_with(uri, "cid:"))
        in.add(rules::additional_data_not_https, message.range_of(uri), "additional data is neither https: nor cid:");
    }
  }
  if (first_block.empty() || has_provider || contains(message.body, "EmergencyCallData.ProviderInfo")) return;
  in.add(rules::provider_block_missing, message.range_of(first_block),
         "the call has additional data but no ProviderInfo block");
}

static bool is_derived(const Location& location) {
  return location.method && istarts_with(location.method->value, "derived");
}

constexpr Rule rules::derived_preferred =
    RuleWithId("derived-preferred")
        .severity(Severity::error)
        .profiles("ng911")
        .citation("RFC 6881 section 6.9")
        .why("A derived location may be used only when there is no other.")
        .bad("Derived first and GPS second")
        .good("GPS first");

static void check_derived(const sip::Conveyance& conveyed, Inspection& in) {
  const Location* primary = conveyed.primary_location();
  if (primary == nullptr || !is_derived(*primary)) return;
  for (const sip::ConveyedLocation& value : conveyed.locations) {
    if (!value.document) continue;
    for (const HeldLocation& held : value.document->locations()) {
      if (is_derived(*held.location) || !held.location->has_place()) continue;
      in.add(rules::derived_preferred, primary->source, "a derived location takes priority over a measured one")
          .help("put the other first");
      return;
    }
  }
}

constexpr Rule rules::method_missing =
    RuleWithId("method-missing")
        .severity(Severity::error)
        .profiles("ng911")
        .citation("RFC 6881 section 6.9")
        .why("The call taker needs to know how the location was found.")
        .bad("a geopriv without method")
        .good("<gp:method>GPS</gp:method>");

constexpr Rule rules::provided_by_missing =
    RuleWithId("provided-by-missing")
        .severity(Severity::error)
        .profiles("ng911")
        .citation("RFC 6881 section 6.9")
        .why("The call taker needs to know whom to ask about the location.")
        .bad("a geopriv without provided-by")
        .good("<gp:provided-by>...</gp:provided-by>");

static void check_ng911_location(const Location& location, Inspection& in) {
  for_each_info<CivicAddress>(location, [&](const CivicAddress& address) { check_cldxf(address, in); });
  if (in.incomplete) return;
  if (!location.method)
    in.add(rules::method_missing, location.source, "this location has no method")
        .help("add gp:method after usage-rules");
  if (location.provided_by.empty())
    in.add(rules::provided_by_missing, location.source, "this location has no provided-by")
        .help("add gp:provided-by after method");
}

constexpr Rule rules::service_urn_missing =
    RuleWithId("service-urn-missing")
        .severity(Severity::warning)
        .profiles("ng911")
        .citation("RFC 6881 section 9.2")
        .why("An emergency call should be addressed to the service URN, so that any proxy recognises it.")
        .bad("INVITE sip:933@example.com")
        .good("INVITE urn:service:sos");

constexpr Rule rules::sdp_missing =
    RuleWithId("sdp-missing")
        .severity(Severity::warning)
        .profiles("ng911")
        .citation("RFC 6881 section 9.2")
        .why("An emergency INVITE should carry an SDP offer.")
        .bad("a PIDF-LO body alone")
        .good("multipart/mixed with SDP and PIDF-LO");

constexpr Rule rules::tls_missing =
    RuleWithId("tls-missing")
        .severity(Severity::note)
        .profiles("ng911")
        .citation("RFC 6881 sections 6.12 and 9.1")
        .why(
            "TLS protects the location. Falling back to plain transport is allowed, and captures are mostly of such "
            "legs.")
        .bad("Via: SIP/2.0/TCP")
        .good("Via: SIP/2.0/TLS");

static void check_ng911_call(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  if (!istarts_with(message.uri, "urn:service:") && !istarts_with(message.uri, "urn:emergency:service:")) {
    in.add(rules::service_urn_missing, message.range_of(message.uri), "the Request-URI is not urn:service:sos")
        .help("a device that cannot recognise emergency numbers must send a dial string (user=dialstring) instead");
  }
  const auto is_sdp = [](const sip::Part& part) { return is_media_type(part.type, "application/sdp"); };
  if (message.method == "INVITE" && std::none_of(message.parts.begin(), message.parts.end(), is_sdp)) {
    in.add(rules::sdp_missing, message.range_of(message.start_line), "this INVITE has no SDP offer");
  }
  std::string_view via = message.value("Via");
  const std::string_view protocol = take_word(via);
  if (!protocol.empty() && !contains(to_upper(protocol), "TLS") && !contains(to_upper(protocol), "WSS")) {
    in.add(rules::tls_missing, message.range_of(protocol), "this hop does not use TLS");
  }
  check_additional_data(message, in);
  check_derived(conveyed, in);
}

/// Only what its own pages state, or what plainly follows. docs/profiles.md has the sources.
static Profile ng911_profile() {
  Profile profile{"ng911", "NENA-STA-010.3 (i3)", Profile::Dialect::ng911};
  profile.shapes = {"Point", "Circle", "Ellipse", "ArcBand", "Polygon"};
  profile.severities = {
      {id_of(rules::emergency_without_location), Severity::error},
      {id_of(rules::location_encrypted), Severity::error},
      {id_of(rules::shape_not_accepted), Severity::warning}};  // routers must handle these five, and may handle more
  profile.impacts = {{id_of(rules::geolocation_not_uri), Impact::location}};
  return profile;
}

Carrier ng911_carrier() {
  Carrier carrier{ng911_profile()};
  carrier.check_location = check_ng911_location;
  carrier.check_emergency_call = check_ng911_call;
  return carrier;
}

}  // namespace pidflo::detail
