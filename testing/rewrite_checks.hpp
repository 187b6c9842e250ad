// What must hold of every rewrite and repair, for the tests and the fuzz target.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pidflo::testing {

struct RewriteTrial {
  std::vector<std::string> broken;    ///< Each promise that was not kept, with the result.
  std::vector<std::string> refusals;  ///< The first reason for each operation that was refused.
};

/// Adds, replaces and removes a location, and repairs the message, whole and split.
RewriteTrial try_rewrites(std::string_view message);

}  // namespace pidflo::testing
