#include "calls/places.hpp"

#include <cmath>

#include "model_parts.hpp"
#include "shape_parts.hpp"

namespace pidflo::tools {
namespace {

constexpr std::size_t most_places = 16;

Hash fingerprint(const Shape& shape) {
  Hash hash = shape.index();
  const auto mix = [&](double value) { hash = combined(hash, std::hash<double>{}(value)); };
  for (const Position& position : detail::positions_of(shape)) {
    for (const double value : {position.latitude, position.longitude, position.altitude.value_or(HUGE_VAL)}) mix(value);
  }
  detail::for_each_measure(
      shape, [&](std::string_view /*name*/, detail::Quantity /*quantity*/, double value) { mix(value); });
  return hash;
}

Hash fingerprint(const CivicAddress& address) {
  Hash hash = 0;
  for (const auto& [field, text] : address.fields) {
    if (!text.value.empty()) hash = combined(hash, hash_of(text.value) + static_cast<Hash>(field));
  }
  return hash;
}

void add_places(const Document& document, Places& places) {
  for (const HeldLocation& held : document.locations()) {
    if (places.size() < most_places) append(places, places_of(*held.location));
  }
}

}  // namespace

Places places_of(const Location& location) {
  Places places;
  for (const LocationInfo& info : location.info) {
    if (places.size() == most_places) break;
    if (const auto* shape = std::get_if<Shape>(&info)) places.push_back(fingerprint(*shape));
    if (const auto* address = std::get_if<CivicAddress>(&info)) places.push_back(fingerprint(*address));
  }
  return places;
}

Places places_of(const sip::ConveyedLocation& value) {
  using Kind = sip::ConveyedLocation::Kind;
  Places places;
  if (value.kind == Kind::by_value && value.document) add_places(*value.document, places);
  if (value.kind == Kind::by_reference || value.kind == Kind::opaque) places.push_back(hash_of(value.uri));
  return places;
}

Places places_of(const Record& request) {
  Places places;
  if (!request.conveyed) return places;
  for (const sip::ConveyedLocation& value : request.conveyed->locations) {
    if (places.size() < most_places) append(places, places_of(value));
  }
  for (const Document& document : request.own_documents) add_places(document, places);
  return places;
}

bool keeps(const Places& later, const Places& earlier) {
  return std::all_of(earlier.begin(), earlier.end(), [&](Hash place) { return is_one_of(place, later); });
}

std::vector<Hash> rough_places_of(const std::vector<const Document*>& documents) {
  constexpr double steps_per_degree = 1e4;
  const auto step_of = [](double degrees) { return std::hash<double>{}(std::round(degrees * steps_per_degree)); };
  std::vector<Hash> rough;
  for (const Document* document : documents) {
    for (const HeldLocation& held : document->locations()) {
      if (rough.size() >= most_places) return rough;
      const Shape* shape = held.location->shape();
      if (const Position* first = shape != nullptr ? detail::positions_of(*shape).first : nullptr)
        rough.push_back(combined(step_of(first->latitude), step_of(first->longitude)));
      if (const CivicAddress* address = held.location->address())
        rough.push_back(hash_of(to_lower(concat(address->get(Civic::hno), ' ', address->get(Civic::rd)))));
    }
  }
  return rough;
}

}  // namespace pidflo::tools
