// What a payload is written from.
#pragma once

#include <functional>

#include "payload.hpp"

namespace pidflo::tools {

/// An address, and who calls from there.
struct Site {
  std::string label;                           ///< For messages: "sites.csv:12".
  const CivicAddress* address = nullptr;       ///< Null if only its id is known.
  bool has_other_places = false;               ///< Its source has shapes or further addresses, which no payload takes.
  std::vector<ProvisionedEndpoint> callers{};  ///< At least one, which may be empty.
  std::string location_id{};
  std::string order_id{};
};

/// Tells the user what a writer has changed or left out.
using SiteRemarks = std::function<void(std::string_view label, std::string_view text)>;

}  // namespace pidflo::tools
