// The words that are known to name nobody. Each argument is in lower case.
#pragma once

#include <string_view>

namespace pidflo::tools {

/// It may stand even where a name or a host does, such as "anonymous". Most of these decide a finding.
bool is_neutral_word(std::string_view word);
/// A word of SIP, SDP, MIME, or the XML of location. Some of these are people's names too.
bool is_protocol_word(std::string_view word);

}  // namespace pidflo::tools
