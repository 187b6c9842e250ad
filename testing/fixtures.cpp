#include "fixtures.hpp"

#include "text.hpp"

namespace pidflo::testing {

using detail::concat;

constexpr std::string_view sdp_offer =
    "v=0\no=- 1 1 IN IP4 192.0.2.10\ns=-\nc=IN IP4 192.0.2.10\nt=0 0\nm=audio 40000 RTP/AVP 0\n";

std::string document_with(std::string_view info, std::string_view usage_rules) {
  return concat(R"(<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
 xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
 xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:x="urn:example:x"
 entity="pres:caller@example.com">
<tuple id="t1"><status><gp:geopriv><gp:location-info>
)",
                info, "\n</gp:location-info><gp:usage-rules>", usage_rules,
                "</gp:usage-rules></gp:geopriv></status></tuple>\n</presence>\n");
}

std::string typical_document() {
  return R"(<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy"
    xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    xmlns:gml="http://www.opengis.net/gml"
    entity="pres:caller@example.com">
  <dm:device id="desk">
    <gp:geopriv>
      <gp:location-info>
        <gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>41.880691 -87.674176</gml:pos>
        </gml:Point>
        <ca:civicAddress xml:lang="en-US">
          <ca:country>US</ca:country>
          <ca:A1>IL</ca:A1>
          <ca:A3>Chicago</ca:A3>
          <ca:RD>Madison</ca:RD>
          <ca:STS>Street</ca:STS>
          <ca:HNO>1901</ca:HNO>
          <ca:PC>60612</ca:PC>
        </ca:civicAddress>
      </gp:location-info>
      <gp:usage-rules>
        <gbp:retransmission-allowed>false</gbp:retransmission-allowed>
      </gp:usage-rules>
      <gp:method>Wiremap</gp:method>
    </gp:geopriv>
    <dm:deviceID>urn:uuid:3f1d2c9e-8b7a-4c55-9e21-0a6b5d4c3e2f</dm:deviceID>
    <dm:timestamp>2026-01-15T10:30:00Z</dm:timestamp>
  </dm:device>
</presence>
)";
}

std::string held_response_with(std::string_view content) {
  if (detail::starts_with(content, "<?xml")) detail::take_until(content, '>');
  return concat(R"(<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">)", content, "</locationResponse>");
}

std::string lost_query_with(std::string_view info, std::string_view profile) {
  return concat(
      R"(<findService xmlns="urn:ietf:params:xml:ns:lost1" xmlns:gml="http://www.opengis.net/gml" )"
      R"(xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">)",
      "\n<location id=\"q1\" profile=\"", profile, "\">", info,
      "</location>\n<service>urn:service:sos</service></findService>");
}

std::string lost_response_with(std::string_view more) {
  return concat(R"(<findServiceResponse xmlns="urn:ietf:params:xml:ns:lost1">
<mapping expires="NO-CACHE" lastUpdated="2026-01-01T00:00:00Z" source="lost.example.com" sourceId="m1">
<displayName xml:lang="en">West Side 911</displayName><service>urn:service:sos</service>
<uri>sip:psap@example.com</uri><serviceNumber>933</serviceNumber></mapping>)",
                more, R"(
<path><via source="lost.example.com"/></path><locationUsed id="q1"/></findServiceResponse>)");
}

std::string provider_block() {
  return R"(<EmergencyCallData.ProviderInfo xmlns="urn:ietf:params:xml:ns:EmergencyCallData:ProviderInfo">
<DataProviderReference>r1@example.com</DataProviderReference><DataProviderString>Example Voice</DataProviderString>
<TypeOfProvider>Telecom Provider</TypeOfProvider><ContactURI>tel:+12025550100</ContactURI><Language>en</Language>
</EmergencyCallData.ProviderInfo>)";
}

std::string repeated(std::string_view piece, std::size_t count) {
  std::string out;
  for (std::size_t i = 0; i < count; ++i) out += detail::replace_all(piece, "@", std::to_string(i));
  return out;
}

std::string with_crlf(std::string_view text) {
  return detail::replace_all(text, "\n", "\r\n");
}

std::string request_with(std::string_view headers, std::string_view body, std::string_view call_id) {
  return with_crlf(
             concat(
                 "INVITE sip:933@example.com SIP/2.0\nVia: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bK", call_id,
                 "\nMax-Forwards: 70\nFrom: <sip:+12025550100@example.com>;tag=1\nTo: <sip:933@example.com>\nCall-ID: ",
                 call_id, "\nCSeq: 1 INVITE\nContact: <sip:+12025550100@192.0.2.10>\nUser-Agent: Desk/1\n", headers,
                 "Content-Length: ", body.size(), "\n\n"))
      .append(body);
}

std::string invite_with(std::string_view document, std::string_view call_id) {
  return request_with(
      "Geolocation: <cid:loc@example.com>\nGeolocation-Routing: yes\nContent-Type: multipart/mixed;boundary=b1\n",
      with_crlf(concat(
          "--b1\nContent-Type: application/sdp\n\n", sdp_offer,
          "\n--b1\nContent-Type: application/pidf+xml\nContent-ID: <loc@example.com>\n\n", document, "\n--b1--\n")),
      call_id);
}

std::string invite_without_location(std::string_view call_id) {
  return request_with("Content-Type: application/sdp\n", with_crlf(sdp_offer), call_id);
}

std::string response_to(std::string_view request, std::string_view status, std::string_view headers) {
  std::string response = concat("SIP/2.0 ", status, "\r\n");
  for (std::string_view line = detail::take_line(request); !line.empty(); line = detail::take_line(request)) {
    if (detail::is_one_of(line.substr(0, line.find(':')), {"Via", "From", "To", "Call-ID", "CSeq"}))
      response += concat(line, "\r\n");
  }
  return concat(response, headers, "Content-Length: 0\r\n\r\n");
}

}  // namespace pidflo::testing
