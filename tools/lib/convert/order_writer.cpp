// One Bandwidth E911Order, of whichever kind holds most of what the originals say.
#include <set>

#include "address/address_key.hpp"
#include "payload_reader.hpp"
#include "payload_xml.hpp"
#include "provider_address.hpp"
#include "writers.hpp"

namespace pidflo::tools {
namespace {

std::string national_number(std::string_view number) {
  const std::string e164 = to_e164(number);
  return e164.substr(starts_with(e164, "+1") ? 2 : 0);
}

class OrderWriter {
 public:
  OrderWriter(const std::vector<Original>& originals, const WriteContext& context)
      : originals_(originals), context_(context) {
    for (const Original& original : originals) {
      for (ProvisionedEndpoint& endpoint : callers_of(original, context.options))
        callers_.push_back({&original, std::move(endpoint)});
    }
  }

  std::string write() {
    xml_.open("E911Order");
    xml_.field("CustomerOrderId", context_.options.order_id.empty()
                                      ? only_value("order ids", [](const Caller& c) { return c.original->order_id; })
                                      : context_.options.order_id);
    const auto has_identifier = [](const Caller& c) {
      return !c.endpoint.id.empty() && c.endpoint.form != Form::number;
    };
    const auto has_number = [](const Caller& c) { return !number_of(c).empty(); };
    if (std::any_of(callers_.begin(), callers_.end(), has_identifier)) {
      if (const Caller* other = find_where(callers_, [&](const Caller& c) { return !has_identifier(c); }))
        throw Failure(other->original->label,
                      ": this has no endpoint id and others have, but one order holds either endpoints or addresses; "
                      "give it one, or convert it separately");
      write_endpoints();
    } else if (std::all_of(callers_.begin(), callers_.end(), has_number) && has_one_address()) {
      write_numbers();
    } else {
      if (const Caller* numbered = find_where(callers_, has_number))
        context_.remarks.say(
            numbered->original->label,
            "left out here and below, as an order for numbers has one address: the telephone numbers; "
            "give each an endpoint id, or write an order each with -o FOLDER/");
      write_addresses();
    }
    return xml_.finish();
  }

 private:
  using Form = ProvisionedEndpoint::Form;

  struct Caller {
    const Original* original;
    ProvisionedEndpoint endpoint;
  };

  static const std::string& number_of(const Caller& caller) {
    return caller.endpoint.form == Form::number ? caller.endpoint.id : caller.endpoint.callback_number;
  }

  [[nodiscard]] const std::string& id_of(const Original& original) const {
    return context_.options.location_id.empty() ? original.location_id : context_.options.location_id;
  }

  [[nodiscard]] std::string place_of(const Original& original) const {
    const CivicAddress* address = address_of(original);
    if (address == nullptr)
      throw Failure(original.label, ": this names the location ", quote(original.location_id),
                    " without its address, which only an order for endpoint ids can do");
    const AddressKey key(*address);
    return concat(id_of(original), '\n', key.text(), key.unit_types);
  }

  [[nodiscard]] bool has_one_address() const {
    const std::string first = place_of(originals_.front());
    return std::all_of(
        originals_.begin(), originals_.end(), [&](const Original& original) { return place_of(original) == first; });
  }

  /// For what an order has once. If the originals differ in it, it is left out.
  template <typename Get>
  [[nodiscard]] std::string only_value(std::string_view what, Get get) const {
    std::set<std::string> values;
    for (const Caller& caller : callers_) values.insert(get(caller));
    values.erase("");
    if (values.size() > 1)
      context_.remarks.say(
          "pidf-convert", concat("left out, as this kind of order has only one: ", values.size(), " different ", what));
    return values.size() == 1 ? *values.begin() : "";
  }

  void write_shared_name() {
    xml_.field("CallerName", only_value("caller names", [](const Caller& c) { return c.endpoint.caller_name; }));
  }

  void write_address(const Original& original) {
    ProviderAddress address(original, profiles::bandwidth(), context_.remarks);
    const std::string plus_four = address.take_plus_four();
    xml_.open("Address");
    xml_.field("LocationId", id_of(original));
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
    for (const Original& original : originals_) {
      if (written.insert(place_of(original)).second) {
        write_address(original);
      } else {
        context_.remarks.say(original.label, "left out, as the order has this address already");
      }
    }
  }

  void write_numbers() {
    xml_.open("TelephoneNumbers");
    for (const Caller& caller : callers_) xml_.field("TelephoneNumber", national_number(number_of(caller)));
    xml_.close();
    write_shared_name();
    write_address(originals_.front());
  }

  void write_endpoints() {
    // Those that are not PIDF-LO endpoints take the order's own address and name.
    const Caller* plain = find_where(callers_, [](const Caller& c) { return c.endpoint.form == Form::plain; });
    std::set<std::string> written;
    if (plain != nullptr) {
      xml_.field("CallerName", plain->endpoint.caller_name);
      write_address(*plain->original);
      written.insert(place_of(*plain->original));
    }
    xml_.open("AlternateEndUserIdentifiers");
    for (const auto& [original, endpoint] : callers_) {
      const bool uses_pidf = endpoint.form == Form::pidf;
      if (!uses_pidf &&
          (place_of(*original) != place_of(*plain->original) || endpoint.caller_name != plain->endpoint.caller_name))
        throw Failure(
            original->label,
            ": in one order, all endpoints without PIDFLOEnabled have one address and name; convert it separately");
      xml_.open("AlternateEndUserIdentifier");
      if (uses_pidf) {
        xml_.field("CallerName", endpoint.caller_name);
        const bool is_known = address_of(*original) == nullptr ||
                              (!id_of(*original).empty() && !written.insert(place_of(*original)).second);
        is_known ? xml_.field("LocationId", id_of(*original)) : write_address(*original);
      }
      xml_.field("CallbackNumber", national_number(endpoint.callback_number));
      xml_.field("Identifier", endpoint.id);
      xml_.field("PIDFLOEnabled", uses_pidf ? "true" : "");
      xml_.field("PreferredLanguage", endpoint.language);
      xml_.close();
    }
  }

  const std::vector<Original>& originals_;
  const WriteContext& context_;
  std::vector<Caller> callers_;
  PayloadXml xml_;
};

}  // namespace

std::string write_order(const std::vector<Original>& originals, const WriteContext& context) {
  return OrderWriter(originals, context).write();
}

}  // namespace pidflo::tools
