// Builds packets and capture files. Each function wraps its payload in one more layer.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pidflo::testing {

using Packets = std::vector<std::string>;

constexpr unsigned tcp_protocol = 6;
constexpr unsigned udp_protocol = 17;
constexpr unsigned sctp_protocol = 132;
constexpr unsigned ipv4_type = 0x0800;
constexpr unsigned ipv6_type = 0x86DD;
constexpr unsigned tcp_syn = 0x02;
constexpr unsigned tcp_data = 0x18;
/// 2026-01-15T10:30:01Z, just after the fixtures' timestamp.
constexpr std::uint32_t capture_start = 1768473001;

std::string big_endian(std::uint64_t value, std::size_t size);
std::string little_endian(std::uint64_t value, std::size_t size);

/// The last byte of an address in 192.0.2.0/24, and a port.
struct Route {
  unsigned from = 10;
  unsigned to = 20;
  unsigned from_port = 5060;
  unsigned to_port = 5060;

  [[nodiscard]] Route reversed() const { return {to, from, to_port, from_port}; }
};

std::string udp(std::string_view payload, const Route& route = {});
std::string tcp(std::string_view payload, std::uint32_t sequence, unsigned flags = tcp_data, const Route& route = {},
                std::uint32_t acknowledged = 1);
std::string ipv4(std::string_view payload, unsigned protocol, const Route& route = {}, unsigned fragment = 0,
                 unsigned id = 1);
std::string ipv6(std::string_view payload, unsigned protocol);
Packets ipv4_fragments(std::string_view datagram, std::size_t size, unsigned id = 1);
Packets ipv6_fragments(std::string_view datagram, std::size_t size);
std::string ethernet(std::string_view payload, unsigned type = ipv4_type);
/// An IPv4 packet with one DATA chunk. Of the flags, 2 begins a message and 1 ends it.
std::string sctp(std::string_view data, unsigned number, unsigned flags);
/// Masked, as from a client.
std::string websocket_frame(unsigned first_byte, std::string payload);

/// HEP 3, as an agent reports a message that went over UDP between two hosts of 198.51.100.0/24.
std::string hep(std::string_view message, const Route& route = {}, std::uint64_t microseconds = 0,
                std::string_view password = {}, unsigned agent = 1);

std::string pcap_header(unsigned link_type);
std::string pcap_record(std::string_view packet, std::uint64_t microseconds, std::size_t snap_length = SIZE_MAX);
/// One packet a millisecond.
std::string pcap(const Packets& packets, unsigned link_type, std::size_t snap_length = SIZE_MAX);

}  // namespace pidflo::testing
