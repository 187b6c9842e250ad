// No report shows a credential, with or without --redact.
#pragma once

#include <string>

namespace pidflo::tools {

/// Overwrites digest responses, SRTP and ICE keys, passwords in URIs and the like with x's, so that each length and
/// offset stays what it was. The message may be damaged.
void mask_credentials(std::string& message);
/// The same for a document or a URL.
void mask_credentials_in_uris(std::string& text);

}  // namespace pidflo::tools
