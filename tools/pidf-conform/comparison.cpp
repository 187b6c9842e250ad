#include "comparison.hpp"

#include "pidflo/civic.hpp"
#include "pidflo/timestamp.hpp"
#include "place_comparison.hpp"
#include "shape_parts.hpp"

namespace pidflo::tools {
namespace {

const std::vector<std::string_view>& exposable_keys() {
  static const std::vector<std::string_view> keys{
      "holder",
      "id",
      "deviceID",
      "timestamp",
      "method",
      "usage",
      "retransmission-allowed",
      "retention-expiry",
      "external-ruleset",
      "note-well",
      "confidence",
      "basic",
      "contact",
      "contact-priority",
      "notes",
      "provided-by",
      "extensions",
      "lang",
      "Dynamic"};
  return keys;
}

bool same_number(double a, double b) {
  return std::abs(a - b) <= 1e-9 * std::max(1.0, std::abs(a));
}

bool same_instant(const Json& a, const Json& b) {
  const auto time = a.is_string() && b.is_string() ? Timestamp{a.get<std::string>()}.time() : std::nullopt;
  return time && time == Timestamp{b.get<std::string>()}.time();
}

/// A value that was never in the document is as wrong as a lost one, where it says where the caller is.
bool is_part_of_the_place(const std::string& key) {
  return key == "alt" || civic_from_name(key).has_value();
}

std::string difference(const Json& expected, const Json& actual, const std::string& path);

std::string object_difference(const Json& expected, const Json& actual, const std::string& path) {
  for (const auto& member : expected.items()) {
    const std::string at = concat(path, '.', member.key());
    if (!actual.contains(member.key())) return concat(at, " is missing");
    std::string found = difference(member.value(), actual[member.key()], at);
    if (!found.empty()) return found;
  }
  for (const auto& member : actual.items()) {
    const bool has_value = !member.value().is_null() && member.value() != Json("");
    if (has_value && !expected.contains(member.key()) && is_part_of_the_place(member.key()))
      return concat(path, '.', member.key(), " was not in the document");
  }
  return {};
}

std::string difference(const Json& expected, const Json& actual, const std::string& path) {
  if (expected.is_object() && actual.is_object()) return object_difference(expected, actual, path);
  if (expected.is_array() && actual.is_array()) {
    if (expected.size() != actual.size())
      return concat(path, " has ", actual.size(), " entries, not ", expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
      std::string found = difference(expected[i], actual[i], concat(path, '[', i, ']'));
      if (!found.empty()) return found;
    }
    return {};
  }
  const bool same =
      expected.is_number() && actual.is_number()
          ? same_number(expected.get<double>(), actual.get<double>())
          : expected == actual || same_instant(expected, actual);
  return same ? "" : concat(path, " is ", dump(actual).substr(0, 100), ", not ", dump(expected).substr(0, 100));
}

/// The name under which a key is declared; empty for one that is part of the place.
std::string_view declared_name(std::string_view key) {
  if (ends_with(key, "extensions") || key == "attributes") return "extensions";
  if (ends_with(key, "-lang")) return "lang";
  return is_one_of(key, exposable_keys()) ? key : "";
}

/// What an adapter must declare for this item of a list to be compared; empty if nothing.
std::string_view declared_name_of_item(const Json& item) {
  if (item.contains("namespace")) return "extensions";
  return item.is_object() && item.contains("type") && item["type"] == "Dynamic" ? "Dynamic" : "";
}

Json exposed_part(const Json& value, const std::vector<std::string>& keys) {
  if (!value.is_structured()) return value;
  const auto is_exposed = [&](std::string_view name) { return name.empty() || is_one_of(name, keys); };
  Json kept = value.is_array() ? Json::array() : Json::object();
  for (const auto& member : value.items()) {
    const Json& part = member.value();
    if (value.is_array()) {
      if (is_exposed(declared_name_of_item(part))) kept.push_back(exposed_part(part, keys));
    } else if (member.key() == "usage" && !is_exposed("usage")) {
      if (Json rules = exposed_part(part, keys); !rules.empty()) kept["usage"] = std::move(rules);
    } else if (const std::string_view name = declared_name(member.key()); is_exposed(name)) {
      kept[member.key()] = name.empty() ? exposed_part(part, keys) : part;
    }
  }
  return kept;
}

/// Without the locations of which nothing is exposed.
Json exposed_locations(const Json& locations, const std::vector<std::string>& keys) {
  if (!locations.is_array()) return locations;
  Json kept = Json::array();
  for (Json& location : exposed_part(locations, keys)) {
    if (!location.contains("info") || !location["info"].empty()) kept.push_back(std::move(location));
  }
  return kept;
}

Comparison compare_in_order(const Json& expected, const Json& actual, const Exposure& exposure) {
  Comparison of_place = compare_places(expected, actual, exposure.may_flatten);
  if (exposure.is_place_only) return of_place;
  const std::string text =
      exposure.keys
          ? compare_locations(exposed_locations(expected, *exposure.keys), exposed_locations(actual, *exposure.keys))
          : compare_locations(expected, actual);
  if (text.empty()) return {};
  if (of_place.harm == Harm::none) return {Harm::other_value, text + " (the caller's place is right)"};
  return {of_place.harm, concat(text, " (", of_place.text.substr(0, of_place.text.find(':')), ')')};
}

}  // namespace

std::string_view to_string(Harm harm) {
  constexpr std::array<std::string_view, 5> names{"intact", "lost", "coarsened", "moved", "other values"};
  return names.at(static_cast<std::size_t>(harm));
}

std::string exposed_key_fault(std::string_view name) {
  return is_one_of(name, exposable_keys()) ? "" : concat(quote(name), " is none of ", join(exposable_keys(), ", "));
}

std::string compare_locations(const Json& expected, const Json& actual) {
  return difference(expected, actual, "locations");
}

Comparison compare(const Case& each, const Json& actual, const Exposure& exposure) {
  Comparison as_listed = compare_in_order(*each.locations, actual, exposure);
  for (const auto& reading : each.other_readings) {
    if (compare_in_order(*reading, actual, exposure).harm == Harm::none) return {};
  }
  Json rotated = *each.locations;
  for (std::size_t i = 1; each.is_in_any_order && i < rotated.size(); ++i) {
    std::rotate(rotated.begin(), rotated.begin() + 1, rotated.end());
    if (compare_in_order(rotated, actual, exposure).harm == Harm::none) return {};
  }
  return as_listed;
}

}  // namespace pidflo::tools
