// The part of the dissector from IP up.
#include "capture/dissector.hpp"

#include "capture/hep.hpp"
#include "capture/ip_protocols.hpp"
#include "read_rules.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

static bool has_port(const Origin& origin, std::uint16_t port) {
  return origin.from.port == port || origin.to.port == port;
}

/// Tunnels start with the same bits, so a packet that shows any sign of SIP is none.
static bool is_rtp(Bytes payload) {
  return (payload.u8(0) & 0xC0U) == 0x80 && !has_trace_of_sip(payload.data);
}

/// Nearly all of a capture: media in unfragmented IPv4 on Ethernet. It is worth a short cut.
static bool is_plain_rtp(const Packet& packet) {
  const Bytes& frame = packet.bytes;
  return packet.link_type == 1 && frame.size() > 42 && frame.u16(12) == 0x0800 && frame.u8(14) == 0x45 &&
         (frame.u16(20) & 0x3FFFU) == 0 && frame.u8(23) == ip_udp && !is_tunnel_port(frame.u16(34)) &&
         !is_tunnel_port(frame.u16(36)) && is_rtp(frame.from(42));
}

static bool is_tls_record(Bytes payload) {
  return payload.u8(0) >= 20 && payload.u8(0) <= 23 && payload.u8(1) == 3 && payload.u8(2) <= 4;
}

Dissector::Dissector(const MessageSink& sink)
    : sink_(sink),
      fragments_(sink, [this](const Datagram& datagram) { abandoned_.push_back(datagram); }),
      streams_(sink),
      associations_(sink) {}

void Dissector::add(const Packet& packet, Loss loss) {
  if (is_plain_rtp(packet) && packet.time - last_expiry_ < std::chrono::seconds(1)) return;
  last_expiry_ = packet.time;
  fragments_.expire(packet.time);
  read_abandoned();
  streams_.expire(packet.time);
  associations_.expire(packet.time);
  origin_ = {packet.frame, packet.time, {}, {}, packet.is_timed};
  loss_ = loss;
  layers_ = 0;
  link(packet.link_type, packet.bytes);
}

void Dissector::finish(bool file_cut_off) {
  // A tunnel's fragments can hold fragments in turn.
  do {
    fragments_.finish(file_cut_off ? Loss::cut_off : Loss::fragment);
  } while (read_abandoned());
  streams_.finish(file_cut_off ? Loss::cut_off : Loss::segment);
  associations_.finish();
}

bool Dissector::read_abandoned() {
  if (abandoned_.empty()) return false;
  for (const Datagram& datagram : std::exchange(abandoned_, {})) {
    layers_ = 0;
    reassembled(datagram);
  }
  return true;
}

void Dissector::ipv4(Bytes packet) {
  const std::size_t header = std::size_t{packet.u8(0) % 16} * 4;
  if (header < 20 || packet.size() < header) return;
  origin_.from.set_address(packet.slice(12, 4));
  origin_.to.set_address(packet.slice(16, 4));
  // With segmentation offload, the card fills in the length later.
  const Bytes payload = (packet.u16(2) == 0 ? packet : packet.sized(packet.u16(2))).from(header);
  const std::uint32_t position = packet.u16(6) & 0x3FFFU;
  if (position == 0) return ip_payload(packet.u8(9), payload);
  fragment({packet.u16(4), packet.u8(9), std::size_t{position & 0x1FFFU} * 8, (position & 0x2000U) != 0, payload});
}

void Dissector::ipv6(Bytes packet) {
  if (packet.size() < 40) return;
  origin_.from.set_address(packet.slice(8, 16));
  origin_.to.set_address(packet.slice(24, 16));
  ip_payload(packet.u8(6), packet.u16(4) == 0 ? packet.from(40) : packet.from(40).sized(packet.u16(4)));
}

void Dissector::fragment(const Fragment& piece) {
  if (const auto whole = fragments_.add(origin_, piece, loss_)) reassembled(*whole);
}

void Dissector::reassembled(const Datagram& datagram) {
  origin_ = datagram.origin;
  origin_.is_fragmented = true;
  loss_ = datagram.loss == Loss::none ? Loss::fragment : datagram.loss;
  ip_payload(datagram.protocol, {datagram.payload, datagram.missing});
}

void Dissector::ip_payload(std::uint32_t protocol, Bytes payload) {
  while (payload.size() > 0 &&
         is_one_of(protocol, std::array{ip_hop_by_hop, ip_routing, ip_options, ip_authentication})) {
    const std::size_t length = protocol == ip_authentication ? (payload.u8(1) + 2) * 4 : (payload.u8(1) + 1) * 8;
    protocol = payload.u8(0);
    payload = payload.from(length);
  }
  switch (protocol) {
    case ip_udp:
      return udp(payload);
    case ip_tcp:
      return tcp(payload);
    case ip_gre:
      return gre(payload);
    case ip_esp:
      return esp(payload);
    case ip_sctp:
      return associations_.add(origin_, payload, loss_);
    case ip_in_ip:
    case ip_ipv6:
      return ip(payload);
    case ip_fragment:
      if (payload.size() < 8 || ++layers_ > deepest_layering) return;
      return fragment(
          {payload.u32(4), payload.u8(0), payload.u16(2) & 0xFFF8U, (payload.u16(2) & 1U) != 0, payload.from(8)});
    case ip_icmp:
    case ip_icmp6:
      return;  // what they quote was seen when it was sent
    default:
      return undecoded(payload);
  }
}

// Once is enough to say that a capture is too short to tell.
bool Dissector::hides_an_invite(Bytes payload) {
  const bool unreadable = payload.missing > 64 && starts_with("INVITE", payload.data) && has_port(origin_, 5060);
  return unreadable && !std::exchange(unreadable_reported_, true);
}

void Dissector::udp(Bytes datagram) {
  const Bytes payload = (datagram.u16(4) >= 8 ? datagram.sized(datagram.u16(4)) : datagram).from(8);

  origin_.from.port = static_cast<std::uint16_t>(datagram.u16(0));
  origin_.to.port = static_cast<std::uint16_t>(datagram.u16(2));
  if (starts_with(payload.data, hep_magic)) return hand_on_hep(decode_hep(payload, origin_), loss_, sink_);
  if (const std::optional<HepPacket> old = decode_old_hep(payload, origin_)) return hand_on_hep(*old, loss_, sink_);
  if (is_sip_datagram(payload.data) || hides_an_invite(payload)) {
    return sink_.message(payload.data, origin_, sip::Transport::datagram, payload.missing > 0 ? loss_ : Loss::none);
  }
  if (!udp_tunnel(payload) && !is_rtp(payload)) undecoded(payload);
}

constexpr Rule rules::capture_encrypted =
    RuleWithId("capture-encrypted")
        .severity(Severity::warning)
        .citation(of_the_recording)
        .why(
            "SIP over TLS cannot be read. Decrypt it in Wireshark and export the PDUs, or use HEP or the server's log.")
        .bad("TLS on port 5061")
        .good("File > Export PDUs to File > OSI layer 7");

void Dissector::tcp(Bytes segment) {
  constexpr std::uint32_t fin = 0x01;
  constexpr std::uint32_t syn = 0x02;
  constexpr std::uint32_t reset = 0x04;
  constexpr std::uint32_t ack = 0x10;
  const std::size_t header = std::size_t{segment.u8(12) / 16} * 4;
  const std::uint32_t flags = segment.u8(13);
  if (header < 20 || header > segment.size() + segment.missing) return undecoded(segment);
  origin_.from.port = static_cast<std::uint16_t>(segment.u16(0));
  origin_.to.port = static_cast<std::uint16_t>(segment.u16(2));
  origin_.acknowledged = segment.u32(8);
  const Bytes payload = segment.from(header);
  if ((flags & reset) != 0) return streams_.reset(origin_, segment.u32(4));
  if (has_port(origin_, 5061) && is_tls_record(payload) && !std::exchange(tls_reported_, true)) {
    sink_.gap(rules::capture_encrypted, origin_, "the capture has SIP over TLS, which could not be checked",
              "decrypt it in Wireshark, then use File > Export PDUs to File > OSI layer 7");
  }
  if (!begins_like_sip(payload.data) && hides_an_invite(payload))
    sink_.message(payload.data, origin_, sip::Transport::stream, loss_);
  streams_.add({origin_, segment.u32(4), (flags & ack) != 0 ? std::optional(segment.u32(8)) : std::nullopt,
                (flags & syn) != 0, (flags & fin) != 0, payload, loss_});
}

void Dissector::undecoded(Bytes bytes) {
  if (const auto inner = ++layers_ < deepest_layering ? find_ip_header(bytes) : std::nullopt)
    return ip(bytes.from(*inner));
  const std::size_t version = bytes.data.find(" SIP/2.0\r\n");
  const std::size_t start = version == npos ? npos : find_start_line(bytes.slice(0, version + 8));
  if (start != npos)
    return sink_.message(bytes.data.substr(start), origin_, sip::Transport::unknown, Loss::unsupported);
  if (sink_.prefilter().has_candidate(bytes.data)) sink_.headless_location(origin_, Loss::unsupported);
}

}  // namespace pidflo::tools
