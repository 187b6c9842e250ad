// The geography that the rules use. Distances are on a sphere, which is within 0.5% of WGS 84.
// For pidflo's own tools: not part of the surface that a stack needs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "pidflo/civic.hpp"
#include "pidflo/shapes.hpp"

namespace pidflo {

PIDFLO_TOOLS_API double distance_km(const Position& a, const Position& b);
/// The position `metres` away on a bearing in degrees from north.
PIDFLO_TOOLS_API Position travel(const Position& from, double bearing, double metres);
/// Seen from above. There must be a vertex.
PIDFLO_TOOLS_API bool is_clockwise(const std::vector<Position>& vertices);

/// "Springfield, IL" for a position in or near the United States; else empty.
PIDFLO_TOOLS_API std::string nearest_town(const Position& position);

/// A circle on the map, with its name.
struct Area {
  std::string name;
  Position center;
  double radius_km = 0;
};

/// Where a US address is: its ZIP area; its town, if there is no such area or that lies elsewhere; else its county.
/// Each is drawn generously, so that a true address is nearly always inside. Empty if the tables know none of them.
PIDFLO_TOOLS_API std::vector<Area> areas_of(const CivicAddress& address);
/// The code of the address's state or province, else of its country; empty if neither is known.
PIDFLO_TOOLS_API std::string_view region_of(const CivicAddress& address);
/// All that nearest_town() knows, without their states. The radius is that of a city, and 0 for a small town.
PIDFLO_TOOLS_API std::vector<Area> known_towns();

/// Whether it is the ISO 3166 code of a country, a US state or a Canadian province: "DE", "US-IL".
PIDFLO_TOOLS_API bool is_region(std::string_view code);
/// The code of a country by its English name, in any case; with a `country`, of one of its subdivisions. Else empty.
PIDFLO_TOOLS_API std::string_view region_named(std::string_view name, std::string_view country = {});

}  // namespace pidflo
