#include <set>

#include "civic_names.hpp"
#include "json/cursor.hpp"
#include "lexical.hpp"
#include "model_parts.hpp"
#include "namespaces.hpp"
#include "pidflo/json.hpp"
#include "runtime.hpp"
#include "shape_parts.hpp"
#include "text.hpp"

namespace pidflo {
namespace detail {
namespace {

template <typename Read>
auto list_at(const JsonCursor& node, std::string_view key, Read read) {
  std::vector<decltype(read(node))> values;
  for (const JsonCursor& item : node.items(key)) {
    if (!node.has_failed()) values.push_back(read(item));
  }
  return values;
}

std::optional<Text> text_at(const JsonCursor& node, std::string_view key) {
  const auto value = node.find(key);
  if (!value) return std::nullopt;
  return Text{value->text(), node.text(concat(key, "-lang")), value->range()};
}

std::optional<Timestamp> timestamp_at(const JsonCursor& node, std::string_view key) {
  const auto value = node.find(key);
  if (!value) return std::nullopt;
  return Timestamp{value->text(), value->range()};
}

std::optional<double> number_at(const JsonCursor& node, std::string_view key) {
  const auto value = node.find(key);
  return value ? std::optional(value->number()) : std::nullopt;
}

/// The index of the value among `choices`.
std::size_t choice_at(const JsonCursor& node, const std::vector<std::string_view>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), node.text());
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  node.fail(concat("is ", quote(node.text()), ", not one of: ", join(choices, ", ")));
  return 0;
}

Attribute read_attribute(const JsonCursor& node) {
  node.allow_only({"namespace", "name", "value", "value-namespace"});
  Attribute attribute{
      node.text("namespace"), node.at("name").text(), node.at("value").text(), node.text("value-namespace")};
  // A name in a namespace may be given without a prefix, which the model keeps for every attribute but xsi:type.
  const bool is_type = attribute.ns == uri_of(Ns::xsi) && attribute.name == "type";
  if (!is_type && !attribute.value_ns.empty() && is_markup_name(attribute.value))
    attribute.value.insert(0, concat('v', stable_hex(attribute.value_ns, 8), ':'));
  return attribute;
}

Element read_element(const JsonCursor& node) {
  node.allow_only({"type", "namespace", "attributes", "text", "children", "tail"});
  return {node.at("namespace").text(),
          node.at("type").text(),
          node.text("text"),
          list_at(node, "attributes", read_attribute),
          list_at(node, "children", read_element),
          node.text("tail"),
          node.range()};
}

Text read_note(const JsonCursor& node) {
  node.allow_only({"text", "lang"});
  return {node.at("text").text(), node.text("lang"), node.range()};
}

Position read_position(const JsonCursor& node) {
  // How the number was written is unknown, and the encoder settles it anew.
  return {node.at("lat").number(), node.at("lon").number(), number_at(node, "alt"), {node.at("lat").range(), {}}};
}

Position read_vertex(const JsonCursor& node) {
  node.allow_only({"lat", "lon", "alt"});
  return read_position(node);
}

Shape read_shape(const JsonCursor& node, Shape shape) {
  std::vector<std::string_view> keys{"type", "attributes"};
  if (has_ring(shape)) {
    keys.emplace_back("points");
  } else {
    keys.insert(keys.end(), {"lat", "lon", "alt"});
  }
  for_each_measure(
      shape, [&](std::string_view name, Quantity /*quantity*/, double /*value*/) { keys.push_back(name); });
  node.allow_only(keys);
  for_each_measure(
      shape, [&](std::string_view name, Quantity /*quantity*/, double& value) { value = node.at(name).number(); });
  set_positions(
      shape, has_ring(shape) ? list_at(node, "points", read_vertex) : std::vector<Position>{read_position(node)});
  std::visit(
      [&](auto& each) {
        each.attributes = list_at(node, "attributes", read_attribute);
        each.source = node.range();
      },
      shape);
  return shape;
}

CivicAddress read_civic(const JsonCursor& node) {
  const std::vector<std::string>& language_keys = made_once([] {
    std::vector<std::string> keys;
    keys.reserve(civic_names.size());
    for (const std::string_view name : civic_names) keys.push_back(concat(name, "-lang"));
    return keys;
  });
  std::vector<std::string_view> keys{"type", "lang", "extensions", "attributes"};
  append(keys, civic_names);
  append(keys, language_keys);
  node.allow_only(keys);
  CivicAddress address{
      {},
      node.text("lang"),
      list_at(node, "extensions", read_element),
      list_at(node, "attributes", read_attribute),
      node.range()};
  for (std::size_t i = 0; i < civic_names.size(); ++i) {
    if (auto text = text_at(node, civic_names[i])) address.fields[static_cast<Civic>(i)] = std::move(*text);
  }
  return address;
}

std::vector<double> angles_at(const JsonCursor& node, std::string_view key) {
  const auto value = node.find(key);
  if (value && value->is(JsonValue::Type::number)) return {value->number()};
  return list_at(node, key, [](const JsonCursor& angle) { return angle.number(); });
}

LocationInfo read_info(const JsonCursor& node) {
  if (node.find("namespace")) return read_element(node);
  const std::string type = node.at("type").text();
  choice_at(
      node.at("type"),
      {"Point", "Polygon", "Circle", "Ellipse", "ArcBand", "Sphere", "Ellipsoid", "Prism", "civicAddress", "Dynamic"});
  if (auto shape = shape_from_name(type)) return read_shape(node, std::move(*shape));
  if (type == "civicAddress") return read_civic(node);
  node.allow_only({"type", "orientation", "speed", "heading", "extensions", "attributes"});
  return Dynamic{
      angles_at(node, "orientation"),
      number_at(node, "speed"),
      angles_at(node, "heading"),
      list_at(node, "extensions", read_element),
      list_at(node, "attributes", read_attribute),
      node.range()};
}

UsageRules read_usage(const JsonCursor& node) {
  node.allow_only(
      {"retransmission-allowed", "retention-expiry", "external-ruleset", "note-well", "note-well-lang", "extensions"});
  const auto allowed = node.find("retransmission-allowed");
  return {allowed && allowed->boolean(), timestamp_at(node, "retention-expiry"),    text_at(node, "external-ruleset"),
          text_at(node, "note-well"),    list_at(node, "extensions", read_element), node.range()};
}

Confidence read_confidence(const JsonCursor& node) {
  node.allow_only({"value", "pdf"});
  Confidence confidence{{}, Confidence::Pdf::unknown, node.range()};
  const JsonCursor value = node.at("value");
  if (!value.is(JsonValue::Type::string) || value.text() != "unknown") confidence.percent = value.number();
  if (const auto pdf = node.find("pdf"))
    confidence.pdf = static_cast<Confidence::Pdf>(choice_at(*pdf, {"unknown", "normal", "rectangular"}));
  return confidence;
}

Location read_location(const JsonCursor& node) {
  static_cast<void>(node.at("info"));
  Location location{list_at(node, "info", read_info), text_at(node, "method")};
  if (const auto confidence = node.find("confidence")) location.confidence = read_confidence(*confidence);
  if (const auto usage = node.find("usage")) location.usage = read_usage(*usage);
  location.provided_by = list_at(node, "provided-by", read_element);
  location.extensions = list_at(node, "extensions", read_element);
  location.source = node.range();
  return location;
}

Tuple read_holder(const JsonCursor& node, HolderKind kind) {
  Tuple holder{
      {node.text("id"),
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

bool only_repeats(const Tuple& entry, const Holder& earlier) {
  const bool adds_nothing = entry.notes.empty() && entry.extensions.empty() && !entry.basic && !entry.contact &&
                            entry.status_extensions.empty();
  return adds_nothing && entry.id == earlier.id && entry.timestamp == earlier.timestamp &&
         entry.device_id == earlier.device_id;
}

/// An entry that only repeats the holder before it is a further geopriv of that holder.
template <typename Holders>
void add_holder(Holders& holders, Tuple holder) {
  if (!holders.empty() && !holder.id.empty() && only_repeats(holder, holders.back())) {
    holders.back().locations.push_back(std::move(holder.locations.front()));
  } else {
    holders.push_back(std::move(holder));
  }
}

Document read_document(const JsonCursor& root) {
  root.allow_only({"entity", "locations", "notes", "extensions", "attributes"});
  static_cast<void>(root.at("locations"));
  Document document{
      root.text("entity"),
      {},
      {},
      {},
      list_at(root, "notes", read_note),
      list_at(root, "extensions", read_element),
      list_at(root, "attributes", read_attribute),
      root.range()};
  for (const JsonCursor& node : root.items("locations")) {
    if (root.has_failed()) break;
    node.allow_only(
        {"holder", "id", "deviceID", "timestamp", "method", "method-lang", "usage", "confidence", "info", "provided-by",
         "extensions", "basic", "contact", "contact-priority", "status-extensions", "notes", "holder-extensions"});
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
  const std::vector<Holder*> holders = holders_of(document);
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

}  // namespace
}  // namespace detail

Result<Document> from_json(std::string_view json, const Limits& limits) {
  detail::Report report(limits.max_findings);
  const std::optional<detail::JsonValue> root = detail::parse_json(json, limits, report);
  if (!root) return {std::nullopt, report.take()};
  Document document = detail::read_document({*root, report});
  if (report.errors() > 0) return {std::nullopt, report.take()};
  detail::fill_missing_ids(document);
  return {std::move(document), {}};
}

}  // namespace pidflo
