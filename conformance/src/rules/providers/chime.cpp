// Amazon's Chime SDK Voice Connector. All its demands are plain values.
#include "codec_rules.hpp"
#include "rules/providers/registry.hpp"

namespace pidflo::detail {

/// Only what its own pages state, or what plainly follows. docs/profiles.md has the sources.
static Profile chime_profile() {
  Profile profile{"chime", "Amazon Chime SDK Administration Guide, Using PIDF-LO in emergency calls"};
  profile.base = profile.name;
  profile.requires_routing = true;
  profile.impacts = {{id_of(rules::geolocation_not_uri), Impact::location}};
  return profile;
}

Carrier chime_carrier() {
  return {chime_profile()};
}

}  // namespace pidflo::detail
