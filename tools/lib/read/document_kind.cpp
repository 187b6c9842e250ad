#include "document_kind.hpp"

#include "address_fields.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

std::string_view root_tag(std::string_view xml) {
  while (contains(xml, "<")) {
    take_until(xml, '<');
    if (starts_with(xml, "!--")) {
      xml.remove_prefix(std::min(xml.size(), xml.find("-->", 3)));
    } else if (starts_with(xml, "?")) {
      xml.remove_prefix(std::min(xml.size(), xml.find("?>", 1)));
    } else if (!starts_with(xml, "!")) {
      return xml.substr(0, xml.find_first_of(" \t\r\n/>"));
    }
  }
  return {};
}

std::string_view root_name(std::string_view xml) {
  const std::string_view tag = root_tag(xml);
  return tag.substr(tag.find(':') + 1);
}

/// From the root's name to the end of its start tag.
static std::string_view root_start_tag(std::string_view xml) {
  const std::string_view tag = root_tag(xml);
  if (tag.empty()) return tag;
  const std::string_view rest = xml.substr(static_cast<std::size_t>(tag.data() - xml.data()));
  char quote_mark = '\0';
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (quote_mark == '\0' && rest[i] == '>') return rest.substr(0, i + 1);
    if (rest[i] == quote_mark) {
      quote_mark = '\0';
    } else if (quote_mark == '\0' && (rest[i] == '"' || rest[i] == '\'')) {
      quote_mark = rest[i];
    }
  }
  return rest;
}

std::size_t root_length(std::string_view xml) {
  const std::string_view start = root_start_tag(xml);
  if (ends_with(start, "/>")) return static_cast<std::size_t>(start.data() - xml.data()) + start.size();
  const std::string end_tag = concat("</", root_tag(xml), '>');
  const std::size_t at = xml.find(end_tag);
  return at == npos ? xml.size() : at + end_tag.size();
}

std::size_t find_exchange_namespace(std::string_view text) {
  return std::min(text.find("geopriv:held"), text.find("ns:lost1"));
}

Item::Kind kind_of_xml(std::string_view xml) {
  const std::string_view name = root_name(xml);
  if (name == "presence") return Item::Kind::pidf;
  if (starts_with(name, "EmergencyCallData.")) return Item::Kind::additional_data;
  // A name that is in no other format is enough, so that a wrong namespace gets its finding.
  const std::string_view start = root_start_tag(xml);
  if (is_one_of(name, {"locationRequest", "locationResponse"}) ||
      (contains(start, "geopriv:held") && !iequals(name, "presence")))
    return Item::Kind::held;
  if (is_one_of(name, {"findService", "findServiceResponse"}) || contains(start, "ns:lost1")) return Item::Kind::lost;
  return is_one_of(name, {"E911Order", "E911OrderResponse", "addLocation", "addLocationResponse", "RequestAddress",
                          "GeocodeRequestResponse"})
             ? Item::Kind::bandwidth_payload
             : Item::Kind::pidf;
}

Item::Kind kind_of_json(std::string_view json) {
  const auto mentions = [&](std::string_view key) { return contains(json, concat('"', key, '"')); };
  // A reply may have any further field, and a list may be empty.
  const bool is_empty_list =
      mentions("data") &&
      (mentions("total_pages") || starts_with(replace_all(collapse(json.substr(0, 64)), " ", ""), "{\"data\":[]"));
  if (mentions("sip_geolocation_id") || mentions("sip_from_id") || is_empty_list) return Item::Kind::telnyx_payload;
  if (mentions("locations") || mentions("coordinates")) return Item::Kind::other_json;
  const std::vector<std::string_view> telnyx_keys =
      keys_of(telnyx_address_names(), {"dynamic_emergency_address_id", "callback_number", "caller_name", "errors"});
  return std::any_of(telnyx_keys.begin(), telnyx_keys.end(), mentions)
             ? Item::Kind::telnyx_payload
             : Item::Kind::other_json;
}

}  // namespace pidflo::tools
