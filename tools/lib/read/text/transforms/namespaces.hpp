// A document inside other XML, such as SOAP, has no XML declaration of its own, and may use prefixes that an outer
// element declares.
#pragma once

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

/// A way to make the document at `start` stand by itself; none if it is inside no other XML.
std::vector<Step> inheritings_of(std::string_view text, std::size_t start);

}  // namespace pidflo::tools
