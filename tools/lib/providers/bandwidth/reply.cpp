// What Bandwidth says of an order: at once, and later when it is asked for the order's status.
#include <set>

#include "address/address_key.hpp"
#include "payload_reader.hpp"
#include "providers_rules.hpp"
#include "telephone.hpp"

namespace pidflo::tools {

constexpr Rule rules::provider_refused =
    RuleWithId("provider-refused")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation(provider_pages)
        .why(
            "This is the provider's answer that the request, or a part of it, failed. That is not provisioned, "
            "whatever a status field says.")
        .bad("<ErrorList><Error>...")
        .good("a response with an orderId and no ErrorList");

namespace {

/// Whom an order's errors are about.
struct Blame {
  std::set<std::string> endpoints{};
  std::set<std::string> location_ids{};
  std::set<std::string> places{};
  bool is_on_all = false;  ///< Some error names nothing.

  /// Returns how many things the element names.
  std::size_t add_those_in(const Element& element) {
    std::size_t named = 0;
    for (const Element& child : element.children) {
      const std::string text = collapse(child.text);
      if (is_one_of(child.name, {"TelephoneNumber", "Identifier"}) && !text.empty()) {
        endpoints.insert(detail::normalised_caller(text));
      } else if (is_one_of(child.name, {"LocationId", "E911LocationId"}) && !text.empty()) {
        location_ids.insert(text);
      } else if (child.name == "StreetName") {
        PayloadReader unheard(profiles::bandwidth(), {});
        places.insert(AddressKey(read_bandwidth_address(fields_of(element), unheard).civic).text());
      } else {
        named += add_those_in(child);
        continue;
      }
      ++named;
    }
    return named;
  }
};

void explain_error(const Element& error, PayloadReader& reader) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 9> advice{
      {{"8011", "order telephone numbers and endpoint ids separately"},
       {"8015", "put at least one letter in the Identifier"},
       {"8023", "use up to 32 letters and digits for a location id"},
       {"8033", "ask for the status of the other order"},
       {"8035", "set PreferredLanguage to en or fr"},
       {"8036", "set PIDFLOEnabled to true, or move CallerName and Address to the order itself"},
       {"8038", "give each address its own LocationId"},
       {"8045", "use only letters and digits in the Identifier"},
       {"15529", "use 10 to 30 letters and digits for the Identifier"}}};
  const Fields fields = fields_of(error);
  const std::string code = fields.text(fields.find("Code") != nullptr ? "Code" : "ErrorCode");
  const auto* known = find_where(advice, [&](const auto& entry) { return entry.first == code; });
  const std::string number = fields.text("TelephoneNumber");
  reader
      .add(rules::provider_refused, error.source,
           concat("Bandwidth refused the order", number.empty() ? "" : " for ", number, " with error ", code, ": ",
                  fields.text("Description")))
      .help(known != nullptr ? known->second
                             : "what the error is about was not provisioned, even if ProcessingStatus says RECEIVED");
}

/// Returns how many there are.
std::size_t read_errors_in(const Element& parent, Blame& blame, PayloadReader& reader) {
  std::vector<const Element*> errors;
  if (const Element* status = child_named(parent, "ResponseStatus")) errors.push_back(status);
  if (const Element* list = child_named(parent, "ErrorList")) {
    for (const Element& error : list->children) errors.push_back(&error);
  }
  for (const Element* error : errors) {
    explain_error(*error, reader);
    if (blame.add_those_in(*error) == 0) blame.is_on_all = true;
  }
  return errors.size();
}

/// `usual` is for all that no error is about.
void settle_events(Event::Status usual, const Blame& blame, std::optional<Time> time, Payload& payload) {
  using Status = Event::Status;
  const Status unnamed = blame.is_on_all ? Status::refused : usual;
  // An address that came with endpoints falls if all of them do.
  std::vector<std::size_t> users(payload.addresses.size());
  std::vector<std::size_t> blamed_users(payload.addresses.size());
  for (const ProvisionedEndpoint& endpoint : payload.endpoints) {
    if (!endpoint.address) continue;
    ++users[*endpoint.address];
    blamed_users[*endpoint.address] += blame.endpoints.count(detail::normalised_caller(endpoint.id));
  }
  for (std::size_t i = 0; i < payload.addresses.size(); ++i) {
    ProvisionedAddress& address = payload.addresses[i];
    const bool is_named = users[i] > 0 && blamed_users[i] == users[i];
    const bool is_blamed =
        is_named || address.event.status == Status::refused || blame.location_ids.count(address.id) > 0 ||
        (!blame.places.empty() && blame.places.count(AddressKey(address.civic).text()) > 0);
    address.event.status = is_blamed ? Status::refused : address.event.status == Status::done ? usual : unnamed;
    address.event.time = time;
  }
  for (ProvisionedEndpoint& endpoint : payload.endpoints) {
    const bool is_blamed = blame.endpoints.count(detail::normalised_caller(endpoint.id)) > 0 ||
                           (endpoint.address && payload.addresses[*endpoint.address].event.status == Status::refused);
    endpoint.event.status = is_blamed ? Status::refused : unnamed;
    endpoint.event.time = time;
  }
}

}  // namespace

static Event::Status status_of_order(std::string_view state, bool has_errors) {
  if (contains(state, "FAILED") || starts_with(state, "CANCEL")) return Event::Status::refused;
  if (contains(state, "PARTIAL") || contains(state, "ADJUSTED") || ends_with(state, "COMPLETE"))
    return Event::Status::done;
  return has_errors ? Event::Status::refused : Event::Status::pending;
}

void read_order_reply(const Element& root, PayloadReader& reader) {
  using Status = Event::Status;
  Payload& payload = reader.payload;
  const Element* order = root.name == "E911Order" ? &root : child_named(root, "E911Order");
  Blame blame;
  std::size_t errors = order != &root ? read_errors_in(root, blame, reader) : 0;
  if (errors == 0 && order == nullptr) reader.require(fields_of(root), {"E911Order"});
  payload.is_reply = true;
  const Fields fields = order != nullptr ? fields_of(*order) : Fields{};
  if (order != nullptr) {
    errors += read_errors_in(*order, blame, reader);
    read_order(*order, reader);
  }
  const std::string state = fields.text("ProcessingStatus");
  const Range where =
      fields.find("ProcessingStatus") != nullptr ? fields.find("ProcessingStatus")->source : root.source;
  const Status status = status_of_order(state, errors > 0);
  const bool has_failed = status == Status::refused;
  const auto is_invalid = [](const ProvisionedAddress& address) { return address.event.status == Status::refused; };
  const ProvisionedAddress* invalid = find_where(payload.addresses, is_invalid);
  if (errors == 0 && (has_failed || contains(state, "PARTIAL") || invalid != nullptr)) {
    reader.add(
        rules::provider_refused, has_failed || invalid == nullptr ? where : invalid->civic.source,
        has_failed ? "Bandwidth says that this order failed" : "Bandwidth says that a part of this order failed");
    blame.is_on_all = invalid == nullptr;
  } else if (errors == 0 && status == Status::pending && order != nullptr) {
    reader.add(rules::provisioning_pending, where, "Bandwidth has not finished this order")
        .help("ask for its status: GET /e911s/{orderId}");
  }
  const std::optional<Time> time =
      reader.read_time(fields, fields.find("LastModifiedDate") != nullptr ? "LastModifiedDate" : "OrderCreateDate");
  settle_events(status, blame, time, payload);
  payload.order_id = fields.text(fields.find("OrderId") != nullptr ? "OrderId" : "orderId");
  if (has_failed && payload.addresses.empty() && payload.endpoints.empty())
    payload.bare_refusal = Payload::Refusal::of_something;
  payload.type = has_failed ? "Bandwidth error response" : "Bandwidth order response";
}

}  // namespace pidflo::tools
