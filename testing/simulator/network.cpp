#include "simulator/network.hpp"

#include "fixtures.hpp"
#include "packets.hpp"
#include "text.hpp"

namespace pidflo::testing {
namespace {

using detail::concat;

constexpr std::string_view audio_offer =
    "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\nm=audio 40000 RTP/AVP 0\r\n";

std::string headers_of(const Invite& invite, std::size_t via_count, std::string_view method, std::string_view to_tag) {
  std::string headers;
  for (std::size_t i = 0; i < via_count; ++i) headers += concat("Via: SIP/2.0/UDP ", invite.vias.at(i), "\r\n");
  return concat(headers, "From: <sip:", invite.caller, "@example.com>;tag=", detail::stable_hex(invite.call_id, 8),
                "\r\nTo: <sip:", invite.dialled, "@example.com>", to_tag, "\r\nCall-ID: ", invite.call_id,
                "\r\nCSeq: ", invite.sequence, ' ', method, "\r\n");
}

/// Its headers about the body and the location, an empty line, and the body.
std::string content_of(const CarriedLocation& location) {
  const std::string uri = location.position.empty() ? location.reference : "cid:loc@example.com";
  const std::string headers = uri.empty() ? "" : concat("Geolocation: <", uri, ">\r\nGeolocation-Routing: yes\r\n");
  const bool is_multipart = !location.position.empty();
  const std::string body =
      is_multipart
          ? concat("--b1\r\nContent-Type: application/sdp\r\n\r\n", audio_offer,
                   "\r\n--b1\r\nContent-Type: application/pidf+xml\r\nContent-ID: <loc@example.com>\r\n\r\n",
                   document_with(point_at(location.position)), "\r\n--b1--\r\n")
          : std::string(audio_offer);
  return concat(headers, "Content-Type: ", is_multipart ? "multipart/mixed;boundary=b1" : "application/sdp",
                "\r\nContent-Length: ", body.size(), "\r\n\r\n", body);
}

}  // namespace

std::string point_at(const std::string& position) {
  return concat(R"(<gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>)", position, "</gml:pos></gml:Point>");
}

void Network::add_via(Invite& invite) {
  invite.vias.insert(invite.vias.begin(), concat("192.0.2.", invite.from, ":5060;branch=z9hG4bK", ++serial_));
}

void Network::send_datagram(Host from, Host to, const std::string& message, Microseconds time) {
  constexpr std::size_t fragment_size = 1480;
  constexpr unsigned more_fragments = 0x2000;
  const Route route{from, to};
  const std::string datagram = udp(message, route);
  const auto id = static_cast<unsigned>(++serial_ % 65536);
  for (std::size_t at = 0; at < datagram.size(); at += fragment_size) {
    const unsigned fragment =
        (at + fragment_size < datagram.size() ? more_fragments : 0) + static_cast<unsigned>(at / 8);
    packets_.emplace(
        time, TimedPacket{time, ipv4(datagram.substr(at, fragment_size), udp_protocol, route, fragment, id)});
  }
}

void Network::send(const Invite& invite, Microseconds time) {
  send_datagram(
      invite.from, invite.to,
      concat("INVITE sip:", invite.dialled, "@example.com SIP/2.0\r\n",
             headers_of(invite, invite.vias.size(), "INVITE", ""), "Max-Forwards: 70\r\nContact: <sip:192.0.2.",
             invite.from, ">\r\n", content_of(invite.location)),
      time);
}

void Network::respond(const Invite& invite, int status, Microseconds time) {
  send_datagram(
      invite.to, invite.from,
      concat("SIP/2.0 ", status, " Simulated\r\n",
             headers_of(invite, invite.vias.size(), "INVITE", status > 100 ? ";tag=far" : ""),
             status == 424 ? "Geolocation-Error: 100\r\n" : "", "Content-Length: 0\r\n\r\n"),
      time);
}

void Network::cancel(const Invite& invite, Microseconds time) {
  send_datagram(invite.from, invite.to,
                concat("CANCEL sip:", invite.dialled, "@example.com SIP/2.0\r\n", headers_of(invite, 1, "CANCEL", ""),
                       "Max-Forwards: 70\r\nContent-Length: 0\r\n\r\n"),
                time);
}

void Network::post(Host client, Host server, const std::string& path, const std::string& request, int status,
                   const std::string& response, Microseconds time) {
  constexpr unsigned syn_ack = 0x12;
  const std::uint64_t connection = ++serial_;
  const Route route{client, server, static_cast<unsigned>(1024 + connection % 60000), 80};
  const auto with_body = [&](const std::string& body) {
    const std::string_view type = detail::contains(request, "lost1") ? "lost" : "held";
    return concat(body.empty() ? "" : concat("Content-Type: application/", type, "+xml\r\n"),
                  "Content-Length: ", body.size(), "\r\n\r\n", body);
  };
  const auto add =
      [&](const std::string& data, std::uint32_t sequence, unsigned flags, const Route& way, Microseconds at) {
        packets_.emplace(at, TimedPacket{at, ipv4(tcp(data, sequence, flags, way), tcp_protocol, way), connection});
      };
  add({}, 0, tcp_syn, route, time);
  add({}, 0, syn_ack, route.reversed(), time);
  add(concat("POST ", path, " HTTP/1.1\r\nHost: lis.example.com\r\n", with_body(request)), 1, tcp_data, route, time);
  add(concat("HTTP/1.1 ", status, " Simulated\r\n", with_body(response)), 1, tcp_data, route.reversed(),
      time + 10 * millisecond);
}

std::vector<TimedPacket> Network::take_before(Microseconds time) {
  std::vector<TimedPacket> taken;
  while (!packets_.empty() && packets_.begin()->first < time)
    taken.push_back(std::move(packets_.extract(packets_.begin()).mapped()));
  return taken;
}

}  // namespace pidflo::testing
