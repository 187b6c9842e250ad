// Joins the input and the flags for the providers' writers.
#include "bandwidth/writer.hpp"
#include "telnyx/writer.hpp"
#include "writers.hpp"

namespace pidflo::tools {
namespace {

void demand(std::string_view value, std::string_view flag, const Original& original, const ConvertOptions& options) {
  if (value.empty())
    throw Failure(original.row > 0 ? original.label + ": " : "", "--to ", options.target, " needs ", flag,
                  original.row > 0 ? ", or a column with it" : "");
}

Site site_of(const Original& original, const ConvertOptions& options) {
  std::size_t places = 0;
  for (const Document& document : original.documents) {
    for (const HeldLocation& held : document.locations()) places += held.location->info.size();
  }
  return {original.label,
          address_of(original),
          places > 1,
          callers_of(original, options),
          options.location_id.empty() ? original.location_id : options.location_id,
          options.order_id.empty() ? original.order_id : options.order_id};
}

SiteRemarks say_to(const Remarks& remarks) {
  return [&remarks](std::string_view label, std::string_view text) { remarks.say(label, text); };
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
  return telnyx_address_payload(site_of(original, context.options), say_to(context.remarks));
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
  demand(address_id, "--address-id", original, options);
  demand(number, "--callback-number", original, options);
  return telnyx_endpoint_payload(address_id, number, caller.caller_name);
}

std::string write_add_location(const Original& original, const WriteContext& context) {
  const ConvertOptions& options = context.options;
  const Site site = site_of(original, options);
  const ProvisionedEndpoint& caller = site.callers.front();
  demand(caller.id + caller.callback_number, "--callback-number or --endpoint-id", original, options);
  demand(caller.caller_name, "--caller-name", original, options);
  return bandwidth_add_location_payload(site, say_to(context.remarks));
}

std::string write_order(const std::vector<Original>& originals, const WriteContext& context) {
  std::vector<Site> sites;
  sites.reserve(originals.size());
  for (const Original& original : originals) sites.push_back(site_of(original, context.options));
  return bandwidth_order_payload(sites, say_to(context.remarks));
}

}  // namespace pidflo::tools
