
#include "json.hpp"
#include "payload_reader.hpp"
#include "payload_xml.hpp"
#include "provider_address.hpp"
#include "writers.hpp"

namespace pidflo::tools {
namespace {

const std::string& needed(const std::string& value, std::string_view flag, const Original& original,
                          const ConvertOptions& options) {
  if (value.empty())
    throw Failure(original.row > 0 ? original.label + ": " : "", "--to ", options.target, " needs ", flag,
                  original.row > 0 ? ", or a column with it" : "");
  return value;
}

}  // namespace

const CivicAddress* address_of(const Original& original) {
  for (const Document& document : original.documents) {
    if (const CivicAddress* address = first_address(document)) return address;
  }
  return nullptr;
}

std::vector<ProvisionedEndpoint> callers_of(const Original& original, const ConvertOptions& options) {
  std::vector<ProvisionedEndpoint> callers = original.endpoints;
  if (callers.empty()) callers.emplace_back();
  for (ProvisionedEndpoint& caller : callers) {
    if (!options.endpoint_id.empty()) {
      if (caller.form == ProvisionedEndpoint::Form::number && caller.callback_number.empty())
        caller.callback_number = caller.id;
      caller.id = options.endpoint_id;
      caller.form = ProvisionedEndpoint::Form::pidf;
    }
    if (!options.callback_number.empty())
      (caller.form == ProvisionedEndpoint::Form::number ? caller.id : caller.callback_number) = options.callback_number;
    if (!options.caller_name.empty()) caller.caller_name = options.caller_name;
  }
  return callers;
}

std::string write_telnyx_address(const Original& original, const WriteContext& context) {
  ProviderAddress address(original, profiles::telnyx(), context.remarks);
  Json json = Json::object();
  for (const auto& [name, field] : telnyx_address_names()) put(json, name, address.take(field));
  address.report_rest();
  return dump(json, 2) + '\n';
}

std::string write_telnyx_endpoint(const Original& original, const WriteContext& context) {
  const ConvertOptions& options = context.options;
  const ProvisionedEndpoint caller = callers_of(original, options).front();
  const std::string& number =
      caller.callback_number.empty() && caller.form == ProvisionedEndpoint::Form::number
          ? caller.id
          : caller.callback_number;
  const std::string& address_id =
      options.address_id.empty() && original.documents.empty() ? caller.address_id : options.address_id;
  Json json{{"dynamic_emergency_address_id", needed(address_id, "--address-id", original, options)},
            {"callback_number", to_e164(needed(number, "--callback-number", original, options))}};
  put(json, "caller_name", caller.caller_name);
  return dump(json, 2) + '\n';
}

std::string write_add_location(const Original& original, const WriteContext& context) {
  const ConvertOptions& options = context.options;
  const ProvisionedEndpoint caller = callers_of(original, options).front();
  const std::string& uri = needed(
      caller.id.empty() ? caller.callback_number : caller.id, "--callback-number or --endpoint-id", original, options);
  PayloadXml xml;
  xml.open("addLocation");
  xml.open("uri");
  xml.field(
      "uri",
      caller.id.empty() || caller.form == ProvisionedEndpoint::Form::number ? replace_all(to_e164(uri), "+", "") : uri);
  xml.field("callername", needed(caller.caller_name, "--caller-name", original, options));
  xml.close();
  ProviderAddress address(original, profiles::bandwidth(), context.remarks);
  const std::string plus_four = address.take_plus_four();
  address.take_implied_country();
  xml.open("location");
  xml.field("address1", address.take_street_line());
  xml.field("address2", address.take(Civic::loc));
  xml.field("community", address.take(Civic::a3));
  xml.field("postalcode", address.take(Civic::pc));
  xml.field("plusfour", plus_four);
  xml.field("state", address.take(Civic::a1));
  xml.field("type", "ADDRESS");
  address.report_rest();
  return xml.finish();
}

}  // namespace pidflo::tools
