// What a call may carry in place of PIDF-LO or a reference to it.
#pragma once

#include "pidflo/shapes.hpp"
#include "pidflo/sip.hpp"

namespace pidflo::detail {

/// A location in a form that is named and not decoded.
struct UndecodedLocation {
  std::string_view name;   ///< "a cell identity".
  std::string_view where;  ///< A slice of the message.
};

std::optional<UndecodedLocation> undecoded_location_of(const sip::Message& message);

/// The first geo: URI (RFC 5870) in Geolocation that gives a place on Earth: a Point, or with its uncertainty a Circle
/// or a Sphere.
std::optional<Shape> geo_uri_shape_of(const sip::Conveyance& conveyed);

}  // namespace pidflo::detail
