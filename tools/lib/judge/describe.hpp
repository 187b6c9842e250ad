// Places and packets in words, the same in every report and message.
#pragma once

#include "record.hpp"

namespace pidflo::tools {

/// "Circle 41.8781 -87.6298 radius 25 m (near Chicago, IL)".
std::string describe_shape(const Shape& shape);
/// "Circle 41.8781 -87.6298 radius 25 m (near Chicago, IL), 233 Wacker Drive, Chicago, IL".
std::string describe_place(const Location& location);
/// Where the record's call would be located, in words.
std::string describe_whereabouts(const Record& record);
/// "Chicago 911 (sip:psap@example.com); invalid: HNO".
std::string describe_routing(const Routing& routing);
/// Whether it is a 424, or any other response with Geolocation-Error.
bool refuses_location(const Record& record);
/// "2026-01-15T10:30:00Z", without the parts that a log does not give.
std::string describe_time(Time time, TimeGiven given);
/// "frame 12, 2026-01-15T10:30:00Z, 192.0.2.1:5060 -> 192.0.2.2:5060, Call-ID a84b"; empty outside a capture or log.
std::string describe_packet(const Record& record);

}  // namespace pidflo::tools
