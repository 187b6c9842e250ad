#pragma once

#include "item.hpp"

namespace pidflo::tools {

/// A SIP message without what an editor or a logger did to its line ends.
std::string wire_form(const Item& item);
/// Whether a logger has printed dots for the bytes of a binary part, which nothing can bring back.
bool has_placeholder_bytes(const Item& item);

}  // namespace pidflo::tools
