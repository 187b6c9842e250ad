// Inputs that are written out by hand, so that no test leans on the encoder.
#pragma once

#include <string>
#include <string_view>

namespace pidflo::testing {

constexpr std::string_view chicago_point =
    R"(<gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>41.880691 -87.674176</gml:pos></gml:Point>)";

/// A document with one tuple, whose location-info holds `info`. All the customary prefixes are declared.
std::string document_with(std::string_view info = chicago_point, std::string_view usage_rules = {});
/// 1.3 KB with a Point and an address: an ordinary call's document, and the benchmarks' input.
std::string typical_document();

/// A HELD response, with this inside. A document may keep its XML declaration.
std::string held_response_with(std::string_view content);
/// A findService with one location, whose prefixes are declared.
std::string lost_query_with(std::string_view info = chicago_point, std::string_view profile = "geodetic-2d");
/// A findServiceResponse with one mapping, and this after it.
std::string lost_response_with(std::string_view more = {});
/// A valid ProviderInfo block.
std::string provider_block();

/// `piece` that many times, with each @ replaced by a counter.
std::string repeated(std::string_view piece, std::size_t count);
std::string with_crlf(std::string_view text);
/// A request to 933 with this body; `headers` are whole lines.
std::string request_with(std::string_view headers, std::string_view body, std::string_view call_id = "c1");
/// A clean INVITE with SDP and this document.
std::string invite_with(std::string_view document, std::string_view call_id = "c1");
std::string invite_without_location(std::string_view call_id = "c1");
/// With the request's own Vias, From, To, Call-ID and CSeq; `headers` are whole lines, with CRLF.
std::string response_to(std::string_view request, std::string_view status, std::string_view headers = {});

}  // namespace pidflo::testing
