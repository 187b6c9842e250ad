// The wire of the call simulator: SIP and HTTP between hosts, as packets with their times.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace pidflo::testing {

/// From the start of the capture.
using Microseconds = std::uint64_t;
/// The last byte of an address in 192.0.2.0/24.
using Host = unsigned;

constexpr Microseconds millisecond = 1000;
constexpr Microseconds second = 1000 * millisecond;

struct TimedPacket {
  Microseconds time;
  std::string bytes;             ///< An IPv4 packet.
  std::uint64_t connection = 0;  ///< Of TCP, whose packets a capture has in their order. 0 for UDP.
};

/// What an INVITE says of where its caller is.
struct CarriedLocation {
  std::string position{};  ///< By value; empty for none.
  std::string reference{};
};

struct Invite {
  Host from = 0;
  Host to = 0;
  std::string call_id;
  std::string caller;
  std::string dialled;
  unsigned sequence = 1;
  std::vector<std::string> vias{};  ///< The top one first.
  CarriedLocation location{};
};

std::string point_at(const std::string& position);

class Network {
 public:
  /// Gives the request a Via of its sender, on top of those that it has.
  void add_via(Invite& invite);
  void send(const Invite& invite, Microseconds time);
  void respond(const Invite& invite, int status, Microseconds time);
  void cancel(const Invite& invite, Microseconds time);
  /// A POST and its response, on a connection of their own. It takes 10 ms.
  void post(Host client, Host server, const std::string& path, const std::string& request, int status,
            const std::string& response, Microseconds time);

  /// Removes and returns the packets that were sent before that time, in order.
  std::vector<TimedPacket> take_before(Microseconds time);

 private:
  void send_datagram(Host from, Host to, const std::string& message, Microseconds time);

  std::multimap<Microseconds, TimedPacket> packets_;
  std::uint64_t serial_ = 0;
};

}  // namespace pidflo::testing
