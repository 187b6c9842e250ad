// Whether a request has a location that its receiver can use (RFC 6442 sections 4.3 and 4.4).
#include <set>

#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "pidflo/sip.hpp"
#include "report.hpp"
#include "shape_parts.hpp"
#include "text.hpp"

namespace pidflo::sip {
namespace {

using namespace detail;

/// From the start of a location to the start of the next, or to the end of their part.
Range extent_of(const Location& location, const Document& document, Range part) {
  const std::size_t begin = std::max(location.source.offset, part.offset);
  std::size_t end = part.end();
  for (const HeldLocation& other : document.locations()) {
    if (other.location->source.offset > begin) end = std::min(end, other.location->source.offset - 1);
  }
  return {begin, end - begin};
}

/// Where the shapes are written that shape() does not hand out because they are not on Earth.
std::set<std::size_t> offsets_of_withheld_shapes(const Location& location) {
  std::set<std::size_t> offsets;
  for (const LocationInfo& item : location.info) {
    const auto* shape = std::get_if<Shape>(&item);
    if (shape == nullptr || is_on_earth(*shape)) continue;
    offsets.insert(source_of(*shape).offset);
    for (const Position& position : positions_of(*shape)) offsets.insert(position.source.range.offset);
  }
  return offsets;
}

bool is_usable(const Document& document, Range part, const Conveyance& conveyance, const std::vector<Finding>& faults) {
  const Location* primary = document.primary_location();
  if (primary == nullptr) return false;
  const Range extent = extent_of(*primary, document, part);
  const std::set<std::size_t> withheld = offsets_of_withheld_shapes(*primary);
  // What the decoder found, it has already left out of the location or mended.
  const auto found_by_decoder = [&](const Finding& fault) {
    return std::any_of(conveyance.findings.begin(), conveyance.findings.end(), [&](const Finding& own) {
      return own.range.offset == fault.range.offset && own.rule == fault.rule;
    });
  };
  return std::none_of(faults.begin(), faults.end(), [&](const Finding& fault) {
    if (has(fault, Trait::hides_findings)) return true;
    return fault.severity == Severity::error && fault.impact == Impact::location && extent.holds(fault.range.offset) &&
           withheld.count(fault.range.offset) == 0 && !found_by_decoder(fault);
  });
}

/// Only the profile of a carrier that issues such ids makes less than an error of one.
bool is_carriers_id(Range value, const std::vector<Finding>& faults) {
  return std::any_of(faults.begin(), faults.end(), [&](const Finding& fault) {
    return is_of(fault, rules::geolocation_not_uri) && fault.range.holds(value.offset) &&
           fault.severity != Severity::error;
  });
}

}  // namespace

std::optional<GeolocationError> geolocation_error(const Conveyance& conveyance, const std::vector<Finding>& faults) {
  const Message& message = conveyance.message;
  if (message.status != 0 || message.header("Geolocation") == nullptr) return std::nullopt;
  for (const ConveyedLocation& value : conveyance.locations) {
    if (value.kind == ConveyedLocation::Kind::by_reference && is_fetchable(value.uri)) return std::nullopt;
    if (value.kind == ConveyedLocation::Kind::opaque && is_carriers_id(message.range_of(value.uri), faults))
      return std::nullopt;
    if (value.kind != ConveyedLocation::Kind::by_value || !value.document || !value.part) continue;
    if (is_usable(*value.document, message.range_of(message.parts.at(*value.part).content), conveyance, faults))
      return std::nullopt;
  }
  return GeolocationError{100, "Cannot Process Location"};
}

}  // namespace pidflo::sip
