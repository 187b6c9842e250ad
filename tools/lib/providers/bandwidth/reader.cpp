// Bandwidth's XML: what its two APIs share, addLocation, and geocoding.
#include "address/street.hpp"

#include "payload_reader.hpp"
#include "pidflo/raw_xml.hpp"
#include "providers_rules.hpp"

namespace pidflo::tools {
namespace {

ProvisionedAddress read_location(const Fields& fields, PayloadReader& reader) {
  reader.require(fields, {"address1", "community", "state", "postalcode", "type"});
  ProvisionedAddress address{reader.read_address(
      fields, {{"address2", Civic::loc}, {"community", Civic::a3}, {"state", Civic::a1}, {"postalcode", Civic::pc}})};
  add_plus_four(fields, "plusfour", address.civic, reader);
  if (const Text* line = fields.find("address1")) reader.read_street_line(*line, address.civic);
  address.id = fields.text("locationid");
  address.position = reader.read_position(fields, "latitude", "longitude");
  return address;
}

void read_location_response(const Element& root, PayloadReader& reader) {
  reader.payload.type = "Bandwidth addLocation response";
  reader.require(fields_of(root), {"Location"});
  reader.payload.is_reply = true;
  const Element* location = child_named(root, "Location");
  if (location == nullptr) return;
  const Fields fields = fields_of(*location);
  const Element* status = child_named(*location, "status");
  const Fields state = status != nullptr ? fields_of(*status) : Fields{};
  Event event{Event::Action::add, Event::Status::done, Timestamp{fields.text("updatetime")}.time()};
  if (is_one_of(state.text("code"), {"INVALID", "ERROR"})) {
    event.status = Event::Status::refused;
    reader.add(
        rules::provider_refused, state.range, concat("Bandwidth refused the address: ", state.text("description")));
    if (fields.find("address1") == nullptr) {
      reader.payload.bare_refusal = Payload::Refusal::of_something;
      return;
    }
  } else if (state.text("code") == "GEOCODED") {
    event.status = Event::Status::pending;
    reader.add(rules::provisioning_pending, state.range, "the address is validated but not provisioned")
        .help("call provisionLocation next");
  }
  reader.payload.addresses.push_back(read_location(fields, reader));
  reader.payload.addresses.back().event = event;
}

/// Asking, or being told, whether Bandwidth knows an address provisions nothing.
void read_geocoded(const Element& element, PayloadReader& reader) {
  Fields fields = fields_of(element);
  const Text* const line = fields.find("AddressLine1");
  const std::optional<Text> street =
      line != nullptr && fields.find("StreetName") == nullptr ? std::optional(*line) : std::nullopt;
  const auto is_line = [](const auto& value) { return value.first == "AddressLine1"; };
  fields.values.erase(std::remove_if(fields.values.begin(), fields.values.end(), is_line), fields.values.end());
  ProvisionedAddress& address = reader.payload.addresses.emplace_back(read_bandwidth_address(fields, reader));
  if (street) reader.read_street_line(*street, address.civic);
  address.event.status = Event::Status::validated;
}

void read_geocode_reply(const Element& root, PayloadReader& reader) {
  reader.payload.type = "Bandwidth geocode response";
  reader.payload.is_reply = true;
  const Fields fields = fields_of(root);
  const std::string why = detail::percent_decode(fields.text("ErrorMessage"));
  const Element* geocoded = child_named(root, "GeocodedAddress");
  if (geocoded == nullptr || geocoded->children.empty()) {
    const Element* status = child_named(root, "ResponseStatus");
    reader.add(rules::provider_refused, root.source,
               concat("Bandwidth does not know the address: ", why,
                      status != nullptr ? fields_of(*status).text("Description") : ""));
    const Element* asked = child_named(root, "RequestAddress");
    if (asked == nullptr) return;
    read_geocoded(*asked, reader);
    reader.payload.addresses.back().event.status = Event::Status::refused;
    return;
  }
  read_geocoded(*geocoded, reader);
  if (const Text* message = fields.find("ErrorMessage")) {
    reader
        .add(
            rules::provider_refused, message->source, concat("Bandwidth takes the address only in another form: ", why))
        .severity(Severity::warning)
        .impact(Impact::form)
        .help(concat("provision it as ", one_line(reader.payload.addresses.back().civic)));
  }
}

}  // namespace

Fields fields_of(const Element& element) {
  Fields fields{element.name, element.source};
  for (const Element& child : element.children) {
    fields.values.emplace_back(
        child.name, Text{child.children.empty() ? collapse(child.text) : concat('<', child.children[0].name, '>'),
                         {},
                         child.source});
  }
  return fields;
}

const Element* child_named(const Element& parent, std::string_view name) {
  return find_where(parent.children, [&](const Element& child) { return child.name == name; });
}

void add_plus_four(const Fields& fields, std::string_view key, CivicAddress& address, PayloadReader& reader) {
  reader.limit_length(fields, key, 10, 4);
  if (fields.find(key) != nullptr && address.get(Civic::pc).size() == 5)
    address.fields[Civic::pc].value += '-' + fields.text(key);
}

void read_add_location(const Element& root, PayloadReader& reader) {
  reader.payload.type = "Bandwidth addLocation";
  reader.allow_only(fields_of(root), {"uri", "location"});
  reader.require(fields_of(root), {"uri", "location"});
  if (const Element* uri = child_named(root, "uri")) {
    const Fields fields = fields_of(*uri);
    reader.allow_only(fields, {"uri", "callername"});
    if (!fields.values.empty()) reader.require(fields, {"uri", "callername"});
    reader.limit_length(fields, "callername", 50, 32);
    ProvisionedEndpoint& endpoint = reader.payload.endpoints.emplace_back(ProvisionedEndpoint{fields.text("uri")});
    endpoint.source = fields.range;
    endpoint.caller_name = fields.text("callername");
    if (is_nanp_number(endpoint.id)) endpoint.form = ProvisionedEndpoint::Form::number;
  }
  const Element* location = child_named(root, "location");
  if (location == nullptr || location->children.empty()) return;
  const Fields fields = fields_of(*location);
  reader.allow_only(fields, {"address1", "address2", "community", "state", "postalcode", "plusfour", "type",
                             "callername", "comments", "customerorderid", "latitude", "longitude"});
  reader.payload.addresses.push_back(read_location(fields, reader));
  for (ProvisionedEndpoint& endpoint : reader.payload.endpoints) endpoint.address = 0;
}

Payload read_bandwidth(std::string_view xml, const Limits& limits) {
  PayloadReader reader(profiles::bandwidth(), limits);
  reader.payload.type = "Bandwidth payload";
  reader.payload.provider = Provider::bandwidth;
  // The input layer has turned UTF-16 into UTF-8, whatever the declaration still says.
  const Result<Element> root =
      parse_xml(xml, {Mode::strict, false, find_invalid_utf8(xml) == npos ? "UTF-8" : "", limits});
  reader.payload.findings = root.findings();
  if (!root) return reader.finish();
  if (root->name == "addLocation") {
    read_add_location(*root, reader);
  } else if (root->name == "addLocationResponse") {
    read_location_response(*root, reader);
  } else if (root->name == "GeocodeRequestResponse") {
    read_geocode_reply(*root, reader);
  } else if (root->name == "RequestAddress") {
    reader.payload.type = "Bandwidth geocode request";
    read_geocoded(*root, reader);
  } else if (root->name == "E911OrderResponse" || child_named(*root, "ProcessingStatus") != nullptr ||
             child_named(*root, "OrderId") != nullptr) {
    read_order_reply(*root, reader);
  } else {
    read_order(*root, reader);
  }
  return reader.finish();
}

}  // namespace pidflo::tools
