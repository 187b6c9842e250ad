// The records of a pcap or pcapng file. libpcap cannot serve here: it refuses a pcapng file whose interfaces have
// different link types, and gives up the last packet of a file that is cut off.
#pragma once

#include "byte_stream.hpp"
#include "capture/packet.hpp"

namespace pidflo::tools {

struct Packet {
  Bytes bytes;
  std::uint32_t link_type = 0;
  std::uint64_t frame = 0;
  Time time{};
  bool is_timed = true;
};

class PacketFile {
 public:
  enum class State { reading, ended, cut_off, damaged, oversize };

  /// Frames are numbered on from `frames_before`.
  PacketFile(ByteStream& input, std::size_t largest_record, std::uint64_t frames_before = 0);

  /// Valid until the next call; null at the end. The last packet of a file that is cut off comes as far as it goes.
  const Packet* next();
  [[nodiscard]] State state() const { return state_; }

 private:
  struct Interface {
    std::uint32_t link_type = 0;
    long double ticks_per_second = 1e6L;
    std::int64_t offset_seconds = 0;

    [[nodiscard]] Time time_of(std::uint64_t ticks) const;
  };

  [[nodiscard]] std::uint32_t field(std::string_view bytes, std::size_t at, std::size_t size) const;
  [[nodiscard]] std::uint32_t in_host_order(std::uint32_t value) const {
    return big_endian_ == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__) ? value : __builtin_bswap32(value);
  }
  /// Of four bytes.
  [[nodiscard]] std::uint32_t field(std::string_view bytes, std::size_t at) const;
  /// The next `size` bytes; fewer, with the state set, if the file ends first.
  std::string_view record(std::size_t size);
  void read_interface(std::string_view block);
  // These return whether they have read a packet.
  bool next_pcap();
  bool next_block();
  bool read_packet_block(std::uint32_t type, std::string_view block);

  ByteStream& input_;
  std::size_t largest_record_;
  State state_ = State::reading;
  bool pcapng_ = false;
  bool big_endian_ = false;
  bool has_nanoseconds_ = false;
  std::size_t record_header_ = 16;
  std::vector<Interface> interfaces_;
  std::size_t consumed_ = 0;  ///< Of the record last returned.
  Packet packet_{};
};

bool is_capture(std::string_view first_bytes);

}  // namespace pidflo::tools
