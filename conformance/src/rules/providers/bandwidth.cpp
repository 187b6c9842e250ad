// Bandwidth's Dynamic Location Routing.
#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "header_syntax.hpp"
#include "pidflo/providers.hpp"
#include "rules/providers/registry.hpp"
#include "telephone.hpp"

namespace pidflo::detail {

constexpr std::string_view bandwidth_guide = "Bandwidth, Dynamic Location Routing guides";

constexpr Rule rules::unit_in_street =
    RuleWithId("unit-in-street")
        .severity(Severity::warning)
        .profiles("bandwidth")
        .condition("also payloads")
        .citation("Bandwidth, Add Location page")
        .why("A suite or floor at the end of the street line may be dropped, or spoil the match.")
        .bad("<ca:RD>Blake St Suite 420</ca:RD>")
        .good("<ca:RD>Blake</ca:RD> ... <ca:LOC>Suite 420</ca:LOC>");

static void check_bandwidth_address(const CivicAddress& address, Inspection& in) {
  const std::string street = concat(address.get(Civic::rd), ' ', address.get(Civic::sts), ' ', address.get(Civic::pod));
  const std::size_t unit = find_unit_in_street(street);
  if (unit == npos) return;
  in.add(rules::unit_in_street, field_range(address, Civic::rd),
         concat(quote(trim(street.substr(unit))), " is a unit, left in the street line"))
      .help("move it to line 2 (LOC)");
}

static void check_bandwidth_location(const Location& location, Inspection& in) {
  if (!in.runs(rules::unit_in_street)) return;
  for_each_info<CivicAddress>(location, [&](const CivicAddress& address) { check_bandwidth_address(address, in); });
}

constexpr Rule rules::position_far_from_zip =
    RuleWithId("position-far-from-zip")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("bandwidth")
        .condition("also Bandwidth's payloads; only when provisioning")
        .citation("Bandwidth, error codes 13034 to 13037")
        .why(
            "Bandwidth refuses a latitude and longitude more than 30 miles from the ZIP code. It does not say from "
            "which point, so within a very large ZIP area this is a warning.")
        .bad("42.33, -87.84 with 60606")
        .good("41.88, -87.64 with 60606");

static void check_bandwidth_position(const Location& location, Inspection& in) {
  const Point* point = std::get_if<Point>(location.shape());
  if (point == nullptr || location.address() == nullptr || !in.runs(rules::position_far_from_zip)) return;
  const Position& position = point->position;
  const CivicAddress& address = *location.address();
  constexpr double km_in_a_mile = 1.609344;
  constexpr double most_miles = 30;
  const AddressPlace& place = in.place_of(&address);
  if (!place.zip || !place.zip_fits_state()) return;
  const double km = distance_km(position, place.zip->extent.center);
  if (km <= most_miles * km_in_a_mile) return;
  in.add(rules::position_far_from_zip, position.source.range,
         concat("the position is about ", std::round(km / km_in_a_mile), " miles from ZIP code ",
                zip_in(address.get(Civic::pc)), "; Bandwidth allows ", most_miles, " miles"))
      .severity(km <= place.zip->extent.radius_km ? Severity::warning : Severity::error)
      .detail(concat("this is ", whereabouts(position)))
      .help("correct the position or the ZIP code, or leave the position out");
}

constexpr Rule rules::endpoint_id_invalid =
    RuleWithId("endpoint-id-invalid")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("bandwidth")
        .citation(bandwidth_guide)
        .why(
            "Bandwidth finds the endpoint by the user part of P-Asserted-Identity or From: a "
            "number, or an id of 6 to 32 characters.")
        .bad("From: <sip:117@example.com>")
        .good("From: <sip:Desk0000117@example.com>");

constexpr Rule rules::endpoint_id_disputed =
    RuleWithId("endpoint-id-disputed")
        .severity(Severity::warning)
        .profiles("bandwidth")
        .citation(bandwidth_guide)
        .why(
            "Bandwidth's pages disagree on endpoint ids. All of them allow 10 to 30 letters "
            "and digits with at least one letter.")
        .bad("desk_117")
        .good("Desk0000117");

constexpr Rule rules::user_phone_misused =
    RuleWithId("user-phone-misused")
        .severity(Severity::error)
        .profiles("bandwidth")
        .citation(bandwidth_guide)
        .why("user=phone must not be present when the user part is an endpoint id.")
        .bad("<sip:Desk0000117@example.com;user=phone>")
        .good("<sip:Desk0000117@example.com>");

static void check_bandwidth_call(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  const sip::Header* identity = identity_header(message);
  if (identity == nullptr && message.transport == sip::Transport::split) return;
  const std::string_view uri = identity != nullptr ? address_uri(identity->value) : message.start_line.substr(0, 0);
  const std::string user = uri_user(uri);
  if (is_telephone_number(user) && std::count_if(user.begin(), user.end(), is_digit) >= 10) return;
  const Range where = message.range_of(identity != nullptr ? whole_line(*identity) : message.start_line);
  const IdentifierFit fit = bandwidth_endpoint_fit(user);
  if (fit != IdentifierFit::accepted) {
    in.add(fit == IdentifierFit::refused ? rules::endpoint_id_invalid : rules::endpoint_id_disputed, where,
           concat("the caller ", quote(user),
                  fit == IdentifierFit::refused ? " is neither a telephone number nor an endpoint id"
                                                : " is an id that only some of Bandwidth's pages allow"))
        .help("use the provisioned number, or an id of 10 to 30 letters and digits");
  }
  if (!is_telephone_number(user) && iequals(find_parameter(uri, "user").value_or(""), "phone")) {
    in.add(rules::user_phone_misused, where, "user=phone marks a user part that is not a telephone number")
        .help("remove ;user=phone");
  }
}

/// Only what its own pages state, or what plainly follows. docs/profiles.md has the sources.
static Profile bandwidth_profile() {
  Profile profile{
      "bandwidth", "Bandwidth, E911 provisioning and Dynamic Location Routing guides", Profile::Dialect::bandwidth};
  profile.required_fields = {Civic::a1, Civic::a3, Civic::rd, Civic::hno};
  profile.recommended_fields = {Civic::country, Civic::pc};  // its pages disagree on these
  profile.max_lengths = {
      {Civic::hnp, 6}, {Civic::hno, 45}, {Civic::hns, 6},  {Civic::prd, 2}, {Civic::rd, 200}, {Civic::sts, 45},
      {Civic::pod, 2}, {Civic::loc, 60}, {Civic::a3, 100}, {Civic::a1, 2},  {Civic::pc, 10}};
  profile.recommended_lengths = {{Civic::hnp, 4}, {Civic::hno, 6}, {Civic::hns, 4}, {Civic::rd, 100}, {Civic::sts, 10}};
  // HGNR is Bandwidth's spelling; the US Postal Service has HNGR.
  profile.abbreviations = {
      {"APARTMENT", "APT"}, {"BASEMENT", "BSMT"}, {"BUILDING", "BLDG"}, {"DEPARTMENT", "DEPT"}, {"FLOOR", "FL"},
      {"FRONT", "FRNT"},    {"HANGAR", "HGNR"},   {"LOBBY", "LBBY"},    {"LOT", "LOT"},         {"LOWER", "LOWR"},
      {"OFFICE", "OFC"},    {"PENTHOUSE", "PH"},  {"PIER", "PIER"},     {"REAR", "REAR"},       {"ROOM", "RM"},
      {"SIDE", "SIDE"},     {"SLIP", "SLIP"},     {"SPACE", "SPC"},     {"STOP", "STOP"},       {"SUITE", "STE"},
      {"TRAILER", "TRLR"},  {"UNIT", "UNIT"},     {"UPPER", "UPPR"}};
  profile.service_area = {"US", "CA"};
  profile.impacts = {{id_of(rules::geolocation_not_uri), Impact::location}};
  return profile;
}

Carrier bandwidth_carrier() {
  Carrier carrier{bandwidth_profile()};
  carrier.check_location = check_bandwidth_location;
  carrier.check_provisioned = check_bandwidth_position;
  carrier.check_emergency_call = check_bandwidth_call;
  return carrier;
}

}  // namespace pidflo::detail

std::vector<pidflo::Finding> pidflo::check_street_line(const Text& line) {
  const Context context;
  detail::Report report;
  detail::Inspection in{profiles::bandwidth(), context, report, {}};
  detail::check_bandwidth_address({{{Civic::rd, line}}}, in);
  return report.take();
}
