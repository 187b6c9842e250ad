// Bandwidth's E911Order, in its twelve kinds.
#include <set>

#include "payload_reader.hpp"

#include "providers_rules.hpp"

namespace pidflo::tools {

static bool is_boolean(std::string_view text) {
  return text == "true" || text == "false";
}

constexpr Rule rules::payload_fields_conflict =
    RuleWithId("payload-fields-conflict")
        .severity(Severity::error)
        .citation("Bandwidth, Create E911 order page")
        .why("These elements belong to different kinds of order, or cannot be changed by this one.")
        .bad("TelephoneNumbers and AdditionalAddresses in one order")
        .good("two orders");

constexpr Rule rules::payload_id_repeated =
    RuleWithId("payload-id-repeated")
        .severity(Severity::error)
        .citation("Bandwidth, error code 8038")
        .why("One order or sheet cannot define a location id or an endpoint twice.")
        .bad("two addresses with LocationId Hq1")
        .good("Hq1 and Hq2");

namespace {

class OrderReader {
 public:
  OrderReader(const Element& order, PayloadReader& reader)
      : order_(order),
        fields_(fields_of(order)),
        reader_(reader),
        payload_(reader.payload),
        deleting_(fields_.text("DeleteTNSpecificE911Address") == "true") {}

  void read() {
    static constexpr std::array<std::string_view, 6> lists{
        "TelephoneNumbers", "AlternateEndUserIdentifiers", "AdditionalAddresses", "EndpointsToEdit", "AddressesToEdit",
        "AddressesToDelete"};
    const std::vector<std::string_view> keys{"CustomerOrderId", "CallerName", "Address", "DeleteTNSpecificE911Address"};
    payload_.is_order = true;
    payload_.customer_order_id = fields_.text("CustomerOrderId");
    reader_.allow_only(fields_, joined(keys, lists));
    reader_.expect(fields_, "DeleteTNSpecificE911Address", "true or false", is_boolean);
    reader_.limit_length(fields_, "CallerName", 50, 32);
    const Element* exclusive = nullptr;
    std::size_t found = 0;
    for (const Element& child : order_.children) {
      if (!is_one_of(child.name, lists)) continue;
      ++found;
      if (is_one_of(child.name, {lists[0], lists[1], lists[2]})) {
        if (exclusive != nullptr)
          conflict(child.source, concat(child.name, " cannot share an order with ", exclusive->name));
        exclusive = &child;
      }
      read_list(child);
    }
    if (found == 0)
      reader_.add(rules::payload_field_missing, order_.source, concat("E911Order needs one of: ", join(lists, ", ")));
    if (deleting_) forbid(fields_, {"Address", "CallerName"}, "an order that deletes");
    share_address();
  }

 private:
  void conflict(Range where, std::string_view message) { reader_.add(rules::payload_fields_conflict, where, message); }

  void forbid(const Fields& fields, std::initializer_list<std::string_view> keys, std::string_view context) {
    for (const std::string_view key : keys) {
      if (const Text* text = fields.find(key)) conflict(text->source, concat(key, " cannot be given in ", context));
    }
  }

  template <typename Read>
  void for_each_entry(const Element& list, std::string_view entry, std::string_view purpose, Read read) {
    const Fields fields = fields_of(list);
    payload_.type = concat("Bandwidth order to ", purpose);
    reader_.allow_only(fields, {}, {entry});
    reader_.require(fields, {entry});
    for (const Element& child : list.children) {
      if (child.name == entry) read(child);
    }
  }

  void read_list(const Element& list) {
    constexpr std::string_view endpoint = "AlternateEndUserIdentifier";
    if (list.name == "TelephoneNumbers") {
      if (!deleting_) reader_.require(fields_, {"Address"});
      for_each_entry(list, "TelephoneNumber", deleting_ ? "delete numbers' addresses" : "give numbers an address",
                     [&](const Element& e) { read_number(e); });
    } else if (list.name == "AlternateEndUserIdentifiers") {
      for_each_entry(list, endpoint, deleting_ ? "delete endpoints" : "add endpoints", [&](const Element& e) {
        read_endpoint(e, false);
      });
      if (needs_shared_address_) reader_.require(fields_, {"Address"});
    } else if (list.name == "EndpointsToEdit") {
      for_each_entry(list, endpoint, "edit endpoints", [&](const Element& e) { read_endpoint(e, true); });
    } else if (list.name == "AdditionalAddresses" && deleting_) {
      for_each_entry(list, "Address", "delete addresses", [&](const Element& e) { read_deletion(e); });
    } else if (list.name == "AdditionalAddresses") {
      for_each_entry(list, "Address", "add addresses", [&](const Element& e) { read_new_address(e); });
    } else if (list.name == "AddressesToEdit") {
      for_each_entry(list, "Address", "edit addresses", [&](const Element& e) { read_edit(e); });
    } else {
      for_each_entry(list, "E911LocationId", "delete addresses", [&](const Element& e) {
        read_address({e.name, e.source, {{"LocationId", {collapse(e.text), {}, e.source}}}}, Event::Action::remove);
      });
    }
  }

  void check_unique(std::set<std::string>& seen, const Text& id, std::string_view name) {
    if (!seen.insert(id.value).second)
      reader_
          .add(
              rules::payload_id_repeated, id.source, concat(name, ' ', quote(id.value), " is used twice in this order"))
          .help("give each its own");
  }

  [[nodiscard]] Event event_of(bool editing) const {
    return {deleting_ ? Event::Action::remove : editing ? Event::Action::edit : Event::Action::add};
  }

  ProvisionedEndpoint& add_endpoint(const Text& id, std::string_view name, ProvisionedEndpoint::Form form,
                                    bool editing) {
    check_unique(endpoint_ids_, id, name);
    return payload_.endpoints.emplace_back(ProvisionedEndpoint{id.value, form, event_of(editing), id.source});
  }

  void read_number(const Element& number) {
    const Text text{collapse(number.text), {}, number.source};
    reader_.expect(
        {{}, {}, {{number.name, text}}}, number.name, "a North American number of ten digits", is_nanp_number);
    add_endpoint(text, number.name, ProvisionedEndpoint::Form::number, false);
  }

  void read_address(const Fields& fields, Event::Action action) {
    payload_.addresses.push_back(read_bandwidth_address(fields, reader_));
    payload_.addresses.back().event.action = action;
    if (const Text* id = fields.find("LocationId")) check_unique(location_ids_, *id, "LocationId");
  }

  /// Returns its place among the addresses.
  std::size_t read_new_address(const Element& element) {
    const Fields fields = fields_of(element);
    reader_.require(fields, {"HouseNumber", "StreetName", "City", "StateCode"});
    reader_.recommend(fields, {"Zip"});
    read_address(fields, Event::Action::add);
    return payload_.addresses.size() - 1;
  }

  void read_edit(const Element& element) {
    const Fields fields = fields_of(element);
    reader_.require(fields, {"LocationId"});
    forbid(fields, {"PlusFour", "Country"}, "an order that edits an address");
    read_address(fields, Event::Action::edit);
  }

  void read_deletion(const Element& element) {
    const Fields fields = fields_of(element);
    reader_.require(fields, {"LocationId"});
    forbid(fields, {"HouseNumber", "StreetName"}, "an order that deletes");
    read_address(fields, Event::Action::remove);
  }

  /// The order's own Address and CallerName are for those that have none.
  void share_address() {
    const Element* element = deleting_ ? nullptr : child_named(order_, "Address");
    const std::optional<std::size_t> address =
        element != nullptr ? std::optional(read_new_address(*element)) : std::nullopt;
    if (payload_.endpoints.empty() && fields_.find("CallerName") != nullptr) payload_.endpoints.emplace_back();
    for (ProvisionedEndpoint& endpoint : payload_.endpoints) {
      if (!endpoint.address && endpoint.address_id.empty()) endpoint.address = address;
      if (endpoint.caller_name.empty()) endpoint.caller_name = fields_.text("CallerName");
    }
  }

  void check_endpoint_fields(const Fields& fields) {
    reader_.allow_only(
        fields,
        {"Identifier", "CallerName", "CallbackNumber", "PIDFLOEnabled", "PreferredLanguage", "Address", "LocationId"});
    reader_.require(fields, {"Identifier"});
    reader_.expect(fields, "PIDFLOEnabled", "true or false", is_boolean);
    reader_.expect(fields, "CallbackNumber", "a North American number of ten digits", is_nanp_number);
    reader_.expect(fields, "PreferredLanguage", "en or fr", [](std::string_view language) {
      return language == "en" || language == "fr";
    });
    reader_.limit_length(fields, "CallerName", 50, 32);
    if (const Text* id = fields.find("LocationId")) check_location_id(*id, reader_);
  }

  void read_endpoint(const Element& element, bool editing) {
    using Form = ProvisionedEndpoint::Form;
    const Fields fields = fields_of(element);
    check_endpoint_fields(fields);
    const bool has_place = fields.find("Address") != nullptr || fields.find("LocationId") != nullptr;
    const bool uses_pidf =
        fields.find("PIDFLOEnabled") != nullptr ? fields.text("PIDFLOEnabled") != "false" : has_place;
    const Element* address = deleting_ ? nullptr : child_named(element, "Address");
    const std::optional<std::size_t> own_address =
        address != nullptr ? std::optional(read_new_address(*address)) : std::nullopt;
    if (const Text* id = fields.find("Identifier")) {
      check_identifier(*id, uses_pidf || editing || deleting_, reader_);
      ProvisionedEndpoint& endpoint = add_endpoint(*id, "Identifier", uses_pidf ? Form::pidf : Form::plain, editing);
      endpoint.callback_number = fields.text("CallbackNumber");
      endpoint.caller_name = fields.text("CallerName");
      endpoint.language = fields.text("PreferredLanguage");
      endpoint.address = own_address;
      endpoint.address_id = fields.text("LocationId");
    }
    if (deleting_) return forbid(fields, {"Address", "CallerName"}, "an order that deletes");
    if (address != nullptr)
      forbid(fields, {"LocationId"}, "an endpoint that has an Address; put it inside the Address");
    if (editing) return;
    if (uses_pidf) {
      reader_.require(fields, {"PIDFLOEnabled"});
      reader_.recommend(fields, {"CallerName", "CallbackNumber"});
      if (!has_place && fields_.find("Address") == nullptr)
        reader_.add(rules::payload_field_missing, fields.range, "a PIDF-LO endpoint needs Address or LocationId");
    } else {
      needs_shared_address_ = true;
      reader_.require(fields, {"CallbackNumber"});
      forbid(fields, {"CallerName", "Address", "LocationId", "PreferredLanguage"},
             "an endpoint without PIDFLOEnabled true");
    }
  }

  const Element& order_;
  Fields fields_;
  PayloadReader& reader_;
  Payload& payload_;
  bool deleting_;
  bool needs_shared_address_ = false;
  std::set<std::string> location_ids_;
  std::set<std::string> endpoint_ids_;
};

}  // namespace

ProvisionedAddress read_bandwidth_address(const Fields& fields, PayloadReader& reader) {
  reader.allow_only(
      fields, keys_of(bandwidth_address_names(), {"LocationId", "PlusFour", "AddressType", "Latitude", "Longitude"}));
  ProvisionedAddress address{reader.read_address(fields, bandwidth_address_names()),
                             reader.read_position(fields, "Latitude", "Longitude"), fields.text("LocationId")};
  add_plus_four(fields, "PlusFour", address.civic, reader);
  if (const Text* street = fields.find("StreetName")) reader.check_street_line(*street);
  if (const Text* id = fields.find("LocationId")) check_location_id(*id, reader);
  if (fields.text("ValidationStatus") == "VALID") address.event.status = Event::Status::done;
  if (fields.text("ValidationStatus") == "INVALID") address.event.status = Event::Status::refused;
  return address;
}

void read_order(const Element& order, PayloadReader& reader) {
  OrderReader(order, reader).read();
}

}  // namespace pidflo::tools
