// Is the caller really there? Compares a position with where the address, the profile or the user says callers are.
#include "conformance_rules.hpp"
#include "geo/geodesy.hpp"
#include "geo/regions.hpp"
#include "inspection.hpp"

namespace pidflo::detail {

// The table's outlines are coarse and miss some islets, hence the margins. docs/positions.md has their effect.
constexpr double inside_km = 15;
constexpr double outside_km = 25;
constexpr double far_km = 100;

using Regions = std::vector<const Region*>;

static double distance_to_any_km(const Regions& area, const Position& position) {
  double nearest = HUGE_VAL;
  for (const Region* region : area) {
    if (nearest > 0 && in_range(position)) nearest = std::min(nearest, distance_to_km(*region, position));
  }
  return nearest;
}

std::string whereabouts(const Position& position) {
  if (!in_range(position)) return "not on Earth";
  if (const std::string town = nearest_town(position); !town.empty()) return "near " + town;
  const Region* region = region_at(position);
  return region != nullptr ? concat("in ", region->label()) : "at sea";
}

static std::string as_written(const Position& position) {
  return concat(position.latitude, ' ', position.longitude);
}

static std::string codes_of(const Regions& area) {
  std::vector<std::string_view> codes;
  for (const Region* region : area) codes.push_back(region->code);
  return join(codes, ", ");
}

constexpr Rule rules::position_sign_wrong =
    RuleWithId("position-sign-wrong")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 5")
        .why("South and west are negative. Without its minus sign, Chicago is in western China.")
        .bad("<gml:pos>41.880691 87.674176</gml:pos>")
        .good("<gml:pos>41.880691 -87.674176</gml:pos>");

constexpr Rule rules::position_swapped =
    RuleWithId("position-swapped")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5491 section 5")
        .why(
            "PIDF-LO puts latitude first; GeoJSON and most map libraries put longitude first. The "
            "swap sends the call elsewhere.")
        .bad("<gml:pos>-87.674176 41.880691</gml:pos>")
        .good("<gml:pos>41.880691 -87.674176</gml:pos>");

namespace {

class PlaceInspector {
 public:
  PlaceInspector(const Shape& shape, Inspection& in) : in_(in), position_(*positions_of(shape).first) {
    if (is_on_earth(shape)) reach_km_ = extent_of(shape).radius_km;
  }

  /// Reports a slip that would put the position in `expected`, if it is not there as written.
  bool report_slip(const Regions& expected) {
    if (expected.empty() || distance_beyond_km(expected) <= outside_km) return false;
    const auto fits = [&](const Position& candidate) { return distance_to_any_km(expected, candidate) <= inside_km; };
    if (fits(swapped())) return report_swapped();
    const double north = position_.latitude;
    const double east = position_.longitude;
    const std::array<Position, 3> flips{{{north, -east}, {-north, east}, {-north, -east}}};
    const Position* meant = find_where(flips, fits);
    if (meant == nullptr) return false;
    const bool lost = meant->latitude < north || meant->longitude < east;
    in_.add(rules::position_sign_wrong, position_.source.range,
            lost ? "the position seems to have lost a minus sign" : "the position seems to have a stray minus sign")
        .detail(concat("this is ", whereabouts(position_), "; with the sign changed, it is ", whereabouts(*meant)))
        .help(concat("south and west are negative: ", as_written(*meant)))
        .meant(as_written(*meant));
    return true;
  }

  /// With nothing to go by: no one calls from where this is, and someone might from its mirror image.
  bool report_implausible() {
    const auto uninhabited = [](const Position& p) { return !in_range(p) || p.latitude < -60 || p.latitude > 84; };
    return uninhabited(position_) && !uninhabited(swapped()) && region_at(swapped()) != nullptr && report_swapped();
  }

  bool report_distance(const Rule& rule, const Regions& expected, std::string_view whose) {
    const double distance = distance_beyond_km(expected);
    if (distance <= far_km || !in_range(position_)) return false;
    in_.add(rule, position_.source.range,
            concat("the position is about ", std::round(distance / 10) * 10, " km from ", codes_of(expected), whose))
        .detail(concat("this is ", whereabouts(position_)));
    return true;
  }

 private:
  [[nodiscard]] double distance_beyond_km(const Regions& area) const {
    return distance_to_any_km(area, position_) - reach_km_;
  }
  [[nodiscard]] Position swapped() const { return {position_.longitude, position_.latitude}; }

  bool report_swapped() {
    in_.add(rules::position_swapped, position_.source.range, "latitude and longitude look swapped")
        .detail(concat("this is ", whereabouts(position_), "; swapped, it is ", whereabouts(swapped())))
        .help(concat("write latitude first: ", as_written(swapped())))
        .meant(as_written(swapped()));
    return true;
  }

  Inspection& in_;
  const Position& position_;
  double reach_km_ = 0;
};

}  // namespace

double excess_km(const Extent& shape, const AddressPlace& place) {
  if (place.country == nullptr) return 0;
  return std::max(0.0, distance_to_km(*place.narrowest_region(), shape.center) - shape.radius_km - far_km);
}

constexpr Rule rules::position_far_from_address =
    RuleWithId("position-far-from-address")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5491 section 3, rules 1 and 3")
        .why(
            "The shape and the address must describe one place. Some receivers route on one and dispatch to the other.")
        .bad("a position in Denver with A1 IL")
        .good("a position in Chicago with A1 IL");

constexpr Rule rules::position_outside_region =
    RuleWithId("position-outside-region")
        .severity(Severity::warning)
        .impact(Impact::location)
        .profiles("telnyx bandwidth")
        .condition("also a profile file with `service-area`, and --region")
        .trait(Trait::runs_by_values)
        .citation("the profile's service area, or --region")
        .why("The caller is far from the area that the carrier serves.")
        .bad("a position in Berlin, with --region US")
        .good("a position in Boston, with --region US");

static Regions service_area(const Inspection& in) {
  Regions area;
  for (const std::string& code : in.context.regions.empty() ? in.profile.service_area : in.context.regions) {
    if (const Region* region = find_region(code)) area.push_back(region);
  }
  return area;
}

namespace {

/// At most one finding says that a position is wrong.
enum class Fault { none, garbled, elsewhere };

}  // namespace

static Fault find_fault(const Shape& shape, const CivicAddress* beside, Inspection& in) {
  const AddressPlace& expected = in.place_of(beside);
  if (check_for_no_fix(shape, expected, in)) return Fault::elsewhere;
  PlaceInspector place(shape, in);
  if (expected.country != nullptr) {
    if (place.report_slip({expected.country})) return Fault::garbled;
    const bool is_far =
        place.report_distance(
            rules::position_far_from_address, {expected.narrowest_region()}, ", where the address is") ||
        check_town(shape, *beside, in);
    return is_far ? Fault::elsewhere : Fault::none;
  }
  const Regions area = service_area(in);
  if (place.report_slip(area)) return Fault::garbled;
  if (!is_one_of(find_region("AQ"), area) && place.report_implausible()) return Fault::garbled;
  const bool is_far =
      !area.empty() && place.report_distance(rules::position_outside_region, area, ", where callers are expected");
  return is_far ? Fault::elsewhere : Fault::none;
}

bool check_place(const Shape& shape, const CivicAddress* beside, Inspection& in) {
  const Fault fault = find_fault(shape, beside, in);
  if (fault != Fault::none) in.doubted.insert(&shape);
  if (fault == Fault::none && is_on_earth(shape)) check_real_position(shape, in);
  if (is_on_earth(shape)) check_shape_size(shape, in);
  return fault == Fault::garbled;
}

}  // namespace pidflo::detail
