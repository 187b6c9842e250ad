#pragma once

#include "pidflo/rewrite.hpp"

namespace pidflo::detail {

/// The message after the rewrite, with the findings about its framing. No document is decoded.
sip::Conveyance frame_again(const sip::Message& message, const sip::Rewrite& rewrite, const Limits& limits);

}  // namespace pidflo::detail
