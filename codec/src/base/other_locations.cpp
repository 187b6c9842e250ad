#include "other_locations.hpp"

#include "header_syntax.hpp"
#include "lexical.hpp"
#include "shape_parts.hpp"

namespace pidflo::detail {
namespace {

/// The parameters of P-Access-Network-Info that name a cell (RFC 7315 section 5.4).
constexpr std::array<std::string_view, 4> cell_parameters{
    "cgi-3gpp", "utran-cell-id-3gpp", "ci-3gpp2", "ci-3gpp2-femto"};

bool names_cell(const sip::Header& header) {
  if (!header.is("P-Access-Network-Info") && !header.is("Cellular-Network-Info")) return false;
  for (const std::string_view network : split_items(header.value, ',')) {
    for (const std::string_view name : cell_parameters) {
      if (!unquote(find_parameter(network, name).value_or("")).empty()) return true;
    }
  }
  return false;
}

std::optional<Position> position_in(std::string_view coordinates) {
  const std::vector<std::string_view> numbers = split_items(coordinates, ',');
  if (numbers.size() < 2 || numbers.size() > 3) return std::nullopt;
  const std::optional<double> latitude = parse_decimal(numbers[0]);
  const std::optional<double> longitude = parse_decimal(numbers[1]);
  const std::optional<double> altitude = numbers.size() == 3 ? parse_decimal(numbers[2]) : std::nullopt;
  if (!latitude || !longitude || altitude.has_value() != (numbers.size() == 3)) return std::nullopt;
  const Position position{*latitude, *longitude, altitude, {{}, {decimals_of(numbers[0]), decimals_of(numbers[1])}}};
  return in_range(position) ? std::optional(position) : std::nullopt;
}

std::optional<Shape> shape_in(std::string_view uri) {
  if (!iequals(take_until(uri, ':'), "geo") || !iequals(find_parameter(uri, "crs").value_or("wgs84"), "wgs84"))
    return std::nullopt;
  const std::optional<Position> position = position_in(before_parameters(uri));
  if (!position) return std::nullopt;
  const double uncertainty = parse_decimal(find_parameter(uri, "u").value_or("")).value_or(0);
  if (uncertainty <= 0) return Point{*position};
  return position->altitude ? Shape(Sphere{*position, uncertainty}) : Shape(Circle{*position, uncertainty});
}

}  // namespace

std::optional<UndecodedLocation> undecoded_location_of(const sip::Message& message) {
  for (const sip::Part& part : message.parts) {
    // RFC 8147.
    if (is_media_type(part.type, "application/EmergencyCallData.eCall.MSD") && !part.content.empty())
      return UndecodedLocation{"an eCall data set", part.type};
    // Advanced Mobile Location, as a handset sends it by SMS.
    constexpr std::string_view aml_header = "A\"ML=";
    if (const std::string_view text = trim_left(part.content); starts_with(text, aml_header))
      return UndecodedLocation{"an AML text", text.substr(0, aml_header.size())};
  }
  const sip::Header* cell = find_where(message.headers, names_cell);
  return cell != nullptr ? std::optional(UndecodedLocation{"a cell identity", cell->value}) : std::nullopt;
}

std::optional<Shape> geo_uri_shape_of(const sip::Conveyance& conveyed) {
  for (const sip::ConveyedLocation& value : conveyed.locations) {
    if (std::optional<Shape> shape = shape_in(value.uri)) return shape;
  }
  return std::nullopt;
}

}  // namespace pidflo::detail
