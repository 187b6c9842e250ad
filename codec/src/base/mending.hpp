// The part of repairing a message that needs no rules.
#pragma once

#include <map>

#include "pidflo/rewrite.hpp"

namespace pidflo::detail {

/// Mends the framing that has one reading, and puts in these documents, by their index in Message::parts.
Result<sip::Rewrite> mend_message(const sip::Conveyance& conveyed, const std::map<std::size_t, std::string>& documents,
                                  const Limits& limits);

/// What the next hop would read of the message after the rewrite, whole or split as it was.
sip::Conveyance read_back(const sip::Message& message, const sip::Rewrite& rewrite, const Limits& limits);

}  // namespace pidflo::detail
