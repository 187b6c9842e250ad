// Finds the one SIP message that --to sip is to write again.
#pragma once

#include "original.hpp"

namespace pidflo::tools {

struct ChosenMessage {
  std::string source;
  Item item;          ///< Without its bytes.
  std::string bytes;  ///< As they were on the wire, without what an editor or a logger did to their line ends.
};

/// The only message; of several, the only one that pidf-lint reports, or the one of --index. Throws Failure if there is
/// none.
ChosenMessage choose_message(const std::vector<InputFile>& files, const ConvertOptions& options,
                             const Remarks& remarks);

}  // namespace pidflo::tools
