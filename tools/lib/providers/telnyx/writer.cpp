#include "telnyx/writer.hpp"

#include "json.hpp"
#include "payload_reader.hpp"
#include "phone_numbers.hpp"
#include "provider_address.hpp"

namespace pidflo::tools {

std::string telnyx_address_payload(const Site& site, const SiteRemarks& say) {
  ProviderAddress address(site, profiles::telnyx(), say);
  Json json = Json::object();
  for (const auto& [name, field] : telnyx_address_names()) put(json, name, address.take(field));
  address.report_rest();
  return dump(json, 2) + '\n';
}

std::string telnyx_endpoint_payload(std::string_view address_id, std::string_view number,
                                    std::string_view caller_name) {
  Json json{{"dynamic_emergency_address_id", address_id}, {"callback_number", to_e164(number)}};
  put(json, "caller_name", std::string(caller_name));
  return dump(json, 2) + '\n';
}

}  // namespace pidflo::tools
