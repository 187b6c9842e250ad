#include "bandwidth/writer.hpp"

#include <set>

#include "address/address_key.hpp"
#include "bandwidth/payload_xml.hpp"
#include "failure.hpp"
#include "payload_reader.hpp"
#include "phone_numbers.hpp"
#include "provider_address.hpp"

namespace pidflo::tools {
namespace {

std::string national_number(std::string_view number) {
  const std::string e164 = to_e164(number);
  return e164.substr(starts_with(e164, "+1") ? 2 : 0);
}

class OrderWriter {
 public:
  OrderWriter(const std::vector<Site>& sites, const SiteRemarks& say) : sites_(sites), say_(say) {
    for (const Site& site : sites) {
      for (const ProvisionedEndpoint& endpoint : site.callers) callers_.push_back({&site, endpoint});
    }
  }

  std::string write() {
    xml_.open("E911Order");
    xml_.field("CustomerOrderId", only_value("order ids", [](const Caller& c) { return c.site->order_id; }));
    const auto has_identifier = [](const Caller& c) {
      return !c.endpoint.id.empty() && c.endpoint.form != Form::number;
    };
    const auto has_number = [](const Caller& c) { return !number_of(c).empty(); };
    if (std::any_of(callers_.begin(), callers_.end(), has_identifier)) {
      if (const Caller* other = find_where(callers_, [&](const Caller& c) { return !has_identifier(c); }))
        throw Failure(other->site->label,
                      ": this has no endpoint id and others have, but one order holds either endpoints or addresses; "
                      "give it one, or convert it separately");
      write_endpoints();
    } else if (std::all_of(callers_.begin(), callers_.end(), has_number) && has_one_address()) {
      write_numbers();
    } else {
      if (const Caller* numbered = find_where(callers_, has_number))
        say_(numbered->site->label,
             "left out here and below, as an order for numbers has one address: the telephone numbers; "
             "give each an endpoint id, or write an order each with -o FOLDER/");
      write_addresses();
    }
    return xml_.finish();
  }

 private:
  using Form = ProvisionedEndpoint::Form;

  struct Caller {
    const Site* site;
    ProvisionedEndpoint endpoint;
  };

  static const std::string& number_of(const Caller& caller) {
    return caller.endpoint.form == Form::number ? caller.endpoint.id : caller.endpoint.callback_number;
  }

  static std::string place_of(const Site& site) {
    const CivicAddress* address = site.address;
    if (address == nullptr)
      throw Failure(site.label, ": this names the location ", quote(site.location_id),
                    " without its address, which only an order for endpoint ids can do");
    const AddressKey key(*address);
    return concat(site.location_id, '\n', key.text(), key.unit_types);
  }

  [[nodiscard]] bool has_one_address() const {
    const std::string first = place_of(sites_.front());
    return std::all_of(sites_.begin(), sites_.end(), [&](const Site& site) { return place_of(site) == first; });
  }

  /// For what an order has once. If the sites differ in it, it is left out.
  template <typename Get>
  [[nodiscard]] std::string only_value(std::string_view what, Get get) const {
    std::set<std::string> values;
    for (const Caller& caller : callers_) values.insert(get(caller));
    values.erase("");
    if (values.size() > 1)
      say_(
          "pidf-convert", concat("left out, as this kind of order has only one: ", values.size(), " different ", what));
    return values.size() == 1 ? *values.begin() : "";
  }

  void write_shared_name() {
    xml_.field("CallerName", only_value("caller names", [](const Caller& c) { return c.endpoint.caller_name; }));
  }

  void write_address(const Site& site) {
    ProviderAddress address(site, profiles::bandwidth(), say_);
    const std::string plus_four = address.take_plus_four();
    xml_.open("Address");
    xml_.field("LocationId", site.location_id);
    for (const auto& [name, field] : bandwidth_address_names()) {
      const std::string value = address.take(field);
      xml_.field(name, field == Civic::country && value == "US" ? "United States" : value);
      if (field == Civic::pc) xml_.field("PlusFour", plus_four);
    }
    xml_.field("AddressType", "E911");
    xml_.close();
    address.report_rest();
  }

  void write_addresses() {
    write_shared_name();
    xml_.open("AdditionalAddresses");
    std::set<std::string> written;
    for (const Site& site : sites_) {
      if (written.insert(place_of(site)).second) {
        write_address(site);
      } else {
        say_(site.label, "left out, as the order has this address already");
      }
    }
  }

  void write_numbers() {
    xml_.open("TelephoneNumbers");
    for (const Caller& caller : callers_) xml_.field("TelephoneNumber", national_number(number_of(caller)));
    xml_.close();
    write_shared_name();
    write_address(sites_.front());
  }

  void write_endpoints() {
    // Those that are not PIDF-LO endpoints take the order's own address and name.
    const Caller* plain = find_where(callers_, [](const Caller& c) { return c.endpoint.form == Form::plain; });
    std::set<std::string> written;
    if (plain != nullptr) {
      xml_.field("CallerName", plain->endpoint.caller_name);
      write_address(*plain->site);
      written.insert(place_of(*plain->site));
    }
    xml_.open("AlternateEndUserIdentifiers");
    for (const auto& [site, endpoint] : callers_) {
      const bool uses_pidf = endpoint.form == Form::pidf;
      if (!uses_pidf &&
          (place_of(*site) != place_of(*plain->site) || endpoint.caller_name != plain->endpoint.caller_name))
        throw Failure(
            site->label,
            ": in one order, all endpoints without PIDFLOEnabled have one address and name; convert it separately");
      xml_.open("AlternateEndUserIdentifier");
      if (uses_pidf) {
        xml_.field("CallerName", endpoint.caller_name);
        const bool is_known =
            site->address == nullptr || (!site->location_id.empty() && !written.insert(place_of(*site)).second);
        is_known ? xml_.field("LocationId", site->location_id) : write_address(*site);
      }
      xml_.field("CallbackNumber", national_number(endpoint.callback_number));
      xml_.field("Identifier", endpoint.id);
      xml_.field("PIDFLOEnabled", uses_pidf ? "true" : "");
      xml_.field("PreferredLanguage", endpoint.language);
      xml_.close();
    }
  }

  const std::vector<Site>& sites_;
  const SiteRemarks& say_;
  std::vector<Caller> callers_;
  PayloadXml xml_;
};

}  // namespace

std::string bandwidth_order_payload(const std::vector<Site>& sites, const SiteRemarks& say) {
  return OrderWriter(sites, say).write();
}

std::string bandwidth_add_location_payload(const Site& site, const SiteRemarks& say) {
  const ProvisionedEndpoint& caller = site.callers.front();
  const std::string& uri = caller.id.empty() ? caller.callback_number : caller.id;
  PayloadXml xml;
  xml.open("addLocation");
  xml.open("uri");
  xml.field(
      "uri",
      caller.id.empty() || caller.form == ProvisionedEndpoint::Form::number ? replace_all(to_e164(uri), "+", "") : uri);
  xml.field("callername", caller.caller_name);
  xml.close();
  ProviderAddress address(site, profiles::bandwidth(), say);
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
