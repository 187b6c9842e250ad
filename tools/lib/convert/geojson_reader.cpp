#include "geojson_reader.hpp"

#include "pidflo/places.hpp"

namespace pidflo::tools {
namespace {

using Notice = std::function<void(std::string_view)>;

Position read_coordinates(const JsonNode& node) {
  const std::vector<JsonNode> numbers = node.items();
  if (numbers.size() != 2 && numbers.size() != 3)
    node.fail("must be [longitude, latitude] or [longitude, latitude, altitude]");
  return {numbers[1].number(), numbers[0].number(),
          numbers.size() == 3 ? std::optional(numbers[2].number()) : std::nullopt};
}

Shape read_polygon(const JsonNode& coordinates, const Notice& notice) {
  const std::vector<JsonNode> rings = coordinates.items();
  if (rings.size() != 1) coordinates.fail("must hold one ring: a PIDF-LO polygon has no holes");
  std::vector<Position> vertices;
  for (const JsonNode& item : rings[0].items()) vertices.push_back(read_coordinates(item));
  if (vertices.size() < 4 || vertices.front() != vertices.back())
    rings[0].fail("must have at least four positions, the last the same as the first");
  vertices.pop_back();
  // RFC 7946 section 3.1.6 tells readers to accept either direction.
  if (is_clockwise(vertices)) {
    std::reverse(vertices.begin() + 1, vertices.end());
    notice("the ring runs clockwise; its order is reversed, as PIDF-LO requires");
  }
  return Polygon{std::move(vertices)};
}

/// RFC 7946 section 6.1 allows them.
void note_foreign_members(const JsonNode& node, std::initializer_list<std::string_view> known, const Notice& notice) {
  std::vector<std::string> foreign;
  for (const auto& member : node.json().items()) {
    if (!is_one_of(member.key(), known)) foreign.push_back(member.key());
  }
  if (!foreign.empty()) notice(concat("members that are not carried over: ", join(foreign, ", ")));
}

/// Older files name their system, and it may be one with other axes or units.
void check_reference_system(const JsonNode& node) {
  const auto crs = node.find("crs");
  if (crs && !contains(dump(crs->json()), "CRS84"))
    crs->fail("must be CRS84, which is longitude and latitude in WGS 84");
}

Shape read_geometry(const JsonNode& node, const Notice& notice) {
  const std::string type = node.at("type").text();
  if (type != "Point" && type != "Polygon")
    node.at("type").fail(concat("is ", quote(type), "; only a Point or a Polygon is a location"));
  note_foreign_members(node, {"type", "coordinates", "bbox", "crs"}, notice);
  check_reference_system(node);
  return type == "Point" ? Point{read_coordinates(node.at("coordinates"))}
                         : read_polygon(node.at("coordinates"), notice);
}

Location read_feature(const JsonNode& node, const Notice& notice) {
  note_foreign_members(node, {"type", "geometry", "properties", "id", "bbox", "crs"}, notice);
  check_reference_system(node);
  Shape shape = read_geometry(node.at("geometry"), notice);
  Location location;
  location.source = node.range();
  if (const auto properties = node.find("properties")) {
    const auto radius = std::holds_alternative<Point>(shape) ? properties->find("radius") : std::nullopt;
    if (radius) {
      const Position center = std::get<Point>(shape).position;
      shape = center.altitude ? Shape{Sphere{center, radius->number()}} : Shape{Circle{center, radius->number()}};
    }
    if (const auto method = properties->find("method")) location.method = method->text();
    std::vector<std::string> left_out;
    for (const auto& member : properties->json().items()) {
      if (member.key() != "method" && !(radius && member.key() == "radius")) left_out.push_back(member.key());
    }
    if (!left_out.empty()) notice(concat("properties that are not carried over: ", join(left_out, ", ")));
  }
  location.info.emplace_back(std::move(shape));
  return location;
}

}  // namespace

std::vector<Location> read_geojson(const JsonNode& root, const Notice& notice) {
  const std::string type = root.at("type").text();
  if (type == "Feature") return {read_feature(root, notice)};
  if (type != "FeatureCollection") return {Location{{read_geometry(root, notice)}}};
  note_foreign_members(root, {"type", "features", "bbox", "name", "crs"}, notice);
  check_reference_system(root);
  std::vector<Location> locations;
  for (const JsonNode& feature : root.at("features").items()) locations.push_back(read_feature(feature, notice));
  return locations;
}

}  // namespace pidflo::tools
