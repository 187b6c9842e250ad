#pragma once

#include "pseudonyms.hpp"

namespace pidflo::tools {

/// Keeps what is known to be harmless, and replaces the rest. Every length and offset stays, and with them every fault
/// of framing.
std::string redact_message(std::string_view bytes, sip::Transport transport, const Limits& limits,
                           Pseudonyms& pseudonyms);

}  // namespace pidflo::tools
