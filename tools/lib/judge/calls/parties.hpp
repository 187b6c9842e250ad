// Who called, what was dialled, and whom to call back.
#pragma once

#include <string>
#include <vector>

#include "pidflo/sip_message.hpp"

namespace pidflo::tools {

/// Each number or name that the request gives its caller, as written. What the network asserts comes first.
std::vector<std::string> callers_of(const sip::Message& message);
/// The first of those; empty if there is none.
std::string caller_of(const sip::Message& message);
/// The number or name in the Request-URI, or else all of that, such as urn:service:sos.
std::string dialled_in(std::string_view uri);
/// The first of the callers that is a number which can be dialled from outside; empty if there is none.
std::string callback_of(const sip::Message& message);

/// Numbers are the same however they are grouped, and with or without their country code or trunk prefix.
bool is_same_caller(std::string_view a, std::string_view b);
/// Equal for any two that are the same caller, and for few others.
std::string caller_key(std::string_view caller);

}  // namespace pidflo::tools
