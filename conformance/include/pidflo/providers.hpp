// What providers demand of addresses and ids, for checking them before they are provisioned.
// For pidflo's own tools: not part of the surface that a stack needs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "pidflo/profile.hpp"

namespace pidflo {

/// Checks one value against the profile's lengths. `name` is what the user's format calls the field.
PIDFLO_TOOLS_API std::vector<Finding> check_length(Civic field, std::string_view name, const Text& text,
                                                   const Profile& profile);
/// Checks that a line such as "233 S Wacker Dr" does not end in a unit.
PIDFLO_TOOLS_API std::vector<Finding> check_street_line(const Text& line);

/// Upper-cases `text`, and shortens its words as the profile's provider does.
PIDFLO_TOOLS_API std::string abbreviate(std::string_view text, const Profile& profile);
/// "Suite", "STE", "Fl." and the like.
PIDFLO_TOOLS_API bool is_unit_word(std::string_view word);
/// Where a unit such as "Suite 420" starts at the end of a street line; npos if there is none.
PIDFLO_TOOLS_API std::size_t find_unit_in_street(std::string_view street);

enum class IdentifierFit { accepted, disputed, refused };
/// Whether all, some or none of Bandwidth's published formats allow an endpoint id.
PIDFLO_TOOLS_API IdentifierFit bandwidth_endpoint_fit(std::string_view id);

}  // namespace pidflo
