#include "packets.hpp"

#include <algorithm>

#include "text.hpp"

namespace pidflo::testing {

using detail::concat;

std::string little_endian(std::uint64_t value, std::size_t size) {
  std::string bytes;
  for (; bytes.size() < size; value /= 256) bytes += static_cast<char>(value % 256);
  return bytes;
}

std::string big_endian(std::uint64_t value, std::size_t size) {
  const std::string bytes = little_endian(value, size);
  return {bytes.rbegin(), bytes.rend()};
}

std::string udp(std::string_view payload, const Route& route) {
  return concat(big_endian(route.from_port, 2), big_endian(route.to_port, 2), big_endian(payload.size() + 8, 2),
                big_endian(0, 2), payload);
}

std::string tcp(std::string_view payload, std::uint32_t sequence, unsigned flags, const Route& route,
                std::uint32_t acknowledged) {
  return concat(big_endian(route.from_port, 2), big_endian(route.to_port, 2), big_endian(sequence, 4),
                big_endian(acknowledged, 4), big_endian(0x5000 + flags, 2), big_endian(0xFFFF00000000, 6), payload);
}

std::string ipv4(std::string_view payload, unsigned protocol, const Route& route, unsigned fragment, unsigned id) {
  constexpr std::uint32_t network = 0xC0000200;
  return concat(big_endian(0x4500, 2), big_endian(payload.size() + 20, 2), big_endian(id, 2), big_endian(fragment, 2),
                big_endian(0x4000 + protocol, 2), big_endian(0, 2), big_endian(network + route.from, 4),
                big_endian(network + route.to, 4), payload);
}

std::string ipv6(std::string_view payload, unsigned protocol) {
  const std::string network = big_endian(0x20010DB800000000, 8);
  return concat(big_endian(0x60000000, 4), big_endian(payload.size(), 2), big_endian(protocol * 256 + 64, 2), network,
                big_endian(1, 8), network, big_endian(2, 8), payload);
}

Packets ipv4_fragments(std::string_view datagram, std::size_t size, unsigned id) {
  Packets fragments;
  for (std::size_t at = 0; at < datagram.size(); at += size) {
    const unsigned more = at + size < datagram.size() ? 0x2000 : 0;
    fragments.push_back(ipv4(datagram.substr(at, size), udp_protocol, {}, more + static_cast<unsigned>(at / 8), id));
  }
  return fragments;
}

Packets ipv6_fragments(std::string_view datagram, std::size_t size) {
  constexpr unsigned fragment_header = 44;
  Packets fragments;
  for (std::size_t at = 0; at < datagram.size(); at += size) {
    const std::size_t more = at + size < datagram.size() ? 1 : 0;
    fragments.push_back(ipv6(
        concat(little_endian(udp_protocol, 2), big_endian(at + more, 2), big_endian(7, 4), datagram.substr(at, size)),
        fragment_header));
  }
  return fragments;
}

std::string ethernet(std::string_view payload, unsigned type) {
  return concat(big_endian(0x00005E005302, 6), big_endian(0x00005E005301, 6), big_endian(type, 2), payload);
}

std::string sctp(std::string_view data, unsigned number, unsigned flags) {
  const std::string chunk =
      concat(big_endian(flags, 2), big_endian(16 + data.size(), 2), big_endian(number, 4), big_endian(0, 8), data);
  return ipv4(concat(big_endian(5060, 2), big_endian(5060, 2), big_endian(1, 4), big_endian(0, 4), chunk,
                     std::string((4 - chunk.size() % 4) % 4, '\0')),
              sctp_protocol);
}

std::string websocket_frame(unsigned first_byte, std::string payload) {
  const std::string mask = "\x11\x22\x33\x44";
  for (std::size_t i = 0; i < payload.size(); ++i) payload[i] = static_cast<char>(payload[i] ^ mask[i % 4]);
  const std::string length =
      payload.size() < 126 ? big_endian(0x80 + payload.size(), 1) : "\xFE" + big_endian(payload.size(), 2);
  return concat(big_endian(first_byte, 1), length, mask, payload);
}

std::string hep(std::string_view message, const Route& route, std::uint64_t microseconds, std::string_view password,
                unsigned agent) {
  const auto chunk = [](unsigned type, std::string_view value) {
    return concat(big_endian(type, 4), big_endian(value.size() + 6, 2), value);
  };
  const std::string chunks = concat(
      chunk(1, "\x02"), chunk(2, "\x11"), chunk(3, big_endian(0xC6336400 + route.from, 4)),
      chunk(4, big_endian(0xC6336400 + route.to, 4)), chunk(7, big_endian(route.from_port, 2)),
      chunk(8, big_endian(route.to_port, 2)), chunk(9, big_endian(capture_start + microseconds / 1000000, 4)),
      chunk(10, big_endian(microseconds % 1000000, 4)), chunk(11, "\x01"), chunk(12, big_endian(agent, 4)),
      password.empty() ? "" : chunk(14, password), chunk(15, message));
  return concat("HEP3", big_endian(chunks.size() + 6, 2), chunks);
}

std::string pcap_header(unsigned link_type) {
  return concat(little_endian(0xA1B2C3D4, 4), little_endian(0x00040002, 4), little_endian(0, 8),
                little_endian(262144, 4), little_endian(link_type, 4));
}

std::string pcap_record(std::string_view packet, std::uint64_t microseconds, std::size_t snap_length) {
  const std::string_view kept = packet.substr(0, snap_length);
  return concat(little_endian(capture_start + microseconds / 1000000, 4), little_endian(microseconds % 1000000, 4),
                little_endian(kept.size(), 4), little_endian(packet.size(), 4), kept);
}

std::string pcap(const Packets& packets, unsigned link_type, std::size_t snap_length) {
  std::string file = pcap_header(link_type);
  for (std::size_t i = 0; i < packets.size(); ++i) file += pcap_record(packets[i], i * 1000, snap_length);
  return file;
}

}  // namespace pidflo::testing
