#pragma once

#include "pidflo/sip.hpp"
#include "report.hpp"

namespace pidflo::detail {

/// Whether it may stand in a header's URI as it is.
constexpr bool is_uri_character(char c) {
  return c > ' ' && c <= '~' && c != '<' && c != '>' && c != '"';
}

/// Reads Geolocation, Geolocation-Routing and Geolocation-Error from `conveyance.message`. Resolves nothing.
void read_geolocation_headers(sip::Conveyance& conveyance, const Limits& limits, Report& report);

}  // namespace pidflo::detail
