#pragma once

#include "pidflo/civic.hpp"

namespace pidflo::tools {

/// The same address in the elements of RFC 5139, as it is shown, matched and provisioned. A street in A6 moves to RD,
/// and the parts of line 2 and the house number that CLDXF version 2 has as extensions move to LOC, UNIT and HNO.
CivicAddress in_usual_elements(CivicAddress address);

}  // namespace pidflo::tools
