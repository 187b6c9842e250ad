// Hashes of locations, by which two messages are seen to carry the same one.
#pragma once

#include "hash.hpp"
#include "record.hpp"

namespace pidflo::tools {

/// One hash for each shape, address and reference.
using Places = std::vector<Hash>;

Places places_of(const Location& location);
Places places_of(const sip::ConveyedLocation& value);
/// Of all that Geolocation names, in its order, and of a position in other headers.
Places places_of(const Record& request);
/// Whether `later` has every one of `earlier`.
bool keeps(const Places& later, const Places& earlier);

/// One for each shape and address. It stays the same when a LoST client rounds a position or leaves out the floor, and
/// neighbours may share it.
std::vector<Hash> rough_places_of(const std::vector<const Document*>& documents);

}  // namespace pidflo::tools
