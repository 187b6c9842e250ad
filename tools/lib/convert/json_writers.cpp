// Location JSON and GeoJSON, for every original.
#include "describe.hpp"
#include "geojson_writer.hpp"
#include "location_json.hpp"
#include "model_parts.hpp"
#include "shape_parts.hpp"
#include "writers.hpp"

namespace pidflo::tools {
namespace {

Json features_of(const Original& original) {
  Json features = Json::array();
  for (const Document& document : original.documents) {
    for (const HeldLocation& held : document.locations()) {
      Json properties{{"source", original.label}, {"place", describe_place(*held.location)}};
      put(properties, "call_id", original.call_id);
      if (original.frame) properties["frame"] = *original.frame;
      if (original.time) properties["time"] = Timestamp::from_time(*original.time).text;
      put(properties, "entity", document.entity);
      properties.update(location_json(held));
      const std::size_t before = features.size();
      const auto add = [&](const Json& geometry) {
        // Each feature repeats the whole location.
        constexpr std::size_t most_shapes = 16;
        if (features.size() - before == most_shapes)
          throw Failure(original.label, ": a location has more than ", most_shapes, " shapes, too many for GeoJSON");
        features.push_back({{"type", "Feature"}, {"geometry", geometry}, {"properties", properties}});
      };
      detail::for_each_info<Shape>(*held.location, [&](const Shape& shape) {
        if (detail::is_on_earth(shape)) add(geojson_geometry(shape));
      });
      if (features.size() == before) add(nullptr);  // an address: nothing is geocoded
    }
  }
  return features;
}

void report_holders_without_location(const Original& original, const Remarks& remarks) {
  for (Document document : original.documents) {
    for (const Holder* holder : detail::holders_of(document)) {
      if (holder->locations.empty())
        remarks.say(original.label, concat("left out, as it has no location: ", quote(holder->id)));
    }
  }
}

}  // namespace

std::string write_json(const std::vector<Original>& originals, const WriteContext& context) {
  std::string out;
  for (const Original& original : originals) {
    std::vector<const Document*> documents;
    for (const Document& document : original.documents) documents.push_back(&document);
    for (const std::string& uri : original.references)
      context.remarks.say(original.label, concat("left out, as it is only a reference: ", uri));
    report_holders_without_location(original, context.remarks);
    out += dump(document_json(documents), originals.size() == 1 ? 2 : -1) + '\n';
  }
  return out;
}

std::string write_geojson(const std::vector<Original>& originals, const WriteContext& context) {
  Json collection{{"type", "FeatureCollection"}, {"features", Json::array()}};
  for (const Original& original : originals) {
    Json features = features_of(original);
    if (features.empty()) context.remarks.say(original.label, "left out, as it carries no location by value");
    for (Json& feature : features) collection["features"].push_back(std::move(feature));
  }
  return dump(collection) + '\n';
}

}  // namespace pidflo::tools
