#include "sample_call.hpp"

#include "ascii.hpp"

namespace pidflo::mutator {

static std::string in_degrees(unsigned millionths) {
  std::string digits = std::to_string(millionths);
  return digits.insert(digits.size() - 6, ".");
}

std::string Place::latitude() const {
  return in_degrees(north);
}

std::string Place::longitude() const {
  return '-' + in_degrees(west);
}

std::string document_at(Place place) {
  std::string document = R"(<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:caller@example.com"
 xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10">
<dm:device id="phone"><gp:geopriv><gp:location-info>
<Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326"><pos>POSITION</pos></Point>
</gp:location-info><gp:usage-rules/><gp:method>Wiremap</gp:method></gp:geopriv>
<dm:deviceID>mac:00005e005301</dm:deviceID><dm:timestamp>2026-01-15T10:30:00Z</dm:timestamp></dm:device>
</presence>
)";
  replace_each(document, "POSITION", place.latitude() + ' ' + place.longitude());
  replace_each(document, "\n", crlf);
  return document;
}

Part leaf_of(const std::string& type, std::string content) {
  return {{{"Content-Type", type}}, std::move(content)};
}

Part document_part(const std::string& id, std::string document) {
  Part part = leaf_of(std::string(pidf_type), std::move(document));
  part.set_header("Content-ID", '<' + id + '>');
  return part;
}

Part multipart_of(const std::string& type, const std::string& boundary, std::vector<Part> parts) {
  TypedValue value = parse_typed_value(type).value_or(TypedValue{});
  value.set_parameter("boundary", boundary);
  Part part = leaf_of(value.text(), {});
  part.boundary = boundary;
  part.parts = std::move(parts);
  return part;
}

Message plain_call(std::string document, const std::string& call) {
  const std::string id = "location@example.com";
  const Part sdp = leaf_of(
      "application/sdp",
      "v=0\r\no=- 1 1 IN IP4 192.0.2.10\r\ns=-\r\nc=IN IP4 192.0.2.10\r\nt=0 0\r\n"
      "m=audio 40000 RTP/AVP 0\r\na=inactive\r\n");
  Message message{"INVITE sip:933@example.com SIP/2.0",
                  multipart_of("multipart/mixed", "part", {sdp, document_part(id, std::move(document))})};
  message.root.headers = {
      {"Via", "SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bK" + call},
      {"Max-Forwards", "70"},
      {"From", "<sip:+12025550100@example.com>;tag=" + call},
      {"To", "<sip:933@example.com>"},
      {"Call-ID", call + "@example.com"},
      {"CSeq", "1 INVITE"},
      {"Contact", "<sip:+12025550100@192.0.2.10:5060;transport=tcp>"},
      {"Geolocation", '<' + cid_for(id) + '>'},
      {"Geolocation-Routing", "yes"},
      message.root.headers.front(),
      {"Content-Length", {}}};
  message.root.epilogue = crlf;
  correct_lengths(message.root);
  return message;
}

Message with_body_of(Message envelope, const Message& source) {
  std::vector<Header> headers = std::move(envelope.root.headers);
  headers.erase(std::remove_if(headers.begin(), headers.end(), is_about_body), headers.end());
  std::copy_if(source.root.headers.begin(), source.root.headers.end(), std::back_inserter(headers), is_about_body);
  envelope.root = source.root;
  envelope.root.headers = std::move(headers);
  return envelope;
}

}  // namespace pidflo::mutator
