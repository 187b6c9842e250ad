// RFC 7946, where longitude comes first.
#pragma once

#include "json.hpp"
#include "pidflo/document.hpp"

namespace pidflo::tools {

/// One location for each Point or Polygon. Throws JsonError.
std::vector<Location> read_geojson(const JsonNode& root, const std::function<void(std::string_view)>& notice);

}  // namespace pidflo::tools
