// Calls are routed by town and county. Compares those, the postal code and the position with each other.
#include "conformance_rules.hpp"
#include "inspection.hpp"

namespace pidflo::detail {

static std::string about_km(double km) {
  return concat("about ", km < 100 ? std::round(km) : std::round(km / 10) * 10, " km");
}

static double distance_to_nearest_km(const Position& from, const std::vector<Extent>& areas) {
  double least = HUGE_VAL;
  for (const Extent& area : areas) least = std::min(least, distance_km(from, area.center));
  return least;
}

constexpr Rule rules::position_far_from_town =
    RuleWithId("position-far-from-town")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 5491 section 3, rules 1 and 3")
        .why(
            "The shape is outside the ZIP area, town or county of the address, so the call can be routed to one "
            "answering point and the help sent from another. Over 100 km outside, it is an error.")
        .bad("a position in Springfield with A3 Chicago")
        .good("a position in Chicago with A3 Chicago");

bool check_town(const Shape& shape, const CivicAddress& address, Inspection& in) {
  constexpr double surely_wrong_km = 100;
  if (!is_on_earth(shape)) return false;
  const AddressPlace& place = in.place_of(&address);
  const Extent extent = extent_of(shape);
  const auto is_outside = [&](const std::vector<Extent>& areas, std::string_view what) {
    const double gap = gap_km(extent, areas);
    if (gap == 0) return false;
    in.add(rules::position_far_from_town, extent.center.source.range,
           concat("the position is ", about_km(distance_to_nearest_km(extent.center, areas)), " from ", what,
                  ", where the address is"))
        .severity(gap > surely_wrong_km ? Severity::error : Severity::warning)
        .detail(concat("this is ", whereabouts(extent.center)))
        .help("one of the two is out of date or mistyped; send only the caller's current place");
    return true;
  };
  const std::string_view town = town_of(address);
  if (place.zip && place.zip_fits_state()) {
    // Where the ZIP code and the town disagree, a finding says so, and the position may side with either.
    const bool sides_with_town = place.zip_gap_km() > 0 && gap_km(extent, place.towns) == 0;
    const std::string zip =
        concat("ZIP code ", zip_in(address.get(Civic::pc)), town.empty() ? "" : concat(" (", town, ')'));
    if (!sides_with_town && is_outside({place.zip->extent}, zip)) return true;
  } else if (is_outside(place.towns, concat(town, ", ", place.us_state))) {
    return true;
  }
  return place.county_gap_km() == 0 && is_outside(place.counties, concat("the county ", quote(address.get(Civic::a2))));
}

constexpr Rule rules::county_far_from_town =
    RuleWithId("county-far-from-town")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5139 section 3.1")
        .why("The county does not hold the town or the ZIP area, and many calls are routed by county.")
        .bad("A2 Sangamon with A3 Chicago")
        .good("A2 Cook with A3 Chicago");

void check_county(const CivicAddress& address, Inspection& in) {
  const AddressPlace& place = in.place_of(&address);
  if (place.county_gap_km() == 0) return;
  in.add(rules::county_far_from_town, field_range(address, Civic::a2),
         concat("the county ", quote(address.get(Civic::a2)), " is far from ",
                place.towns.empty() ? address.get(Civic::pc) : town_of(address), ", ", place.us_state));
}

constexpr Rule rules::postal_code_malformed =
    RuleWithId("postal-code-malformed")
        .severity(Severity::warning)
        .trait(Trait::refused_by_carriers)
        .citation("USPS Publication 28; Canada Post addressing guidelines")
        .why(
            "A ZIP code has five digits, or five and four, and a Canadian code is like K1A 0B1. Address matching fails "
            "on anything else.")
        .bad("<ca:PC>2134</ca:PC>")
        .good("<ca:PC>02134</ca:PC>");

static void check_postal_form(std::string_view code, const AddressPlace& place, Range where, Inspection& in) {
  if (place.is_in("CA") && !is_canadian_postal_code(code)) {
    in.add(rules::postal_code_malformed, where, concat(quote(code), " is not a Canadian postal code"))
        .help("write letter, digit, letter, a space, digit, letter, digit; the letters O and I are not used");
  }
  if (!place.uses_zip_codes()) return;
  std::string form(code);
  std::replace_if(form.begin(), form.end(), is_digit, '9');
  if (is_one_of(form, {"99999", "99999-9999", "99999 9999", "999999999"})) return;
  const std::string zip = zip_in(code);
  const bool may_start_with_zero =
      place.zip ? place.zip_fits_state()
                : is_one_of(place.us_state, {"CT", "MA", "ME", "NH", "NJ", "PR", "RI", "VI", "VT"});
  const bool lost_zero = starts_with(zip, "0") && !starts_with(code, zip) && may_start_with_zero;
  in.add(rules::postal_code_malformed, where,
         concat(quote(code), lost_zero ? " has lost its leading zero" : " is not a ZIP code"))
      .help(lost_zero ? concat("write ", zip, "; a spreadsheet drops the zero unless the column is text")
                      : "write five digits, or five, a hyphen and four");
}

constexpr Rule rules::postal_code_wrong_state =
    RuleWithId("postal-code-wrong-state")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5139 section 3.1")
        .why(
            "The postal code is in another state or province, so one of the two is wrong, and a receiver may route on "
            "either.")
        .bad("A1 IL with PC 90210")
        .good("A1 IL with PC 60612");

constexpr Rule rules::postal_code_far_from_town =
    RuleWithId("postal-code-far-from-town")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5139 section 3.1")
        .why("The ZIP code is far from the town, so one of the two is wrong, and a receiver may route on either.")
        .bad("A3 Chicago with PC 62701")
        .good("A3 Springfield with PC 62701");

void check_postal_code(const CivicAddress& address, Inspection& in) {
  const std::string_view code = address.get(Civic::pc);
  if (code.empty()) return;
  const AddressPlace& place = in.place_of(&address);
  const Range where = field_range(address, Civic::pc);
  check_postal_form(code, place, where, in);
  if (place.is_in("CA") && place.subdivision != nullptr) {
    const std::string_view provinces = provinces_of(code);
    const std::string_view province = place.subdivision->code.substr(std::string_view("CA-").size());
    if (!provinces.empty() && !contains(provinces, province))
      in.add(rules::postal_code_wrong_state, where,
             concat("the postal code ", code, " is in ", replace_all(provinces, " ", " or "), ", not ", province));
  }
  if (!starts_with(code, zip_in(code))) return;
  if (!place.zip) {
    const std::string_view state = distant_state_of_zip(zip_in(code), place.us_state);
    if (!state.empty())
      in.add(rules::postal_code_wrong_state, where,
             concat("ZIP codes that start with ", code.substr(0, 3), " are in ", state, ", not ", place.us_state));
    return;
  }
  const Position& centre = place.zip->extent.center;
  if (!place.zip_fits_state()) {
    in.add(rules::postal_code_wrong_state, where,
           concat("the ZIP code ", code, " is in ", place.zip->state, ", not ", place.us_state))
        .detail(concat("this is ", whereabouts(centre)));
  } else if (place.zip_gap_km() > 0) {
    in.add(rules::postal_code_far_from_town, where,
           concat("the ZIP code ", code, " is ", about_km(distance_to_nearest_km(centre, place.towns)), " from ",
                  town_of(address), ", ", place.us_state))
        .detail(concat("this is ", whereabouts(centre)));
  }
}

}  // namespace pidflo::detail
