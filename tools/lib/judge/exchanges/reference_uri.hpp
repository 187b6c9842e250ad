#pragma once

#include <string>

#include "hash.hpp"

namespace pidflo::tools {

/// A location URI, in the form in which a call's reference is compared with what was fetched.
struct ReferenceUri {
  /// Also of a URL from a capture, which has no scheme.
  explicit ReferenceUri(std::string_view uri);

  Hash resource = 0;  ///< The host with the path and the query; or the host with the user of a SIP URI.
  /// The port, or the parameters of a SIP URI. A fetch may leave it out; one that gives another is for someone else.
  std::string qualifier;

  bool operator==(const ReferenceUri& other) const {
    return resource == other.resource && qualifier == other.qualifier;
  }
  [[nodiscard]] Hash hash() const { return combined(resource, hash_of(qualifier)); }
};

}  // namespace pidflo::tools
