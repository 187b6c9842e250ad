#include "capture/packet_file.hpp"

#include <cmath>
#include <cstring>

namespace pidflo::tools {
namespace {

constexpr std::uint32_t section_block = 0x0A0D0D0A;
constexpr std::uint32_t modified_pcap = 0xA1B2CD34;
constexpr std::uint32_t interface_block = 1;
constexpr std::uint32_t old_packet_block = 2;
constexpr std::uint32_t simple_packet_block = 3;
constexpr std::uint32_t enhanced_packet_block = 6;
constexpr std::array<std::uint32_t, 3> other_numbered_blocks{9, 0xBAD, 0x40000BAD};  // Wireshark counts these as frames

}  // namespace

Time PacketFile::Interface::time_of(std::uint64_t ticks) const {
  constexpr long double year_9999 = 253402300799.0L;
  const long double seconds = static_cast<long double>(ticks) / ticks_per_second + offset_seconds;
  return Time(std::chrono::microseconds(std::llround(std::clamp(seconds, 0.0L, year_9999) * 1e6L)));
}

bool is_capture(std::string_view first_bytes) {
  return is_one_of(Bytes{first_bytes}.u32(0), std::array{section_block, 0xA1B2C3D4U, 0xD4C3B2A1U, 0xA1B23C4DU,
                                                         0x4D3CB2A1U, modified_pcap, __builtin_bswap32(modified_pcap)});
}

PacketFile::PacketFile(ByteStream& input, std::size_t largest_record, std::uint64_t frames_before)
    : input_(input), largest_record_(largest_record) {
  packet_.frame = frames_before;
  const Bytes magic{input_.peek(4)};
  pcapng_ = magic.u32(0) == section_block;
  if (pcapng_) return;
  big_endian_ = magic.u8(0) == 0xA1;
  const std::string_view header = record(24);
  if (field(header, 0) == modified_pcap) record_header_ += 8;  // an interface, a protocol and a packet type
  has_nanoseconds_ = field(header, 0) == 0xA1B23C4D;
  packet_.link_type = field(header, 20) & 0xFFFFU;
}

std::uint32_t PacketFile::field(std::string_view bytes, std::size_t at, std::size_t size) const {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < size; ++i) value = value * 256 + Bytes{bytes}.u8(at + (big_endian_ ? i : size - 1 - i));
  return value;
}

inline std::uint32_t PacketFile::field(std::string_view bytes, std::size_t at) const {
  if (at + 4 > bytes.size()) return field(bytes, at, 4);
  std::uint32_t value = 0;
  std::memcpy(&value, bytes.data() + at, sizeof value);
  return in_host_order(value);
}

inline std::string_view PacketFile::record(std::size_t size) {
  const std::string_view bytes = input_.peek(size).substr(0, size);
  if (bytes.size() < size) state_ = bytes.empty() ? State::ended : State::cut_off;
  consumed_ = bytes.size();
  return bytes;
}

const Packet* PacketFile::next() {
  while (state_ == State::reading) {
    input_.skip(std::exchange(consumed_, 0));
    if (pcapng_ ? next_block() : next_pcap()) return &packet_;
  }
  return nullptr;
}

bool PacketFile::next_pcap() {
  const std::string_view header = record(record_header_);
  if (state_ != State::reading) return false;
  std::array<std::uint32_t, 4> fields{};
  std::memcpy(fields.data(), header.data(), sizeof fields);
  for (std::uint32_t& each : fields) each = in_host_order(each);
  const auto [seconds, fraction, captured, on_wire] = fields;
  if (captured > largest_record_) {
    state_ = State::oversize;
    return false;
  }
  const std::uint32_t original = std::max(captured, on_wire);
  packet_.time =
      Time(std::chrono::seconds(seconds) + std::chrono::microseconds(has_nanoseconds_ ? fraction / 1000 : fraction));
  packet_.bytes = Bytes{record(record_header_ + captured).substr(record_header_)}.sized(original);
  ++packet_.frame;
  return true;
}

void PacketFile::read_interface(std::string_view block) {
  constexpr std::uint32_t resolution_option = 9;
  constexpr std::uint32_t offset_option = 14;
  Interface interface { field(block, 8, 2) };
  for (std::size_t at = 16; at + 8 <= block.size(); at += 4 + (field(block, at + 2, 2) + 3) / 4 * 4) {
    const std::uint32_t option = field(block, at, 2);
    const std::uint32_t resolution = field(block, at + 4, 1);
    if (option == resolution_option)
      interface.ticks_per_second = std::pow(resolution < 128 ? 10.0L : 2.0L, resolution % 128);
    const std::uint64_t high = field(block, at + (big_endian_ ? 4 : 8));
    const std::uint64_t low = field(block, at + (big_endian_ ? 8 : 4));
    if (option == offset_option) interface.offset_seconds = static_cast<std::int64_t>((high << 32U) | low);
  }
  if (interfaces_.size() > UINT16_MAX) state_ = State::damaged;
  interfaces_.push_back(interface);
}

bool PacketFile::read_packet_block(std::uint32_t type, std::string_view block) {
  const bool simple = type == simple_packet_block;
  const std::size_t data_at = simple ? 12 : 28;
  const std::uint32_t index = simple ? 0 : field(block, 8, type == old_packet_block ? 2 : 4);
  const std::size_t room = field(block, 4) - std::min<std::size_t>(field(block, 4), data_at + 4);
  const std::uint32_t original = field(block, simple ? 8 : 24);
  const std::size_t captured = simple ? std::min<std::size_t>(original, room) : field(block, 20);
  if (block.size() < data_at || index >= interfaces_.size() || captured > room) {
    if (state_ == State::reading) state_ = State::damaged;
    return false;
  }
  const Interface& interface = interfaces_[index];
  const std::uint64_t ticks = (std::uint64_t{field(block, 12)} << 32U) | field(block, 16);
  packet_ = {Bytes{block.substr(data_at, captured)}.sized(std::max<std::size_t>(captured, original)),
             interface.link_type, packet_.frame + 1, simple ? packet_.time : interface.time_of(ticks), !simple};
  return true;
}

bool PacketFile::next_block() {
  const std::string_view header = record(12);
  if (state_ != State::reading) return false;
  const std::uint32_t type = field(header, 0);
  if (type == section_block) {
    big_endian_ = header[8] == '\x1A';
    interfaces_.clear();
  }
  const std::uint32_t length = field(header, 4);
  const bool has_packet = type == enhanced_packet_block || type == simple_packet_block || type == old_packet_block;
  if (length < 12 || length % 4 != 0 || (type == section_block && field(header, 8) != 0x1A2B3C4D)) {
    state_ = State::damaged;
  } else if (!has_packet && type != interface_block) {
    if (is_one_of(type, other_numbered_blocks)) ++packet_.frame;
    consumed_ = 0;
    if (!input_.skip(length)) state_ = State::cut_off;
  } else if (length > largest_record_) {
    state_ = State::oversize;
  } else if (has_packet) {
    return read_packet_block(type, record(length));
  } else {
    read_interface(record(length));
  }
  return false;
}

}  // namespace pidflo::tools
