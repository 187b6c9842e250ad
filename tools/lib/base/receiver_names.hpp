#pragma once

#include "pidflo/receivers.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

/// What is wrong with the name of a receiver, or nothing.
inline std::string receiver_fault(std::string_view name) {
  if (find_receiver(name)) return {};
  return concat(quote(name),
                " is none of asterisk, pjsip, kamailio (which is 5.6.3), or kamailio-VERSION from 5.6 to 6.1, "
                "as in kamailio-5.8.4 or kamailio-6.0");
}

}  // namespace pidflo::tools
