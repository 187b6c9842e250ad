#include "capture/pcap_file.hpp"

#include <arpa/inet.h>

#include <boost/crc.hpp>

#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

constexpr std::uint32_t tcp_number = 6;
constexpr std::uint32_t udp_number = 17;
constexpr std::uint32_t sctp_number = 132;
constexpr std::size_t ipv4_size = 4;
constexpr std::size_t ipv6_size = 16;
constexpr std::size_t largest_piece = 60000;

std::string big_endian(std::uint64_t value, std::size_t size) {
  std::string bytes(size, '\0');
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte, value >>= 8U) *byte = static_cast<char>(value);
  return bytes;
}

std::string little_endian(std::uint64_t value, std::size_t size) {
  const std::string bytes = big_endian(value, size);
  return {bytes.rbegin(), bytes.rend()};
}

/// RFC 1071.
std::string internet_checksum(std::string_view bytes) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    sum += std::uint64_t{static_cast<unsigned char>(bytes[i])} << (i % 2 == 0 ? 8U : 0U);
  while (sum > UINT16_MAX) sum = (sum & UINT16_MAX) + (sum >> 16U);
  return big_endian(~sum, 2);
}

void fill_in_checksum(std::string& segment, std::uint32_t protocol, const std::string& addresses) {
  if (protocol == sctp_number) {
    boost::crc_optimal<32, 0x1EDC6F41, UINT32_MAX, UINT32_MAX, true, true> castagnoli;
    castagnoli.process_bytes(segment.data(), segment.size());
    segment.replace(8, 4, little_endian(castagnoli.checksum(), 4));
    return;
  }
  const std::string pseudo_header = addresses + big_endian(protocol, 2) + big_endian(segment.size(), 2);
  segment.replace(protocol == udp_number ? 6 : 16, 2, internet_checksum(pseudo_header + segment));
}

/// The EtherType, and the IP header.
std::string network_header(std::uint32_t protocol, const std::string& addresses, std::size_t payload_size) {
  constexpr std::size_t ipv4_header = 20;
  const std::string hop_limit = big_endian(64, 1);
  if (addresses.size() == 2 * ipv6_size)
    return big_endian(0x86DD, 2) + big_endian(0x60000000, 4) + big_endian(payload_size, 2) + big_endian(protocol, 1) +
           hop_limit + addresses;
  std::string header = big_endian(0x4500, 2) + big_endian(ipv4_header + payload_size, 2) + big_endian(0, 4) +
                       hop_limit + big_endian(protocol, 1) + big_endian(0, 2) + addresses;
  return big_endian(0x0800, 2) + header.replace(10, 2, internet_checksum(header));
}

std::string as_ipv6(const std::string& address) {
  return address.size() == ipv6_size ? address : big_endian(0xFFFF, ipv6_size - ipv4_size) + address;
}

}  // namespace

PcapFile::PcapFile() {
  constexpr std::uint32_t snap_length = 262144;
  constexpr std::uint32_t ethernet = 1;
  bytes_ = little_endian(0xA1B2C3D4, 4) + little_endian(2, 2) + little_endian(4, 2) + little_endian(0, 8) +
           little_endian(snap_length, 4) + little_endian(ethernet, 4);
}

/// A host that a log only names gets an address that is set aside for documentation (RFC 5737).
PcapFile::Endpoint PcapFile::endpoint_of(const std::string& text) {
  constexpr std::uint32_t documentation_network = 0xC6336400;  // 198.51.100.0
  constexpr std::uint32_t sip_port = 5060;
  const std::string host(host_of(text));
  const auto port = static_cast<std::uint32_t>(
      parse_unsigned(text.substr(std::min(text.size(), host.size() + 1))).value_or(sip_port));
  const std::string bare = replace_all(replace_all(host, "[", ""), "]", "");
  std::array<char, ipv6_size> address{};
  if (inet_pton(AF_INET, bare.c_str(), address.data()) == 1) return {{address.data(), ipv4_size}, port};
  if (inet_pton(AF_INET6, bare.c_str(), address.data()) == 1) return {{address.data(), ipv6_size}, port};
  const std::uint32_t number = unnumbered_hosts_.emplace(host, unnumbered_hosts_.size() + 1).first->second;
  return {big_endian(documentation_network + number, ipv4_size), port};
}

void PcapFile::add_packet(std::uint32_t protocol, std::string_view header, std::string_view payload, const Hop& hop,
                          Time time, std::size_t missing) {
  constexpr std::size_t mac_addresses = 12;
  const Endpoint from = endpoint_of(hop.from);
  const Endpoint to = endpoint_of(hop.to);
  const std::string addresses =
      from.address.size() == to.address.size()
          ? from.address + to.address
          : as_ipv6(from.address) + as_ipv6(to.address);
  std::string segment = concat(big_endian(from.port, 2), big_endian(to.port, 2), header, payload);
  fill_in_checksum(segment, protocol, addresses);
  const std::string frame =
      std::string(mac_addresses, '\0') + network_header(protocol, addresses, segment.size() + missing) + segment;
  const auto since_1970 =
      std::chrono::duration_cast<std::chrono::microseconds>(std::max(time, Time{}).time_since_epoch());
  const auto microseconds = static_cast<std::uint64_t>(since_1970.count());
  bytes_ += little_endian(microseconds / std::micro::den, 4) + little_endian(microseconds % std::micro::den, 4) +
            little_endian(frame.size(), 4) + little_endian(frame.size() + missing, 4) + frame;
}

void PcapFile::add_udp(std::string_view payload, const Hop& hop, Time time, bool is_cut) {
  constexpr std::size_t udp_header = 8;
  constexpr std::size_t largest_datagram = 65507;
  if (payload.size() > largest_datagram && !is_cut) return add_sctp(payload, hop, time);
  const std::size_t missing = is_cut ? 1 : 0;
  payload = payload.substr(0, largest_datagram - missing);
  add_packet(
      udp_number, big_endian(udp_header + payload.size() + missing, 2) + big_endian(0, 2), payload, hop, time, missing);
}

void PcapFile::add_tcp(std::string_view payload, const Hop& hop, Time time, bool closes) {
  constexpr std::uint32_t five_words_push_ack = 0x5018;
  constexpr std::uint32_t fin = 1;
  std::uint32_t& sequence = sent_[concat("tcp ", hop.from, ' ', hop.to)];
  const std::uint32_t acknowledged = sent_[concat("tcp ", hop.to, ' ', hop.from)];
  do {
    const std::string_view piece = payload.substr(0, largest_piece);
    payload.remove_prefix(piece.size());
    const std::uint32_t flags = five_words_push_ack + (closes && payload.empty() ? fin : 0);
    const std::string header =
        big_endian(sequence + 1, 4) + big_endian(acknowledged + 1, 4) + big_endian(flags, 2) +
        big_endian(UINT16_MAX, 2) + big_endian(0, 4);
    add_packet(tcp_number, header, piece, hop, time);
    sequence += static_cast<std::uint32_t>(piece.size());
  } while (!payload.empty());
}

void PcapFile::add_sctp(std::string_view message, const Hop& hop, Time time) {
  constexpr std::size_t chunk_header = 16;
  constexpr std::uint32_t unordered = 4;
  constexpr std::uint32_t begins = 2;
  constexpr std::uint32_t ends = 1;
  std::uint32_t& sequence = sent_[concat("sctp ", hop.from, ' ', hop.to)];
  for (std::size_t at = 0; at < message.size(); at += largest_piece) {
    const std::string_view piece = message.substr(at, largest_piece);
    const std::uint32_t flags = unordered + (at == 0 ? begins : 0) + (at + piece.size() == message.size() ? ends : 0);
    const std::string tag_and_checksum = big_endian(1, 4) + big_endian(0, 4);
    const std::string data_chunk =
        big_endian(flags, 2) + big_endian(chunk_header + piece.size(), 2) + big_endian(++sequence, 4) +
        big_endian(0, 8);
    add_packet(sctp_number, tag_and_checksum + data_chunk, concat(piece, std::string((4 - piece.size() % 4) % 4, '\0')),
               hop, time);
  }
}

}  // namespace pidflo::tools
