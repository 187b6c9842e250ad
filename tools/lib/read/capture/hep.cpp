#include "capture/hep.hpp"

#include "inflate.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

enum HepChunk : std::uint32_t {
  hep_ip_protocol = 2,
  hep_ipv4_source,
  hep_ipv4_destination,
  hep_ipv6_source,
  hep_ipv6_destination,
  hep_source_port,
  hep_destination_port,
  hep_seconds,
  hep_microseconds,
  hep_payload_type,
  hep_payload = 15,
  hep_compressed_payload,
};

}  // namespace

void read_hep(Bytes packet, Origin origin, Loss loss, const MessageSink& sink) {
  constexpr std::uint32_t udp = 17;
  Bytes payload;
  bool compressed = false;
  bool is_sip = false;
  Time::duration fraction{};
  sip::Transport transport = sip::Transport::unknown;
  for (std::size_t at = 6; at + 6 <= packet.size() && packet.u16(at + 4) >= 6; at += packet.u16(at + 4)) {
    const Bytes value = packet.from(at + 6).sized(packet.u16(at + 4) - 6);
    if (packet.u16(at) != 0) continue;  // a vendor's own
    switch (packet.u16(at + 2)) {
      case hep_ip_protocol:
        transport = value.u8(0) == udp ? sip::Transport::datagram : sip::Transport::unknown;
        break;
      case hep_ipv4_source:
      case hep_ipv6_source:
        origin.from.set_address(value.data);
        break;
      case hep_ipv4_destination:
      case hep_ipv6_destination:
        origin.to.set_address(value.data);
        break;
      case hep_source_port:
        origin.from.port = static_cast<std::uint16_t>(value.u16(0));
        break;
      case hep_destination_port:
        origin.to.port = static_cast<std::uint16_t>(value.u16(0));
        break;
      case hep_seconds:
        origin.agent_time = Time(std::chrono::seconds(value.u32(0)));
        break;
      case hep_microseconds:
        fraction = std::chrono::microseconds(value.u32(0) % 1000000);
        break;
      case hep_payload_type:
        is_sip = value.u8(0) == 1;
        break;
      case hep_payload:
        payload = value;
        break;
      case hep_compressed_payload:
        compressed = true;
        payload = value;
        break;
      default:
        break;
    }
  }
  if (origin.agent_time) *origin.agent_time += fraction;
  origin.is_fragmented = false;  // the agent's packet may have been, which says nothing of the message
  const std::optional<std::string> plain =
      compressed ? inflated(payload.data, sink.limits().max_message_bytes) : std::nullopt;
  if (plain) payload = {*plain};
  if (compressed && !plain && is_sip) sink.message({}, origin, transport, Loss::unsupported);
  if (is_sip || is_sip_datagram(payload.data))
    sink.payload(payload.data, origin, transport, payload.missing > 0 ? loss : Loss::none);
}

bool read_old_hep(Bytes packet, Origin origin, Loss loss, const MessageSink& sink) {
  constexpr std::uint32_t udp = 17;
  constexpr std::uint32_t ipv4_family = 2;
  constexpr std::size_t fixed_header = 8;
  const std::uint32_t version = packet.u8(0);
  const std::size_t address_size = packet.u8(2) == ipv4_family ? 4 : 16;
  const std::size_t header = fixed_header + 2 * address_size;
  if ((version != 1 && version != 2) || packet.u8(1) != header) return false;
  Bytes payload = packet.from(header);
  if (version == 2) {
    // Its agents write their own byte order, which is little-endian nearly everywhere, and most pad it to twelve bytes.
    const auto number_at = [&](std::size_t at) { return __builtin_bswap32(payload.u32(at)); };
    origin.agent_time = Time(std::chrono::seconds(number_at(0)) + std::chrono::microseconds(number_at(4) % 1000000));
    payload = payload.from(begins_like_sip(payload.slice(10, npos)) ? 10 : 12);
  }
  if (!is_sip_datagram(payload.data)) return false;
  origin.from.set_address(packet.slice(fixed_header, address_size));
  origin.to.set_address(packet.slice(fixed_header + address_size, address_size));
  origin.from.port = static_cast<std::uint16_t>(packet.u16(4));
  origin.to.port = static_cast<std::uint16_t>(packet.u16(6));
  origin.is_fragmented = false;
  sink.message(payload.data, origin, packet.u8(3) == udp ? sip::Transport::datagram : sip::Transport::unknown,
               payload.missing > 0 ? loss : Loss::none);
  return true;
}

}  // namespace pidflo::tools
