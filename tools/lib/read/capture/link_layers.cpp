// The part of the dissector below IP.
#include "capture/dissector.hpp"
#include "read_rules.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

namespace {

// https://www.tcpdump.org/linktypes.html
enum LinkType : std::uint32_t {
  link_null = 0,
  link_ethernet = 1,
  link_ppp = 9,
  link_raw_bsd = 12,
  link_raw_openbsd = 14,
  link_pppoe = 51,
  link_raw = 101,
  link_loop = 108,
  link_cooked = 113,
  link_ipv4 = 228,
  link_ipv6 = 229,
  link_netfilter_log = 239,
  link_exported_pdu = 252,
  link_cooked_v2 = 276,
};

enum EtherType : std::uint32_t {
  ether_ipv4 = 0x0800,
  ether_erspan_3 = 0x22EB,
  ether_bridged = 0x6558,
  ether_vlan = 0x8100,
  ether_ipv6 = 0x86DD,
  ether_mpls = 0x8847,
  ether_pppoe = 0x8864,
  ether_outer_vlan = 0x88A8,
  ether_erspan = 0x88BE,
  ether_old_outer_vlan = 0x9100,
};

enum PduTag : std::uint32_t {
  pdu_end = 0,
  pdu_dissector = 12,
  pdu_ipv4_source = 20,
  pdu_ipv4_destination,
  pdu_ipv6_source,
  pdu_ipv6_destination,
  pdu_port_type,
  pdu_source_port,
  pdu_destination_port,
};

}  // namespace

/// The IP packet in a PPP frame, whose address, control and half of whose protocol field may be compressed away.
static Bytes ppp_payload(Bytes frame) {
  if (frame.u16(0) == 0xFF03) frame = frame.from(2);
  if (frame.u8(0) == 0) frame = frame.from(1);
  return frame.u8(0) == 0x21 || frame.u8(0) == 0x57 ? frame.from(1) : Bytes{};
}

constexpr Rule rules::capture_unsupported =
    RuleWithId("capture-unsupported")
        .severity(Severity::warning)
        .citation(of_the_recording)
        .why("The traffic is in a link type, tunnel or compression that is not decoded.")
        .bad("SIP with SigComp")
        .good("the same, after Wireshark's Export PDUs");

void Dissector::link(std::uint32_t type, Bytes frame) {
  switch (type) {
    case link_ethernet:
      return ethernet(frame);
    case link_cooked:
      return ether_type(frame.u16(14), frame.from(16));
    case link_cooked_v2:
      return ether_type(frame.u16(0), frame.from(20));
    case link_null:
    case link_loop:
      return ip(frame.from(4));
    case link_raw:
    case link_raw_bsd:
    case link_raw_openbsd:
    case link_ipv4:
    case link_ipv6:
      return ip(frame);
    case link_ppp:
      return ip(ppp_payload(frame));
    case link_pppoe:
      return ether_type(ether_pppoe, frame);
    case link_netfilter_log:
      return netfilter_log(frame);
    case link_exported_pdu:
      return exported_pdu(frame);
    default:
      if (reported_link_types_.insert(type).second) {
        sink_.gap(rules::capture_unsupported, origin_, concat("packets of link type ", type, " are not decoded"),
                  "in Wireshark, use File > Export PDUs to File");
      }
      undecoded(frame);
  }
}

void Dissector::netfilter_log(Bytes frame) {
  constexpr std::uint32_t payload_attribute = 9;
  // Lengths and types are in the byte order of the machine that captured, and no type is above 255.
  const bool little_endian = frame.u8(7) == 0;
  const auto number = [&](Bytes at) { return little_endian ? at.u8(0) + at.u8(1) * 256 : at.u16(0); };
  for (Bytes attribute = frame.from(4); number(attribute) >= 4;
       attribute = attribute.from(std::size_t{number(attribute) + 3} / 4 * 4)) {
    if (number(attribute.from(2)) == payload_attribute) return ip(attribute.sized(number(attribute)).from(4));
  }
  undecoded(frame);
}

void Dissector::gre(Bytes packet) {
  const auto has = [&](std::uint32_t flag) -> std::size_t { return (packet.u8(0) & flag) != 0 ? 1 : 0; };
  const std::size_t sequenced = has(0x10);
  // ERSPAN type I has neither a sequence number nor a header of its own.
  const bool erspan_1 = packet.u16(2) == ether_erspan && sequenced == 0;
  ether_type(erspan_1 ? ether_bridged : packet.u16(2), packet.from(4 * (1 + has(0x80) + has(0x20) + sequenced)));
}

void Dissector::exported_pdu(Bytes pdu) {
  constexpr std::uint32_t udp_ports = 3;
  std::string_view dissector;
  bool datagram = false;
  for (bool more = true; more && pdu.size() > 0; pdu = pdu.from(4 + pdu.u16(2))) {
    const Bytes value = pdu.from(4).sized(pdu.u16(2));
    switch (pdu.u16(0)) {
      case pdu_end:
        more = false;
        break;
      case pdu_dissector:
        dissector = value.data.substr(0, value.data.find('\0'));
        break;
      case pdu_ipv4_source:
      case pdu_ipv6_source:
        origin_.from.set_address(value.data);
        break;
      case pdu_ipv4_destination:
      case pdu_ipv6_destination:
        origin_.to.set_address(value.data);
        break;
      case pdu_port_type:
        datagram = value.u32(0) == udp_ports;
        break;
      case pdu_source_port:
        origin_.from.port = static_cast<std::uint16_t>(value.u32(0));
        break;
      case pdu_destination_port:
        origin_.to.port = static_cast<std::uint16_t>(value.u32(0));
        break;
      default:
        break;
    }
  }
  if (dissector == "ip" || dissector == "ipv6") return ip(pdu);
  if (starts_with(dissector, "eth")) return ethernet(pdu);
  if (!datagram) return streams_.append(origin_, pdu, loss_);
  if (is_sip_datagram(pdu.data))
    sink_.message(pdu.data, origin_, sip::Transport::datagram, pdu.missing > 0 ? loss_ : Loss::none);
}

void Dissector::ethernet(Bytes frame) {
  ether_type(frame.u16(12), frame.from(14));
}

void Dissector::ether_type(std::uint32_t type, Bytes payload) {
  if (++layers_ > deepest_layering) return undecoded(payload);
  switch (type) {
    case ether_ipv4:
    case ether_ipv6:
      return ip(payload);
    case ether_vlan:
    case ether_outer_vlan:
    case ether_old_outer_vlan:
      return ether_type(payload.u16(2), payload.from(4));
    case ether_pppoe:
      return ip(ppp_payload(payload.from(6)));
    case ether_mpls:
      return ether_type((payload.u8(2) & 1U) != 0 ? ether_ipv4 : ether_mpls, payload.from(4));
    case ether_bridged:
      return ethernet(payload);
    case ether_erspan:
      return ethernet(payload.from(8));
    case ether_erspan_3:
      return ethernet(payload.from((payload.u8(11) & 1U) != 0 ? 20 : 12));
    default:
      return undecoded(payload);
  }
}

void Dissector::ip(Bytes packet) {
  const std::uint32_t version = packet.u8(0) / 16;
  if (++layers_ > deepest_layering || (version != 4 && version != 6)) return undecoded(packet);
  origin_.from = origin_.to = {};
  return version == 4 ? ipv4(packet) : ipv6(packet);
}

}  // namespace pidflo::tools
