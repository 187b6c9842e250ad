#pragma once

#include "permutations.hpp"

namespace pidflo::tools {

/// From the operating system. A key that could be guessed would let anyone try all ten million subscriber numbers.
RedactionKey fresh_key();

}  // namespace pidflo::tools
