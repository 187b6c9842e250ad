#include "model/shape_parts.hpp"
#include "report/location_json.hpp"

namespace pidflo::tools {
namespace {

void put_text(Json& object, std::string_view key, const std::optional<Text>& text) {
  if (!text) return;
  put(object, key, text->value);
  put(object, concat(key, "-lang"), text->lang);
}

template <typename T, typename Convert>
void put_list(Json& object, const char* key, const std::vector<T>& items, Convert convert) {
  for (const T& item : items) object[key].push_back(convert(item));
}

Json attribute_json(const Attribute& attribute) {
  Json json;
  put(json, "namespace", attribute.ns);
  json["name"] = attribute.name;
  json["value"] = attribute.value;
  put(json, "value-namespace", attribute.value_ns);
  return json;
}

Json element_json(const Element& element) {
  Json json{{"type", element.name}, {"namespace", element.ns}};
  put_list(json, "attributes", element.attributes, attribute_json);
  put(json, "text", element.text);
  put_list(json, "children", element.children, element_json);
  put(json, "tail", element.tail);
  return json;
}

Json note_json(const Text& note) {
  Json json{{"text", note.value}};
  put(json, "lang", note.lang);
  return json;
}

void put_position(Json& json, const Position& position) {
  json["lat"] = json_number(position.latitude);
  json["lon"] = json_number(position.longitude);
  if (position.altitude) json["alt"] = json_number(*position.altitude);
}

Json info_json(const Shape& shape) {
  Json json{{"type", shape_name(shape)}};
  for (const Position& position : positions_of(shape))
    put_position(has_ring(shape) ? json["points"].emplace_back() : json, position);
  for_each_measure(shape, [&](std::string_view name, Quantity /*quantity*/, double value) {
    json[std::string(name)] = json_number(value);
  });
  put_list(json, "attributes", attributes_of(shape), attribute_json);
  return json;
}

Json info_json(const CivicAddress& address) {
  Json json{{"type", "civicAddress"}};
  put(json, "lang", address.lang);
  for (const auto& [field, text] : address.fields) put_text(json, to_string(field), text);
  put_list(json, "extensions", address.extensions, element_json);
  put_list(json, "attributes", address.attributes, attribute_json);
  return json;
}

Json info_json(const Dynamic& dynamic) {
  Json json{{"type", "Dynamic"}};
  put_list(json, "orientation", dynamic.orientation, json_number);
  if (dynamic.speed) json["speed"] = json_number(*dynamic.speed);
  put_list(json, "heading", dynamic.heading, json_number);
  put_list(json, "extensions", dynamic.extensions, element_json);
  put_list(json, "attributes", dynamic.attributes, attribute_json);
  return json;
}

Json info_json(const Element& element) {
  return element_json(element);
}

Json usage_json(const UsageRules& usage) {
  Json json{{"retransmission-allowed", usage.retransmission_allowed}};
  if (usage.retention_expiry) json["retention-expiry"] = usage.retention_expiry->text;
  put_text(json, "external-ruleset", usage.external_ruleset);
  put_text(json, "note-well", usage.note_well);
  put_list(json, "extensions", usage.extensions, element_json);
  return json;
}

void put_tuple(Json& json, const Tuple& tuple) {
  if (tuple.basic) json["basic"] = tuple.basic == Tuple::Basic::open ? "open" : "closed";
  if (tuple.contact) json["contact"] = tuple.contact->uri;
  if (tuple.contact && tuple.contact->priority) json["contact-priority"] = json_number(*tuple.contact->priority);
  put_list(json, "status-extensions", tuple.status_extensions, element_json);
}

}  // namespace

Json location_json(const HeldLocation& held) {
  const Holder& holder = *held.holder;
  const Location& location = *held.location;
  Json json{{"holder", to_string(held.kind)}};
  put(json, "id", holder.id);
  put_text(json, "deviceID", holder.device_id);
  if (holder.timestamp) json["timestamp"] = holder.timestamp->text;
  put_text(json, "method", location.method);
  json["usage"] = usage_json(location.usage);
  if (const auto& confidence = location.confidence) {
    json["confidence"]["value"] = confidence->percent ? json_number(*confidence->percent) : Json("unknown");
    if (confidence->pdf != Confidence::Pdf::unknown) json["confidence"]["pdf"] = to_string(confidence->pdf);
  }
  json["info"] = Json::array();
  put_list(json, "info", location.info, [](const LocationInfo& item) {
    return std::visit([](const auto& value) { return info_json(value); }, item);
  });
  put_list(json, "provided-by", location.provided_by, element_json);
  put_list(json, "extensions", location.extensions, element_json);
  if (held.location != &holder.locations.front()) return json;
  if (held.kind == HolderKind::tuple) put_tuple(json, static_cast<const Tuple&>(holder));
  put_list(json, "notes", holder.notes, note_json);
  put_list(json, "holder-extensions", holder.extensions, element_json);
  return json;
}

Json locations_json(const std::vector<const Document*>& documents) {
  Json all = Json::array();
  for (const Document* document : documents) {
    for (const HeldLocation& held : document->locations()) {
      if (!held.location->info.empty()) all.push_back(location_json(held));
    }
  }
  return all;
}

Json document_json(const std::vector<const Document*>& documents) {
  Json json;
  if (!documents.empty()) put(json, "entity", documents[0]->entity);
  json["locations"] = locations_json(documents);
  if (documents.empty()) return json;
  put_list(json, "notes", documents[0]->notes, note_json);
  put_list(json, "extensions", documents[0]->extensions, element_json);
  put_list(json, "attributes", documents[0]->attributes, attribute_json);
  return json;
}

}  // namespace pidflo::tools
