#pragma once

#include "capture/packet.hpp"

namespace pidflo::tools {

constexpr std::string_view hep_magic = "HEP3";

/// Hands on the SIP message of one HEPv3 packet, with the addresses and time that its agent recorded.
void read_hep(Bytes packet, Origin origin, Loss loss, const MessageSink& sink);
/// The same for versions 1 and 2, which have no magic number. Returns false if it is not such a packet with SIP.
bool read_old_hep(Bytes packet, Origin origin, Loss loss, const MessageSink& sink);

}  // namespace pidflo::tools
