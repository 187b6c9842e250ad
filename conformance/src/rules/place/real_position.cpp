// Positions and shapes that no device measured: stand-ins for a fix, and numbers that lost their meaning on the way.
#include "conformance_rules.hpp"
#include "inspection.hpp"

namespace pidflo::detail {

/// A cell's widest sector is about 35 km long, and calls are routed on those.
constexpr double widest_radius_km = 50;

constexpr Rule rules::position_zero =
    RuleWithId("position-zero")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 5")
        .why("0 0 is open sea off West Africa. It is what a device without a fix sends.")
        .bad("<gml:pos>0 0</gml:pos>")
        .good("no shape until there is a fix");

constexpr Rule rules::position_coordinate_zero =
    RuleWithId("position-coordinate-zero")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 5")
        .why(
            "One coordinate of exactly 0 is a value that was never set or could not be parsed, unless the address is "
            "on the equator or the Greenwich meridian.")
        .bad("<gml:pos>41.880691 0</gml:pos>")
        .good("<gml:pos>41.880691 -87.674176</gml:pos>");

static bool check_zeros(const Position& position, const AddressPlace& expected, Inspection& in) {
  constexpr double about_zero = 1e-4;
  if (std::abs(position.latitude) <= about_zero && std::abs(position.longitude) <= about_zero) {
    in.add(rules::position_zero, position.source.range, "the position is 0 0")
        .detail("this is open sea, and usually means that there was no fix")
        .help("send no shape until the position is known");
    return true;
  }
  if (position.latitude != 0 && position.longitude != 0) return false;
  if (expected.country != nullptr && distance_to_km(*expected.country, position) == 0) return false;
  const bool is_abroad = excess_km({position}, expected) > 0;
  in.add(rules::position_coordinate_zero, position.source.range,
         concat("the ", position.latitude == 0 ? "latitude" : "longitude", " is exactly 0"))
      .severity(is_abroad ? Severity::error : Severity::warning)
      .detail(concat("this is ", whereabouts(position)))
      .help("look for a value that was never set, or a decimal comma that could not be parsed");
  return true;
}

constexpr Rule rules::position_is_default =
    RuleWithId("position-is-default")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 5")
        .why(
            "IP geolocation and geocoders answer with one fixed spot when they know only the country. Nobody is "
            "calling from it.")
        .bad("<gml:pos>37.751 -97.822</gml:pos>")
        .good("no shape until there is a fix");

static bool check_default_centres(const Position& position, const AddressPlace& expected, Inspection& in) {
  struct Centre {
    std::string_view country;
    double latitude;
    double longitude;
  };
  // MaxMind's, and then the centres that geocoders give for the United States and Canada.
  static constexpr std::array<Centre, 27> centres{
      {{"US", 37.751, -97.822},    {"CA", 43.6319, -79.3716}, {"MX", 19.4342, -99.0559},
       {"BR", -22.8305, -43.2192}, {"GB", 51.4964, -0.1224},  {"IE", 53.3471, -6.2447},
       {"DE", 51.2993, 9.491},     {"FR", 48.8582, 2.3387},   {"NL", 52.3824, 4.8995},
       {"IT", 43.1479, 12.1097},   {"ES", 40.4172, -3.684},   {"CH", 47.1449, 8.1551},
       {"SE", 59.3247, 18.056},    {"PL", 52.2394, 21.0362},  {"RU", 55.7386, 37.6068},
       {"ZA", -28.9984, 23.9888},  {"IN", 21.9974, 79.0011},  {"CN", 34.7732, 113.722},
       {"JP", 35.6897, 139.6895},  {"KR", 37.5112, 126.9741}, {"SG", 1.3673, 103.8014},
       {"AU", -33.494, 143.2104},  {"NZ", -42.0009, 173.998}, {"US", 37.09024, -95.712891},
       {"US", 39.8283, -98.5795},  {"US", 39.76, -98.5},      {"CA", 56.130366, -106.346771}}};
  // Wide enough for single precision, and a tenth of the step of a fourth decimal.
  constexpr double same_degrees = 1e-5;
  const Centre* centre = find_where(centres, [&](const Centre& each) {
    return std::abs(each.latitude - position.latitude) < same_degrees &&
           std::abs(each.longitude - position.longitude) < same_degrees;
  });
  if (centre == nullptr) return false;
  const bool is_contradicted = excess_km({position}, expected) > 0;
  in.add(rules::position_is_default, position.source.range,
         concat("this is the stock position for all of ", centre->country))
      .severity(is_contradicted ? Severity::error : Severity::warning)
      .detail("IP geolocation or a geocoder gives it when it knows only the country")
      .help("send a measured position or an address, or no shape");
  return true;
}

bool check_for_no_fix(const Shape& shape, const AddressPlace& expected, Inspection& in) {
  const Position& position = *positions_of(shape).first;
  if (has_ring(shape) || !in_range(position)) return false;
  return check_zeros(position, expected, in) || check_default_centres(position, expected, in);
}

constexpr Rule rules::position_whole_degrees =
    RuleWithId("position-whole-degrees")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 5")
        .why("A degree is up to 111 km, so a position that has lost its decimals is in another county.")
        .bad("<gml:pos>41 -87</gml:pos>")
        .good("<gml:pos>41.880691 -87.674176</gml:pos>");

constexpr Rule rules::position_at_sea =
    RuleWithId("position-at-sea")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 5")
        .why("No answering point serves the open ocean, and a garbled position most often lands there.")
        .bad("<gml:pos>35.5 -40.2</gml:pos>")
        .good("<gml:pos>41.880691 -87.674176</gml:pos>");

void check_real_position(const Shape& shape, Inspection& in) {
  constexpr double offshore_km = 200;
  const Extent extent = extent_of(shape);
  const Position& position = extent.center;
  if (extent.radius_km > widest_radius_km) return;  // it does not claim to be exact
  if (!has_ring(shape) && position.latitude == std::round(position.latitude) &&
      position.longitude == std::round(position.longitude)) {
    in.add(rules::position_whole_degrees, position.source.range, "the position is in whole degrees")
        .detail(concat("this is ", whereabouts(position), ", give or take 100 km"))
        .help("look for an integer type, or a decimal comma at which parsing stopped");
  } else if (!has_land_within(position, offshore_km)) {
    in.add(rules::position_at_sea, position.source.range, "the position is in the open ocean")
        .detail(concat("there is no land within ", offshore_km, " km"))
        .help("check the order and the signs; with --region or an address, pidf-lint can tell which is wrong");
  }
}

constexpr Rule rules::radius_too_large =
    RuleWithId("radius-too-large")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 6881 section 6.2")
        .why("A shape wider than any cell covers many answering points, so the call is routed by guess.")
        .bad("a radius of 3000000 m")
        .good("a radius of 25 m");

constexpr Rule rules::angle_many_turns =
    RuleWithId("angle-many-turns")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 5")
        .why(
            "An angle of more than two turns is nearly always degrees that are labelled as radians, and then points "
            "anywhere.")
        .bad("43.2 with uom EPSG::9101 (radians)")
        .good("43.2 with uom EPSG::9102 (degrees)");

void check_shape_size(const Shape& shape, Inspection& in) {
  // A ring's extent is measured from a vertex, so it may be twice its radius.
  std::optional<Estimate> around;
  if (extent_of(shape).radius_km > widest_radius_km) around = estimate(shape);
  if (around && around->radius / 1000 > widest_radius_km) {
    in.add(rules::radius_too_large, source_of(shape),
           concat("this ", shape_name(shape), " has a radius of ", std::round(around->radius / 1000),
                  " km, too wide to route on"))
        .help("lengths are in metres; if the position is that uncertain, send an address");
  }
  bool reported = false;
  for_each_measure(shape, [&](std::string_view name, Quantity quantity, double degrees) {
    if (quantity != Quantity::angle || !std::isfinite(degrees) || std::abs(degrees) <= 2 * full_turn_degrees ||
        std::exchange(reported, true))
      return;
    in.add(rules::angle_many_turns, source_of(shape),
           concat(name, " is ", std::round(degrees), " degrees, or ", std::round(std::abs(degrees) / 360), " turns"))
        .help(concat("if it was ", std::round(degrees / degrees_per_radian * 10) / 10,
                     " degrees labelled as radians, write uom=\"", unit_degree, '"'));
  });
}

}  // namespace pidflo::detail
