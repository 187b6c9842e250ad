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
  hep_agent_id,
  hep_password = 14,
  hep_payload,
  hep_compressed_payload,
};

constexpr std::uint32_t udp_in_hep = 17;

void read_chunk(std::uint32_t type, Bytes value, HepPacket& packet, Time::duration& fraction) {
  switch (type) {
    case hep_ip_protocol:
      packet.transport = value.u8(0) == udp_in_hep ? sip::Transport::datagram : sip::Transport::unknown;
      break;
    case hep_ipv4_source:
    case hep_ipv6_source:
      packet.origin.from.set_address(value.data);
      break;
    case hep_ipv4_destination:
    case hep_ipv6_destination:
      packet.origin.to.set_address(value.data);
      break;
    case hep_source_port:
      packet.origin.from.port = static_cast<std::uint16_t>(value.u16(0));
      break;
    case hep_destination_port:
      packet.origin.to.port = static_cast<std::uint16_t>(value.u16(0));
      break;
    case hep_seconds:
      packet.origin.agent_time = Time(std::chrono::seconds(value.u32(0)));
      break;
    case hep_microseconds:
      fraction = std::chrono::microseconds(value.u32(0) % 1000000);
      break;
    case hep_payload_type:
      packet.is_sip = value.u8(0) == 1;
      break;
    case hep_agent_id:
      packet.agent_id = value.size() == 2 ? value.u16(0) : value.u32(0);
      break;
    case hep_password:
      packet.password = value.data;
      break;
    case hep_payload:
      packet.payload = value;
      break;
    case hep_compressed_payload:
      packet.is_compressed = true;
      packet.payload = value;
      break;
    default:
      break;
  }
}

}  // namespace

HepPacket decode_hep(Bytes bytes, const Origin& origin) {
  constexpr std::size_t header_size = 6;  // of the packet, and of each chunk
  HepPacket packet{origin};
  Time::duration fraction{};
  std::size_t at = header_size;
  for (; at + header_size <= bytes.size() && bytes.u16(at + 4) >= header_size; at += bytes.u16(at + 4)) {
    const bool is_vendors_own = bytes.u16(at) != 0;
    if (!is_vendors_own)
      read_chunk(
          bytes.u16(at + 2), bytes.from(at + header_size).sized(bytes.u16(at + 4) - header_size), packet, fraction);
  }
  packet.is_well_formed = at == bytes.size() && at == bytes.u16(hep_magic.size());
  if (packet.origin.agent_time) *packet.origin.agent_time += fraction;
  packet.origin.is_fragmented = false;  // the agent's packet may have been, which says nothing of the message
  return packet;
}

static std::size_t old_address_size(Bytes packet) {
  constexpr std::uint32_t ipv4_family = 2;
  return packet.u8(2) == ipv4_family ? 4 : 16;
}

constexpr std::size_t old_fixed_header = 8;

std::optional<std::size_t> old_hep_header_size(Bytes packet) {
  const std::uint32_t version = packet.u8(0);
  const std::size_t header = old_fixed_header + 2 * old_address_size(packet);
  if ((version != 1 && version != 2) || packet.u8(1) != header) return std::nullopt;
  // Version 2 adds the time and the agent's id, which most agents pad to twelve bytes.
  return version == 1 ? header : header + (begins_like_sip(packet.slice(header + 10, npos)) ? 10 : 12);
}

std::optional<HepPacket> decode_old_hep(Bytes bytes, const Origin& origin) {
  const std::optional<std::size_t> header = old_hep_header_size(bytes);
  if (!header || !is_sip_datagram(bytes.slice(*header, npos))) return std::nullopt;
  HepPacket packet{
      origin, bytes.u8(3) == udp_in_hep ? sip::Transport::datagram : sip::Transport::unknown, bytes.from(*header)};
  packet.is_sip = true;
  const std::size_t address_size = old_address_size(bytes);
  if (bytes.u8(0) == 2) {
    // Its agents write their own byte order, which is little-endian nearly everywhere.
    const Bytes rest = bytes.from(old_fixed_header + 2 * address_size);
    const auto number_at = [&](std::size_t at) { return __builtin_bswap32(rest.u32(at)); };
    packet.origin.agent_time =
        Time(std::chrono::seconds(number_at(0)) + std::chrono::microseconds(number_at(4) % 1000000));
    packet.agent_id = rest.u8(8) + 256 * rest.u8(9);
  }
  packet.origin.from.set_address(bytes.slice(old_fixed_header, address_size));
  packet.origin.to.set_address(bytes.slice(old_fixed_header + address_size, address_size));
  packet.origin.from.port = static_cast<std::uint16_t>(bytes.u16(4));
  packet.origin.to.port = static_cast<std::uint16_t>(bytes.u16(6));
  packet.origin.is_fragmented = false;
  return packet;
}

void hand_on_hep(const HepPacket& packet, Loss loss, const MessageSink& sink) {
  const std::optional<std::string> plain =
      packet.is_compressed ? inflated(packet.payload.data, sink.limits().max_message_bytes) : std::nullopt;
  const Bytes payload = plain ? Bytes{*plain} : packet.payload;
  if (packet.is_compressed && !plain && packet.is_sip)
    sink.message({}, packet.origin, packet.transport, Loss::unsupported);
  if (packet.is_sip || is_sip_datagram(payload.data))
    sink.payload(payload.data, packet.origin, packet.transport, payload.missing > 0 ? loss : Loss::none);
}

}  // namespace pidflo::tools
