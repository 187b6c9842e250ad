// A capture in the classic pcap format, of packets that are made up around their payloads.
#pragma once

#include <map>

#include "item.hpp"

namespace pidflo::tools {

class PcapFile {
 public:
  PcapFile();

  /// `is_cut`: the packet claims to have been longer.
  void add_udp(std::string_view payload, const Hop& hop, Time time, bool is_cut = false);
  /// It continues the connection of the hop. With `closes`, its sender then closes that.
  void add_tcp(std::string_view payload, const Hop& hop, Time time, bool closes = false);
  void add_sctp(std::string_view message, const Hop& hop, Time time);
  std::string take() { return std::move(bytes_); }

 private:
  struct Endpoint {
    std::string address;  ///< Of 4 or 16 bytes.
    std::uint32_t port;
  };

  Endpoint endpoint_of(const std::string& text);
  /// `header` is what follows the ports, and has zeros for its checksum.
  void add_packet(std::uint32_t protocol, std::string_view header, std::string_view payload, const Hop& hop, Time time,
                  std::size_t missing = 0);

  std::string bytes_;
  std::map<std::string, std::uint32_t> unnumbered_hosts_;
  /// The next sequence number of each direction, by its protocol and its two ends.
  std::map<std::string, std::uint32_t> sent_;
};

}  // namespace pidflo::tools
