// What a restored reading may owe to the places where the log had cut it. Each is false for one that is not traced.
#pragma once

#include "text/verify/verify.hpp"

namespace pidflo::tools {

/// Whether a value or an error may owe something to a cut.
bool depends_on_a_cut(const Reading& reading);
/// A line with a value that was left to another writer may be a record that goes on with the document.
bool passes_over_a_value(const Reading& reading);

}  // namespace pidflo::tools
