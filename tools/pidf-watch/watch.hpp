#pragma once

#include "settings/settings.hpp"

namespace pidflo::tools {

/// An empty string is a flag that was not given.
struct WatchOptions {
  std::vector<std::string> hep;
  std::string metrics;
  std::vector<std::string> allowed;
  std::string password_file;
  std::string keep;
  std::uint64_t keep_mib = 100;
};

/// Runs until SIGINT or SIGTERM, and returns the exit status. Throws Failure if it cannot start.
int watch(const WatchOptions& options, const LintSettings& settings);

}  // namespace pidflo::tools
