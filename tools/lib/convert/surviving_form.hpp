#pragma once

#include "original.hpp"
#include "pidflo/receivers.hpp"

namespace pidflo::tools {

/// Changes a document, if it has to, into one that the receiver reads aright. Says what that costs.
void fit_to_receiver(Receiver receiver, Document& document, std::string_view label, const Remarks& remarks);

}  // namespace pidflo::tools
