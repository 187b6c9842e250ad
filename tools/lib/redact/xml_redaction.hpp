#pragma once

#include "pseudonyms.hpp"

namespace pidflo::tools {

/// Keeps the place and the known names of PIDF-LO, HELD, LoST and additional data, and replaces the rest. The length
/// stays, and so does every fault: the text need not be well-formed.
std::string redact_xml(std::string_view xml, Pseudonyms& pseudonyms);

/// For what is not understood, and may be binary. Only its line ends stay, and the first zero byte, which some parsers
/// stop at.
std::string blanked(std::string_view bytes);

}  // namespace pidflo::tools
