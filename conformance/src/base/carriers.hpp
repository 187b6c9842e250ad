// Which rules a profile runs.
#pragma once

#include "pidflo/profile.hpp"

namespace pidflo::detail {

/// The built-in profiles, with `rfc` first.
std::vector<const Profile*> built_in_profiles();
std::vector<std::string_view> built_in_profile_names();

/// The built-in profile whose rules this one runs: itself, or the one that it extends.
const Profile& built_in_base(const Profile& profile);
/// Has `profile` run the rules of `other`, and keep its own demands.
void adopt_rules(Profile& profile, const Profile& other);

/// Whether the rule declares that it runs under this profile.
bool runs(const Rule& rule, const Profile& profile);
/// Whether its carrier takes a position from X-Latitude and X-Longitude.
bool reads_header_position(const Profile& profile);

}  // namespace pidflo::detail
