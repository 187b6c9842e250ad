// Only what each provider's own pages state, or what plainly follows. docs/profiles.md has the sources.
#include "pidflo/profile.hpp"
#include "runtime.hpp"
#include "shape_parts.hpp"
#include "text.hpp"

namespace pidflo {
namespace {

Profile make_ng911() {
  Profile profile{"ng911", "NENA-STA-010.3 (i3)", Profile::Dialect::ng911};
  profile.shapes = {"Point", "Circle", "Ellipse", "ArcBand", "Polygon"};
  profile.severities = {
      {"emergency-without-location", Severity::error},
      {"location-encrypted", Severity::error},
      {"shape-not-accepted", Severity::warning}};  // routers must handle these five, and may handle more
  profile.impacts = {{"geolocation-not-uri", Impact::location}};
  return profile;
}

Profile make_telnyx() {
  Profile profile{"telnyx", "Telnyx, Dynamic E911 guide", Profile::Dialect::telnyx};
  profile.methods = {"LIS", "ASSIST"};
  profile.crs = {std::string(detail::crs_2d)};
  profile.required_fields = {Civic::country, Civic::a1, Civic::a3, Civic::rd, Civic::pc};
  profile.max_lengths = {{Civic::hno, 6}, {Civic::hns, 45}, {Civic::prd, 2},  {Civic::rd, 200}, {Civic::sts, 45},
                         {Civic::pod, 2}, {Civic::loc, 60}, {Civic::a3, 100}, {Civic::a1, 2},   {Civic::pc, 10}};
  profile.abbreviations = {
      {"APARTMENT", "APT"}, {"FLOOR", "FL"}, {"SUITE", "STE"}, {"BUILDING", "BLDG"}, {"ROOM", "RM"}};
  profile.service_area = {"US", "CA", "PR"};
  profile.min_decimals = 6;
  profile.max_decimals = 8;
  // Its documented INVITEs break these two rules.
  profile.severities = {{"device-id-missing", Severity::warning}, {"geolocation-not-uri", Severity::warning}};
  return profile;
}

Profile make_bandwidth() {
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
  profile.impacts = {{"geolocation-not-uri", Impact::location}};
  return profile;
}

Profile make_chime() {
  Profile profile{"chime", "Amazon Chime SDK Administration Guide, Using PIDF-LO in emergency calls"};
  profile.requires_routing = true;
  profile.impacts = {{"geolocation-not-uri", Impact::location}};
  return profile;
}

}  // namespace

namespace profiles {

const Profile& rfc() {
  return detail::made_once([] { return Profile(); });
}
const Profile& ng911() {
  return detail::made_once([] { return make_ng911(); });
}
const Profile& telnyx() {
  return detail::made_once([] { return make_telnyx(); });
}
const Profile& bandwidth() {
  return detail::made_once([] { return make_bandwidth(); });
}
const Profile& chime() {
  return detail::made_once([] { return make_chime(); });
}

const Profile* find(std::string_view name) {
  for (const auto profile : {rfc, ng911, telnyx, bandwidth, chime}) {
    if (profile().name == name) return &profile();
  }
  return nullptr;
}

}  // namespace profiles

void apply_profile(const Profile& profile, std::vector<Finding>& findings) {
  for (Finding& finding : findings) {
    if (const auto moved = profile.impacts.find(finding.rule); moved != profile.impacts.end())
      finding.impact = moved->second;
  }
  if (profile.severities.empty()) return;
  std::vector<Finding> kept;
  for (Finding& finding : findings) {
    const auto moved = profile.severities.find(finding.rule);
    const std::optional<Severity> severity = moved != profile.severities.end() ? moved->second : finding.severity;
    if (!severity) continue;
    finding.severity = *severity;
    kept.push_back(std::move(finding));
  }
  findings = std::move(kept);
}

}  // namespace pidflo
