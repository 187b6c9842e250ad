#pragma once

#include "site.hpp"

namespace pidflo::tools {

std::string telnyx_address_payload(const Site& site, const SiteRemarks& say);
/// `caller_name` may be empty.
std::string telnyx_endpoint_payload(std::string_view address_id, std::string_view number, std::string_view caller_name);

}  // namespace pidflo::tools
