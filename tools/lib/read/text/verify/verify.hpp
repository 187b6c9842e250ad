// Decides whether a message stands in the log as it was sent, so that no restoration need be tried.
#pragma once

#include "text/reader/region_reader.hpp"
#include "text/segmenter/open_message.hpp"

namespace pidflo::tools {

/// `logged` is its lines as the log has them. If it cannot, it says in `read` whether the message may yet be judged as
/// it stands.
bool vouch_for(const OpenMessage& message, std::string_view logged, bool from_tcpdump, const Limits& limits,
               Suspect& read);

}  // namespace pidflo::tools
