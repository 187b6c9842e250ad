// Telnyx's dynamic emergency addresses and endpoints: requests, responses and lists of them.
#include "json.hpp"
#include "payload_reader.hpp"
#include "providers_rules.hpp"

namespace pidflo::tools {

constexpr std::array<std::string_view, 5> response_keys{"id", "record_type", "status", "created_at", "updated_at"};

constexpr Rule rules::payload_malformed =
    RuleWithId("payload-malformed")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::stops_reading)
        .citation(provider_pages)
        .why("The payload is not well-formed, or a value is of the wrong type.")
        .bad(R"("house_number": 1901)")
        .good(R"("house_number": "1901")");

static Fields fields_of_object(const JsonNode& node, std::string name, const std::vector<std::string_view>& keys,
                               PayloadReader& reader) {
  Fields fields{std::move(name), node.range()};
  for (const auto& member : node.json().items()) {
    const auto value = node.find(member.key());
    if (!value || (reader.payload.is_reply && !is_one_of(member.key(), keys))) continue;
    const bool is_text = value->json().is_string();
    if (!is_text)
      reader.add(rules::payload_malformed, value->range(), concat(quote(member.key()), " must be a string"))
          .help("put the value in quotes");
    const std::string text = is_text ? value->text() : dump(value->json());
    if (is_text && printable(text) != text)
      reader.add(
          rules::payload_value_invalid, value->range(), concat(quote(member.key()), " holds a control character"));
    fields.values.emplace_back(member.key(), Text{collapse(text), {}, value->range()});
  }
  return fields;
}

constexpr Rule rules::provisioning_pending =
    RuleWithId("provisioning-pending")
        .severity(Severity::note)
        .impact(Impact::location)
        .citation(provider_pages)
        .why("Until it is active, calls go to a national call centre.")
        .bad(R"("status": "pending")")
        .good(R"("status": "activated")");

static Event read_event(const Fields& fields, PayloadReader& reader) {
  Event event{Event::Action::add, reader.payload.is_reply ? Event::Status::done : Event::Status::requested,
              reader.read_time(fields, fields.find("updated_at") != nullptr ? "updated_at" : "created_at")};
  const Text* status = fields.find("status");
  if (status == nullptr || status->value == "activated") return event;
  if (status->value == "rejected") {
    reader.add(rules::provider_refused, status->source, "Telnyx has rejected this")
        .help("correct the address, and provision it again");
    event.status = Event::Status::refused;
    return event;
  }
  reader.expect(fields, "status", "pending, activated or rejected", [](std::string_view s) { return s == "pending"; });
  if (status->value == "pending") reader.add(rules::provisioning_pending, status->source, "this is not active yet");
  event.status = Event::Status::pending;
  return event;
}

static void read_endpoint(const JsonNode& node, PayloadReader& reader) {
  const std::vector<std::string_view> keys = joined(
      std::vector<std::string_view>{"dynamic_emergency_address_id", "callback_number", "caller_name", "sip_from_id"},
      response_keys);
  const Fields fields = fields_of_object(node, "an endpoint", keys, reader);
  reader.allow_only(fields, keys);
  reader.require(fields, {"dynamic_emergency_address_id", "callback_number"});
  reader.recommend(fields, {"caller_name"});
  reader.limit_length(fields, "caller_name", 50);
  reader.expect(fields, "callback_number", "an E.164 number such as +13125550100", [](std::string_view number) {
    return number.size() >= 9 && number.size() <= 16 && number[0] == '+' && number[1] != '0' &&
           made_of(number.substr(1), is_digit);
  });
  const Text* address_id = fields.find("dynamic_emergency_address_id");
  if (address_id != nullptr && (address_id->value.size() != 36 ||
                                !made_of(address_id->value, [](char c) { return c == '-' || hex_value(c) >= 0; }))) {
    reader.add(rules::payload_value_disputed, address_id->source, "dynamic_emergency_address_id is not a UUID")
        .help("use the address's id, not its sip_geolocation_id");
  }
  reader.payload.endpoints.push_back(
      {fields.text("sip_from_id"),
       ProvisionedEndpoint::Form::pidf,
       read_event(fields, reader),
       fields.range,
       fields.text("callback_number"),
       fields.text("caller_name"),
       {},
       {},
       fields.text("dynamic_emergency_address_id")});
}

static void read_address(const JsonNode& node, PayloadReader& reader) {
  const std::vector<std::string_view> keys =
      joined(keys_of(telnyx_address_names(), {"sip_geolocation_id", "caller_name"}), response_keys);
  const Fields fields = fields_of_object(node, "an address", keys, reader);
  reader.allow_only(fields, keys);
  reader.require(fields, {"street_name", "locality", "administrative_area", "postal_code", "country_code"});
  reader.recommend(fields, {"house_number"});
  reader.limit_length(fields, "caller_name", 50);
  Payload& payload = reader.payload;
  payload.addresses.push_back(
      {reader.read_address(fields, telnyx_address_names()),
       {},
       fields.text("sip_geolocation_id"),
       read_event(fields, reader)});
  if (fields.find("caller_name") == nullptr) return;
  ProvisionedEndpoint& name_alone = payload.endpoints.emplace_back();
  name_alone.caller_name = fields.text("caller_name");
  name_alone.address = payload.addresses.size() - 1;
}

static std::optional<Page> page_of(const JsonNode& reply) {
  const auto meta = reply.find("meta");
  const auto number = [&](std::string_view key) {
    const auto value = meta && meta->json().is_object() ? meta->find(key) : std::nullopt;
    return value && value->json().is_number_unsigned() ? value->json().get<std::uint64_t>() : 0;
  };
  return number("page_number") > 0
             ? std::optional(Page{number("page_number"), std::max<std::uint64_t>(1, number("total_pages"))})
             : std::nullopt;
}

static void read_errors(const JsonNode& errors, PayloadReader& reader) {
  reader.payload.type = "Telnyx error response";
  reader.payload.is_reply = true;
  reader.payload.bare_refusal = Payload::Refusal::of_something;
  for (const JsonNode& error : errors.items()) {
    const auto code = error.find("code");
    const auto source = error.find("source");
    if (source && is_one_of(source->text("pointer"), {"/callback_number", "/dynamic_emergency_address_id"}))
      reader.payload.bare_refusal = Payload::Refusal::of_endpoint;
    reader
        .add(rules::provider_refused, error.range(),
             concat("Telnyx refused the request: ", error.text("title"),
                    code ? concat(" (code ", dump(code->json()), ")") : ""))
        .detail(source ? source->text("pointer") : "")
        .help(error.text("detail"));
  }
}

static void read_node(const JsonNode& node, PayloadReader& reader) {
  if (node.json().is_array()) {
    for (const JsonNode& item : node.items()) read_node(item, reader);
  } else if (const auto errors = node.find("errors"); errors && !errors->json().empty() && !node.find("status")) {
    read_errors(*errors, reader);
  } else if (const auto data = node.find("data"); data && !node.find("status")) {
    reader.payload.is_reply = true;
    reader.payload.type = "Telnyx list";
    reader.payload.page = page_of(node);
    read_node(*data, reader);
  } else {
    const bool endpoint =
        !node.find("sip_geolocation_id") &&
        (node.find("dynamic_emergency_address_id") || node.find("callback_number") || node.find("sip_from_id"));
    reader.payload.type = endpoint ? "Telnyx endpoint" : "Telnyx address";
    if (node.find("status") || node.find("sip_from_id") || node.find("sip_geolocation_id"))
      reader.payload.is_reply = true;
    endpoint ? read_endpoint(node, reader) : read_address(node, reader);
  }
}

Payload read_telnyx(std::string_view json, const Limits& limits) {
  PayloadReader reader(profiles::telnyx(), limits);
  reader.payload.type = "Telnyx payload";
  reader.payload.provider = Provider::telnyx;
  try {
    if (json.size() > limits.max_document_bytes) {
      detail::Report report;
      report.exceeded("max_document_bytes", limits.max_document_bytes, "bytes in one document", {0, 1});
      reader.payload.findings = report.take();
    } else {
      const JsonDocument document(json);
      read_node(JsonNode(document), reader);
    }
  } catch (const JsonError& error) {
    reader.add(rules::payload_malformed, error.range, error.what());
  }
  return reader.finish();
}

}  // namespace pidflo::tools
