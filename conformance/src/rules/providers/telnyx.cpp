// Telnyx, and its two INVITE forms that carry no PIDF-LO: provisioned ids, and coordinates in headers.
#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "earlier_findings.hpp"
#include "geo/geodesy.hpp"
#include "header_syntax.hpp"
#include "lexical.hpp"
#include "rules/providers/registry.hpp"
#include "shape_parts.hpp"
#include "telephone.hpp"

namespace pidflo {
namespace detail {

constexpr std::string_view telnyx_guide = "Telnyx, Dynamic E911 guide";

static std::optional<double> header_coordinate(const sip::Message& message, std::string_view name) {
  const auto count =
      std::count_if(message.headers.begin(), message.headers.end(), [&](const sip::Header& h) { return h.is(name); });
  const auto value = count == 1 ? parse_decimal(message.value(name)) : std::nullopt;
  return value && std::isfinite(*value) ? value : std::nullopt;
}

constexpr Rule rules::header_position_invalid =
    RuleWithId("header-position-invalid")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("telnyx")
        .citation(telnyx_guide)
        .why("X-Latitude and X-Longitude come together, once each, as decimal degrees.")
        .bad("X-Latitude: 41,8781")
        .good("X-Latitude: 41.878100");

static void report_unreadable_headers(const sip::Message& message, Inspection& in) {
  for (const std::string_view name : {"X-Latitude", "X-Longitude"}) {
    if (header_coordinate(message, name)) continue;
    const sip::Header* header = message.header(name);
    in.add(rules::header_position_invalid,
           message.range_of(header != nullptr ? whole_line(*header) : message.start_line),
           concat(name, header != nullptr ? " is not one decimal number" : " is missing"))
        .help("send both headers once, in decimal degrees with a point");
  }
}

constexpr Rule rules::header_position_disagrees =
    RuleWithId("header-position-disagrees")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("telnyx")
        .citation(telnyx_guide)
        .why("The headers and the body name different places, and it is not published which one Telnyx uses.")
        .bad("headers in Denver, PIDF-LO in Chicago")
        .good("the same position in both");

static void check_header_position(const sip::Conveyance& conveyed, Inspection& in) {
  const auto position = header_position(conveyed.message);
  const Location* body = conveyed.primary_location();
  const bool has_pidf = std::any_of(
      conveyed.locations.begin(), conveyed.locations.end(), [](const auto& l) { return l.part.has_value(); });
  if (!has_pidf) excuse_missing_part(in.report);
  if (!position) return report_unreadable_headers(conveyed.message, in);
  const Shape point = Point{*position, {}, position->source.range};
  in.report.add(encode(make_document(std::string(anonymous_entity), {{point}})).findings());
  check_shape_demands(point, in);
  const bool garbled = check_place(point, body != nullptr ? body->address() : nullptr, in);
  in.doubted.erase(&point);
  if (garbled) return;
  if (body == nullptr || body->shape() == nullptr || !in_range(*position)) return;
  const double metres = gap_km(extent_of(point), extent_of(*body->shape())) * 1000;
  if (metres > 50)
    in.add(rules::header_position_disagrees, position->source.range,
           concat("the position in the headers is ", std::round(metres), " m from the one in the body"));
}

constexpr Rule rules::from_id_missing =
    RuleWithId("from-id-missing")
        .severity(Severity::warning)
        .profiles("telnyx")
        .citation(telnyx_guide)
        .why(
            "A provisioned address is used only together with its endpoint's sip_from_id, in From or "
            "P-Asserted-Identity.")
        .bad("Geolocation: XYZ123 with From: <sip:+13125550100@example.com>")
        .good("From: <sip:FXDFWEDF@example.com>");

static void check_from_id(const sip::Message& message, Inspection& in) {
  for (const std::string_view name : {"From", "P-Asserted-Identity"}) {
    const std::string user = uri_user(address_uri(message.value(name)));
    if (!user.empty() && !is_telephone_number(user) && !iequals(user, "anonymous")) return;
  }
  const sip::Header* identity = identity_header(message);
  if (identity == nullptr && message.transport == sip::Transport::split) return;
  in.add(rules::from_id_missing, message.range_of(identity != nullptr ? whole_line(*identity) : message.start_line),
         "neither From nor P-Asserted-Identity seems to hold a sip_from_id")
      .help("put the endpoint's sip_from_id in the user part of one of them");
}

static void check_telnyx_call(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  if (reads_header_position(in.profile) &&
      (message.header("X-Latitude") != nullptr || message.header("X-Longitude") != nullptr))
    check_header_position(conveyed, in);
  const auto is_id = [](const sip::ConveyedLocation& l) { return l.kind == sip::ConveyedLocation::Kind::opaque; };
  if (!in.runs(rules::from_id_missing) || std::none_of(conveyed.locations.begin(), conveyed.locations.end(), is_id))
    return;
  explain_location_ids(in.report);
  check_from_id(message, in);
}

bool reads_header_position(const Profile& profile) {
  return runs(rules::header_position_invalid, profile);
}

/// Only what its own pages state, or what plainly follows. docs/profiles.md has the sources.
static Profile telnyx_profile() {
  Profile profile{"telnyx", "Telnyx, Dynamic E911 guide", Profile::Dialect::telnyx};
  profile.methods = {"LIS", "ASSIST"};
  profile.crs = {std::string(crs_2d)};
  profile.required_fields = {Civic::country, Civic::a1, Civic::a3, Civic::rd, Civic::pc};
  profile.max_lengths = {{Civic::hno, 6}, {Civic::hns, 45}, {Civic::prd, 2},  {Civic::rd, 200}, {Civic::sts, 45},
                         {Civic::pod, 2}, {Civic::loc, 60}, {Civic::a3, 100}, {Civic::a1, 2},   {Civic::pc, 10}};
  profile.abbreviations = {
      {"APARTMENT", "APT"}, {"FLOOR", "FL"}, {"SUITE", "STE"}, {"BUILDING", "BLDG"}, {"ROOM", "RM"}};
  profile.service_area = {"US", "CA", "PR"};
  profile.min_decimals = 6;
  profile.max_decimals = 8;
  // Its documented INVITEs break these two rules.
  profile.severities = {
      {id_of(rules::device_id_missing), Severity::warning}, {id_of(rules::geolocation_not_uri), Severity::warning}};
  return profile;
}

Carrier telnyx_carrier() {
  Carrier carrier{telnyx_profile()};
  carrier.check_message = check_telnyx_call;
  return carrier;
}

}  // namespace detail

std::optional<Position> header_position(const sip::Message& message) {
  const auto latitude = detail::header_coordinate(message, "X-Latitude");
  const auto longitude = detail::header_coordinate(message, "X-Longitude");
  if (!latitude || !longitude) return std::nullopt;
  const std::string_view written = message.value("X-Latitude");
  return Position{
      *latitude,
      *longitude,
      {},
      {message.range_of(written), {detail::decimals_of(written), detail::decimals_of(message.value("X-Longitude"))}}};
}

}  // namespace pidflo
