// Tries the transforms on a part of a log, and keeps the reading that verifies best.
#pragma once

#include "text/prefilter/prefilter.hpp"
#include "text/verify/verify.hpp"

namespace pidflo::tools {

// Each gives the best reading, accepted or not, of the first candidate in `logged`; nothing if it finds no such thing.
// The reading is traced, and refers to `logged`.

std::optional<Reading> restore_message(std::string_view logged, const Prefilter& prefilter, const Limits& limits);
std::optional<Reading> restore_document(std::string_view logged, const Limits& limits);

}  // namespace pidflo::tools
