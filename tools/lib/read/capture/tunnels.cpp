// The part of the dissector for what mobile cores, clouds and routers wrap packets in.
#include "capture/dissector.hpp"
#include "capture/ip_protocols.hpp"

namespace pidflo::tools {

bool Dissector::udp_tunnel(Bytes payload) {
  constexpr std::size_t vxlan_header = 8;
  constexpr std::uint32_t gpe_ethernet = 3;
  constexpr std::size_t geneve_header = 8;
  // The other end's port may be any, also one of these.
  const std::uint16_t port = is_tunnel_port(origin_.to.port) ? origin_.to.port : origin_.from.port;
  if (!is_tunnel_port(port) || ++layers_ > deepest_layering) return false;
  if (port == port_gtp) gtp(payload);
  if (port == port_esp) esp(payload);
  if (port == port_tzsp) tzsp(payload);
  if (port == port_geneve)
    ether_type(payload.u16(2), payload.from(geneve_header + std::size_t{payload.u8(0) % 64} * 4));
  if (port == port_vxlan || port == port_linux_vxlan) ethernet(payload.from(vxlan_header));
  if (port == port_vxlan_gpe)
    payload.u8(3) == gpe_ethernet ? ethernet(payload.from(vxlan_header)) : ip(payload.from(vxlan_header));
  return true;
}

// 3GPP TS 29.281 section 5.
void Dissector::gtp(Bytes packet) {
  constexpr std::uint32_t user_data = 255;
  constexpr std::uint32_t has_extensions = 0x04;
  constexpr std::uint32_t has_optional_fields = 0x07;
  if (packet.u8(1) != user_data) return undecoded(packet);
  std::size_t size = (packet.u8(0) & has_optional_fields) != 0 ? 12 : 8;
  // Each extension gives its length in its first byte, and the type of the next in its last.
  while ((packet.u8(0) & has_extensions) != 0 && packet.u8(size - 1) != 0 && packet.u8(size) != 0)
    size += std::size_t{packet.u8(size)} * 4;
  ip(packet.from(size));
}

void Dissector::tzsp(Bytes packet) {
  constexpr std::uint32_t of_ethernet = 1;
  constexpr std::uint32_t padding_tag = 0;
  constexpr std::uint32_t end_tag = 1;
  if (packet.u16(2) != of_ethernet) return undecoded(packet);
  std::size_t at = 4;
  while (at < packet.size() && packet.u8(at) != end_tag) at += packet.u8(at) == padding_tag ? 1 : 2 + packet.u8(at + 1);
  ethernet(packet.from(at + 1));
}

/// Whether the bytes start with a plausible header of that protocol.
static bool starts_as(std::uint32_t protocol, Bytes bytes) {
  constexpr std::uint32_t syn_ack_or_reset = 0x16;
  switch (protocol) {
    case ip_udp:
      return bytes.u16(4) == bytes.size();
    case ip_tcp:
      // Its length, its reserved bits, its flags and its urgent pointer.
      return bytes.u8(12) / 16 >= 5 && std::size_t{bytes.u8(12) / 16} * 4 <= bytes.size() &&
             (bytes.u8(12) & 0x0EU) == 0 && (bytes.u8(13) & syn_ack_or_reset) != 0 && bytes.u16(18) == 0;
    case ip_sctp:
      return bytes.u16(14) >= 4 && bytes.u16(14) + 12 <= bytes.size();
    default:
      return find_ip_header(bytes) == 0U;
  }
}

// Nothing says that a packet is not encrypted, so this goes by its trailer, as RFC 5879 does.
void Dissector::esp(Bytes packet) {
  constexpr std::size_t header = 8;
  constexpr std::size_t gmac_vector = 8;
  for (const std::size_t check_value : {12U, 16U, 24U, 32U, 0U}) {
    if (packet.missing > 0 || packet.size() < header + check_value + 2) continue;
    const std::size_t trailer = packet.size() - check_value - 2;
    const std::size_t padding = packet.u8(trailer);
    const std::uint32_t protocol = packet.u8(trailer + 1);
    bool is_plain =
        padding <= trailer - header && is_one_of(protocol, std::array{ip_udp, ip_tcp, ip_in_ip, ip_ipv6, ip_sctp});
    for (std::size_t i = 0; is_plain && i < padding; ++i) is_plain = packet.u8(trailer - padding + i) == i + 1;
    if (!is_plain || ++layers_ > deepest_layering) continue;
    const Bytes inner = packet.sized(trailer - padding).from(header);
    const bool has_vector = !starts_as(protocol, inner) && starts_as(protocol, inner.from(gmac_vector));
    return ip_payload(protocol, inner.from(has_vector ? gmac_vector : 0));
  }
  undecoded(packet);
}

}  // namespace pidflo::tools
