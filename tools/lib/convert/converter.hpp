#pragma once

#include "original.hpp"
#include "settings/settings.hpp"

namespace pidflo::tools {

struct OutputFile {
  std::string name;  ///< Safe in any folder, and unlike the others' in any case.
  std::string content;
};

struct Conversion {
  std::string output;
  int status = exit_clean;
  std::vector<OutputFile> files{};  ///< In place of `output`, for a folder.
};

/// Whether the flags say all there is to say, so that no input need be read.
bool needs_no_input(const ConvertOptions& options);
/// `read_file` is for a profile file. Without `input`, the flags are all. Throws Failure for bad usage.
Conversion convert(const ConvertOptions& options, const ReadFile& read_file, const ConvertInput& input,
                   Remarks& remarks);

}  // namespace pidflo::tools
