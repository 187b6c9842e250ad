#pragma once

#include "site.hpp"

namespace pidflo::tools {

/// For the site's first caller, which must have a name, and a number or an id.
std::string bandwidth_add_location_payload(const Site& site, const SiteRemarks& say);
/// One E911Order, of whichever kind holds most of what the sites say. Throws Failure if no one order can hold them.
std::string bandwidth_order_payload(const std::vector<Site>& sites, const SiteRemarks& say);

}  // namespace pidflo::tools
