#pragma once

namespace pidflo::detail {

// The build reads its version from this line.
constexpr const char* release_version = "0.3.0";

}  // namespace pidflo::detail
