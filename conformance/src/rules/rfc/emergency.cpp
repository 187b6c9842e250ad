// What an emergency call needs under every profile.
#include "conformance_rules.hpp"
#include "earlier_findings.hpp"
#include "header_syntax.hpp"
#include "inspection.hpp"
#include "other_locations.hpp"

namespace pidflo::detail {

constexpr Rule rules::routing_required =
    RuleWithId("routing-required")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("chime")
        .condition("also a profile file with `requires-routing`")
        .trait(Trait::runs_by_values)
        .citation("the profile's provider")
        .why("The provider uses the location only if routing on it is allowed.")
        .bad("Geolocation-Routing: no for Amazon Chime")
        .good("Geolocation-Routing: yes");

constexpr Rule rules::routing_not_allowed =
    RuleWithId("routing-not-allowed")
        .severity(Severity::warning)
        .profiles("rfc ng911 telnyx bandwidth")
        .trait(Trait::runs_by_values)
        .citation("RFC 6442 section 4.2")
        .why(
            "Without Geolocation-Routing: yes, proxies may not look at the location, and some "
            "carriers route on the number instead.")
        .bad("Geolocation without Geolocation-Routing")
        .good("Geolocation-Routing: yes");

static void check_routing(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  const sip::Header* routing = message.header("Geolocation-Routing");
  const sip::Header* blamed = routing != nullptr ? routing : message.header("Geolocation");
  if (conveyed.routing.value_or(false) || blamed == nullptr) return;
  const Range where = message.range_of(whole_line(*blamed));
  constexpr std::string_view help = "send Geolocation-Routing: yes";
  if (in.profile.requires_routing) {
    in.add_demand(rules::routing_required, where,
                  concat(in.profile.name, " uses the location only with Geolocation-Routing: yes"))
        .help(help);
  } else if (routing == nullptr || iequals(routing->value, "no")) {
    in.add(rules::routing_not_allowed, where,
           routing == nullptr ? "without Geolocation-Routing, proxies may not route on this location"
                              : "this forbids routing the emergency call on its location")
        .help(help);
  }
}

constexpr Rule rules::emergency_without_location =
    RuleWithId("emergency-without-location")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 6881 section 9.2")
        .why(
            "The call can be routed only on the address registered for its number, which is wrong if the caller has "
            "moved.")
        .bad("INVITE sip:933@example.com with no Geolocation")
        .good("Geolocation: <cid:loc@example.com> and a PIDF-LO part");

constexpr Rule rules::location_not_decoded =
    RuleWithId("location-not-decoded")
        .severity(Severity::note)
        .citation("RFC 7315 section 5.4; RFC 8147")
        .why(
            "The call has no PIDF-LO, but carries a cell identity, an eCall data set or an AML text. Mobile networks "
            "locate the caller by those. What they say is not checked.")
        .bad("P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000001, and no Geolocation")
        .good("the same, with Geolocation and a PIDF-LO part");

void check_emergency_call(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  const bool in_headers = reads_header_position(in.profile) && message.header("X-Latitude") != nullptr;
  if (message.header("Geolocation") != nullptr) check_routing(conveyed, in);
  const bool attempted = message.header("Geolocation") != nullptr || !conveyed.locations.empty();
  const bool may_have_place =
      conveyed.primary_location() != nullptr || explains_missing_place(in.report) ||
      std::any_of(conveyed.locations.begin(), conveyed.locations.end(), [](const auto& l) { return !l.document; });
  if (in_headers || (attempted && may_have_place)) return;
  if (const auto other = attempted ? std::nullopt : undecoded_location_of(message)) {
    in.add(rules::location_not_decoded, message.range_of(other->where),
           concat("this emergency call is located by ", other->name, ", which is not decoded"));
    return;
  }
  in.add(rules::emergency_without_location, message.range_of(message.start_line),
         "this emergency call carries no location")
      .help(
          "unless the carrier routes on the calling number, add a Geolocation header and a PIDF-LO body with a shape "
          "or an address");
}

}  // namespace pidflo::detail
