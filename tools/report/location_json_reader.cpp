#include <set>

#include "model/civic_names.hpp"
#include "model/shape_parts.hpp"
#include "report/location_json.hpp"

namespace pidflo::tools {
namespace {

template <typename Read>
auto list_at(const JsonNode& node, std::string_view key, Read read) {
  std::vector<decltype(read(node))> values;
  for (const JsonNode& item : node.items(key)) values.push_back(read(item));
  return values;
}

std::optional<Text> text_at(const JsonNode& node, std::string_view key) {
  const auto value = node.find(key);
  if (!value) return std::nullopt;
  return Text{value->text(), node.text(concat(key, "-lang")), value->range()};
}

std::optional<Timestamp> timestamp_at(const JsonNode& node, std::string_view key) {
  const auto value = node.find(key);
  if (!value) return std::nullopt;
  return Timestamp{value->text(), value->range()};
}

std::optional<double> number_at(const JsonNode& node, std::string_view key) {
  const auto value = node.find(key);
  return value ? std::optional(value->number()) : std::nullopt;
}

/// The index of the value among `choices`.
std::size_t choice_at(const JsonNode& node, const std::vector<std::string_view>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), node.text());
  if (found == choices.end()) node.fail(concat("is ", quote(node.text()), ", not one of: ", join(choices, ", ")));
  return static_cast<std::size_t>(found - choices.begin());
}

Attribute read_attribute(const JsonNode& node) {
  node.allow_only({"namespace", "name", "value", "value-namespace"});
  return {node.text("namespace"), node.at("name").text(), node.at("value").text(), node.text("value-namespace")};
}

Element read_element(const JsonNode& node) {
  node.allow_only({"type", "namespace", "attributes", "text", "children", "tail"});
  return {node.at("namespace").text(),
          node.at("type").text(),
          node.text("text"),
          list_at(node, "attributes", read_attribute),
          list_at(node, "children", read_element),
          node.text("tail"),
          node.range()};
}

Text read_note(const JsonNode& node) {
  node.allow_only({"text", "lang"});
  return {node.at("text").text(), node.text("lang"), node.range()};
}

Position read_position(const JsonNode& node) {
  // How the number was written is unknown, and the encoder settles it anew.
  return {node.at("lat").number(), node.at("lon").number(), number_at(node, "alt"), {node.at("lat").range(), {}}};
}

Position read_vertex(const JsonNode& node) {
  node.allow_only({"lat", "lon", "alt"});
  return read_position(node);
}

Shape read_shape(const JsonNode& node, Shape shape) {
  std::vector<std::string_view> keys{"type", "attributes"};
  keys.insert(keys.end(), has_ring(shape) ? std::initializer_list<std::string_view>{"points"}
                                          : std::initializer_list<std::string_view>{"lat", "lon", "alt"});
  for_each_measure(shape,
                   [&](std::string_view name, Quantity /*quantity*/, double /*value*/) { keys.push_back(name); });
  node.allow_only(keys);
  for_each_measure(
      shape, [&](std::string_view name, Quantity /*quantity*/, double& value) { value = node.at(name).number(); });
  set_positions(shape,
                has_ring(shape) ? list_at(node, "points", read_vertex) : std::vector<Position>{read_position(node)});
  std::visit(
      [&](auto& each) {
        each.attributes = list_at(node, "attributes", read_attribute);
        each.source = node.range();
      },
      shape);
  return shape;
}

CivicAddress read_civic(const JsonNode& node) {
  static const std::vector<std::string> language_keys = [] {
    std::vector<std::string> keys;
    keys.reserve(civic_names.size());
    for (const std::string_view name : civic_names) keys.push_back(concat(name, "-lang"));
    return keys;
  }();
  std::vector<std::string_view> keys{"type", "lang", "extensions", "attributes"};
  keys.insert(keys.end(), civic_names.begin(), civic_names.end());
  keys.insert(keys.end(), language_keys.begin(), language_keys.end());
  node.allow_only(keys);
  CivicAddress address{{},
                       node.text("lang"),
                       list_at(node, "extensions", read_element),
                       list_at(node, "attributes", read_attribute),
                       node.range()};
  for (std::size_t i = 0; i < civic_names.size(); ++i) {
    if (auto text = text_at(node, civic_names[i])) address.fields[static_cast<Civic>(i)] = std::move(*text);
  }
  return address;
}

std::vector<double> angles_at(const JsonNode& node, std::string_view key) {
  const auto value = node.find(key);
  if (value && value->json().is_number()) return {value->number()};
  return list_at(node, key, [](const JsonNode& angle) { return angle.number(); });
}

LocationInfo read_info(const JsonNode& node) {
  if (node.find("namespace")) return read_element(node);
  const std::string type = node.at("type").text();
  choice_at(node.at("type"), {"Point", "Polygon", "Circle", "Ellipse", "ArcBand", "Sphere", "Ellipsoid", "Prism",
                              "civicAddress", "Dynamic"});
  if (auto shape = shape_from_name(type)) return read_shape(node, std::move(*shape));
  if (type == "civicAddress") return read_civic(node);
  node.allow_only({"type", "orientation", "speed", "heading", "extensions", "attributes"});
  return Dynamic{angles_at(node, "orientation"),
                 number_at(node, "speed"),
                 angles_at(node, "heading"),
                 list_at(node, "extensions", read_element),
                 list_at(node, "attributes", read_attribute),
                 node.range()};
}

UsageRules read_usage(const JsonNode& node) {
  node.allow_only(
      {"retransmission-allowed", "retention-expiry", "external-ruleset", "note-well", "note-well-lang", "extensions"});
  const auto allowed = node.find("retransmission-allowed");
  return {allowed && allowed->boolean(), timestamp_at(node, "retention-expiry"),    text_at(node, "external-ruleset"),
          text_at(node, "note-well"),    list_at(node, "extensions", read_element), node.range()};
}

Confidence read_confidence(const JsonNode& node) {
  node.allow_only({"value", "pdf"});
  Confidence confidence{{}, Confidence::Pdf::unknown, node.range()};
  if (node.at("value").json() != "unknown") confidence.percent = node.at("value").number();
  if (const auto pdf = node.find("pdf"))
    confidence.pdf = static_cast<Confidence::Pdf>(choice_at(*pdf, {"unknown", "normal", "rectangular"}));
  return confidence;
}

Location read_location(const JsonNode& node) {
  static_cast<void>(node.at("info"));
  Location location{list_at(node, "info", read_info), text_at(node, "method")};
  if (const auto confidence = node.find("confidence")) location.confidence = read_confidence(*confidence);
  if (const auto usage = node.find("usage")) location.usage = read_usage(*usage);
  location.provided_by = list_at(node, "provided-by", read_element);
  location.extensions = list_at(node, "extensions", read_element);
  location.source = node.range();
  return location;
}

Tuple read_holder(const JsonNode& node, HolderKind kind) {
  Tuple holder{{node.text("id"),
                {read_location(node)},
                timestamp_at(node, "timestamp"),
                text_at(node, "deviceID"),
                list_at(node, "notes", read_note),
                list_at(node, "holder-extensions", read_element),
                node.range()}};
  for (const std::string_view key : {"basic", "contact", "contact-priority", "status-extensions"}) {
    if (kind != HolderKind::tuple && node.find(key)) node.at(key).fail("is allowed only in a tuple");
  }
  if (const auto basic = node.find("basic"))
    holder.basic = static_cast<Tuple::Basic>(choice_at(*basic, {"open", "closed"}));
  if (node.find("contact") || node.find("contact-priority"))
    holder.contact =
        Contact{node.at("contact").text(), number_at(node, "contact-priority"), node.at("contact").range()};
  holder.status_extensions = list_at(node, "status-extensions", read_element);
  return holder;
}

/// An entry that only repeats the holder before it is a further geopriv of that holder.
template <typename Holders>
void add_holder(Holders& holders, Tuple holder) {
  Tuple bare{{holder.id, holder.locations}};
  if (!holders.empty()) {
    bare.timestamp = holders.back().timestamp;
    bare.device_id = holders.back().device_id;
  }
  if (!holders.empty() && !holder.id.empty() && holders.back().id == holder.id && bare == holder) {
    holders.back().locations.push_back(std::move(holder.locations.front()));
  } else {
    holders.push_back(std::move(holder));
  }
}

}  // namespace

Document read_document_json(const JsonNode& root) {
  root.allow_only({"entity", "locations", "notes", "extensions", "attributes"});
  Document document{root.text("entity"),
                    {},
                    {},
                    {},
                    list_at(root, "notes", read_note),
                    list_at(root, "extensions", read_element),
                    list_at(root, "attributes", read_attribute),
                    root.range()};
  for (const JsonNode& node : root.at("locations").items()) {
    node.allow_only({"holder", "id", "deviceID", "timestamp", "method", "method-lang", "usage", "confidence", "info",
                     "provided-by", "extensions", "basic", "contact", "contact-priority", "status-extensions", "notes",
                     "holder-extensions"});
    HolderKind kind = node.find("deviceID") ? HolderKind::device : HolderKind::tuple;
    if (const auto holder = node.find("holder"))
      kind = static_cast<HolderKind>(choice_at(*holder, {"device", "tuple", "person"}));
    if (kind == HolderKind::tuple) {
      add_holder(document.tuples, read_holder(node, kind));
    } else {
      add_holder(kind == HolderKind::device ? document.devices : document.persons, read_holder(node, kind));
    }
  }
  return document;
}

void fill_missing_ids(Document& document) {
  std::vector<Holder*> holders = holders_of(document);
  std::set<std::string> taken;
  for (const Holder* holder : holders) taken.insert(holder->id);
  std::size_t number = 0;
  for (Holder* holder : holders) {
    while (holder->id.empty()) {
      const std::string id = concat("location", ++number);
      if (taken.count(id) == 0) holder->id = id;
    }
  }
}

std::vector<Holder*> holders_of(Document& document) {
  std::vector<Holder*> holders;
  const auto add = [&](auto& list) {
    for (Holder& holder : list) holders.push_back(&holder);
  };
  add(document.tuples);
  add(document.devices);
  add(document.persons);
  return holders;
}

}  // namespace pidflo::tools
