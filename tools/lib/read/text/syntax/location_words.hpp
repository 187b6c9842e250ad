// The words that every location has, found fast enough for each packet of a capture.
#pragma once

#include <string_view>

namespace pidflo::tools {

/// Where "geolocation" or "geopriv" is, in any case, from an offset on; npos if nowhere. Fast enough for all input.
std::size_t find_location_word(std::string_view bytes, std::size_t from = 0);
std::size_t count_location_words(std::string_view bytes);
/// Whether either word is there, or "SIP/". As fast.
bool has_trace_of_sip(std::string_view bytes);

}  // namespace pidflo::tools
