// HEP, by which a proxy or an SBC mirrors the messages that it sends and gets.
#pragma once

#include "capture/packet.hpp"

namespace pidflo::tools {

constexpr std::string_view hep_magic = "HEP3";

/// It holds slices of the packet.
struct HepPacket {
  Origin origin;  ///< With the addresses and the time that its agent recorded.
  sip::Transport transport = sip::Transport::unknown;
  Bytes payload{};
  bool is_compressed = false;
  bool is_sip = false;
  std::optional<std::uint32_t> agent_id{};
  std::optional<std::string_view> password{};
  bool is_well_formed = true;  ///< Its lengths agree with each other.
};

/// Of version 3. It reads on as far as it can.
HepPacket decode_hep(Bytes bytes, const Origin& origin);
/// Where the payload of a packet of version 1 or 2 starts. Nothing if it is no such packet. Those have no magic number.
std::optional<std::size_t> old_hep_header_size(Bytes packet);
/// Nothing if it is not such a packet with SIP.
std::optional<HepPacket> decode_old_hep(Bytes bytes, const Origin& origin);

/// Hands on its SIP message, if it has one. `loss` is why bytes of it are missing, if any are.
void hand_on_hep(const HepPacket& packet, Loss loss, const MessageSink& sink);

}  // namespace pidflo::tools
