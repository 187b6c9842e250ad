// The demands that any profile can state as plain values.

#include "conformance_rules.hpp"
#include "geo/regions.hpp"
#include "inspection.hpp"
#include "pidflo/providers.hpp"
#include "shape_parts.hpp"
#include "utf8.hpp"

namespace pidflo::detail {

constexpr std::string_view by_profile = "the profile's provider";

constexpr Rule rules::coordinate_precision =
    RuleWithId("coordinate-precision")
        .severity(Severity::warning)
        .profiles("telnyx")
        .condition("also a profile file with `min-decimals` or `max-decimals`")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why("The provider asks for a certain number of decimals.")
        .bad("41.8781 -87.6298 for Telnyx")
        .good("41.878100 -87.629800");

static void check_decimals(const Position& position, Inspection& in) {
  if (position.source.range.length == 0) return;  // built in code: the encoder decides
  const unsigned least = in.profile.min_decimals.value_or(0);
  const unsigned most = in.profile.max_decimals.value_or(UINT8_MAX);
  const auto* odd = find_where(position.source.decimals, [&](unsigned count) { return count < least || count > most; });
  if (odd == nullptr) return;
  in.add_demand(
        rules::coordinate_precision, position.source.range, concat("a coordinate has ", counted(*odd, "decimal")))
      .help(*odd < least ? concat(in.profile.name, " asks for at least ", least)
                         : concat(in.profile.name, " asks for at most ", most));
}

constexpr Rule rules::country_not_served =
    RuleWithId("country-not-served")
        .severity(Severity::warning)
        .impact(Impact::location)
        .profiles("telnyx bandwidth")
        .condition("also a profile file with `service-area`")
        .trait(Trait::runs_by_values)
        .citation("the profile's service area, or --region")
        .why("The address is in a country that the carrier does not serve.")
        .bad("<ca:country>DE</ca:country> for Telnyx")
        .good("<ca:country>US</ca:country>");

static void check_country_served(const CivicAddress& address, Inspection& in) {
  const std::vector<std::string>& area = in.context.regions.empty() ? in.profile.service_area : in.context.regions;
  const std::string_view country = address.get(Civic::country);
  const auto covers = [&](const std::string& code) {
    const Region* region = find_region(code);
    return starts_with(code, country) || (region != nullptr && contains(region->territories, country));
  };
  if (area.empty() || find_region(country) == nullptr || std::any_of(area.begin(), area.end(), covers)) return;
  auto entry = in.add_demand(rules::country_not_served, field_range(address, Civic::country),
                             concat("the address is in ", country, ", outside ", join(area, ", ")));
  if (!in.context.regions.empty()) entry.cite(rules::country_not_served.citation);
}

constexpr Rule rules::field_too_long =
    RuleWithId("field-too-long")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("telnyx bandwidth")
        .condition("also a profile file with `max-lengths`, and payloads")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why("The provider refuses a value with more characters than its limit.")
        .bad("<ca:PRD>South</ca:PRD> for Telnyx")
        .good("<ca:PRD>S</ca:PRD>");

constexpr Rule rules::field_may_be_cut =
    RuleWithId("field-may-be-cut")
        .severity(Severity::warning)
        .profiles("telnyx bandwidth")
        .condition("also a profile file with `recommended-lengths`, and payloads")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why(
            "The value is over the provider's recommended size, or fits its limit only once the provider has "
            "abbreviated it.")
        .bad("a LOC of 64 characters that shortens to 55")
        .good("the LOC already shortened");

static void check_field_length(Civic field, std::string_view name, const Text& text, Inspection& in) {
  const auto limit_in = [&](const std::map<Civic, std::size_t>& limits) {
    const auto found = limits.find(field);
    return found != limits.end() ? found->second : SIZE_MAX;
  };
  const std::size_t limit = limit_in(in.profile.max_lengths);
  const std::size_t comfortable = std::min(limit, limit_in(in.profile.recommended_lengths));
  const std::size_t length = count_characters(text.value);
  if (length <= comfortable) return;
  const std::string shortened = field == Civic::loc ? abbreviate(text.value, in.profile) : text.value;
  const std::size_t shortest = count_characters(shortened);
  const std::string what = concat(
      name, " has ", length, " characters", shortest < length ? concat(" (", shortest, " when abbreviated)") : "");
  if (shortest > limit) {
    const Region* state = field == Civic::a1 ? find_region_named(text.value, "US") : nullptr;
    in.add_demand(rules::field_too_long, text.source, concat(what, "; ", in.profile.name, " takes at most ", limit))
        .help(state != nullptr ? concat("write ", state->code.substr(3)) : "shorten it");
  } else {
    in.add_demand(rules::field_may_be_cut, text.source,
                  concat(what, "; ", in.profile.name, " may cut or refuse more than ", comfortable))
        .help(shortest < length ? concat("write ", quote(shortened)) : "shorten it");
  }
}

constexpr Rule rules::method_not_accepted =
    RuleWithId("method-not-accepted")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("telnyx")
        .condition("also a profile file with `methods`")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why("The provider supports only certain methods.")
        .bad("<gp:method>GPS</gp:method> for Telnyx")
        .good("<gp:method>LIS</gp:method>");

void check_demands(const Location& location, Inspection& in) {
  const Profile& profile = in.profile;
  if (!location.method || profile.methods.empty() || is_one_of(location.method->value, profile.methods)) return;
  in.add_demand(rules::method_not_accepted, location.method->source,
                concat(profile.name, " does not support the method ", quote(location.method->value)))
      .help(concat("use ", join(profile.methods, " or ")));
}

constexpr Rule rules::shape_not_accepted =
    RuleWithId("shape-not-accepted")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("ng911")
        .condition("also a profile file with `shapes`")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why("The provider is known to route only on certain shapes.")
        .bad("<gs:Prism> for NG9-1-1")
        .good("<gml:Polygon>");

constexpr Rule rules::crs_not_accepted =
    RuleWithId("crs-not-accepted")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("telnyx")
        .condition("also a profile file with `crs`")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why("The provider takes only certain reference systems.")
        .bad("EPSG::4979 for Telnyx")
        .good("EPSG::4326");

void check_shape_demands(const Shape& shape, Inspection& in) {
  const Profile& profile = in.profile;
  const Position& first = *positions_of(shape).first;
  const std::string_view crs = first.altitude ? crs_3d : crs_2d;
  if (!profile.shapes.empty() && !is_one_of(shape_name(shape), profile.shapes)) {
    in.add_demand(rules::shape_not_accepted, source_of(shape),
                  concat(shape_name(shape), " is not a shape that ", profile.name, " is sure to route on"))
        .help(concat("use one of: ", join(profile.shapes, ", ")));
  } else if (!profile.crs.empty() && !is_one_of(crs, profile.crs)) {
    in.add_demand(rules::crs_not_accepted, source_of(shape), concat(profile.name, " does not take ", crs))
        .help(concat("send a shape in ", join(profile.crs, " or ")));
  }
  check_decimals(first, in);
}

constexpr Rule rules::field_missing =
    RuleWithId("field-missing")
        .severity(Severity::error)
        .impact(Impact::location)
        .profiles("telnyx bandwidth")
        .condition("also a profile file with `required-fields`")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why("The provider cannot match or route an address without this field.")
        .bad("an address without A3")
        .good("<ca:A3>Chicago</ca:A3>");

constexpr Rule rules::field_recommended =
    RuleWithId("field-recommended")
        .severity(Severity::warning)
        .profiles("bandwidth")
        .condition("also a profile file with `recommended-fields`")
        .trait(Trait::runs_by_values)
        .citation(by_profile)
        .why("Some of the provider's pages require this field and others do not.")
        .bad("an address without PC for Bandwidth")
        .good("<ca:PC>60606</ca:PC>");

void check_address_is_there(const Document& document, const Location& primary, Inspection& in) {
  const std::vector<Civic>& required = in.profile.required_fields;
  // The built-in carriers also take a position alone. Their lists say only what an address must have.
  if (required.empty() || required == built_in_base(in.profile).required_fields || in.incomplete) return;
  for (const HeldLocation& held : document.locations()) {
    if (held.location->address() != nullptr) return;
  }
  in.add_demand(rules::field_missing, primary.source,
                concat("there is no address, and ", in.profile.name, " requires one with ", to_string(required[0])));
}

void check_address_demands(const CivicAddress& address, Inspection& in) {
  for (const bool required : {true, false}) {
    for (const Civic field : required ? in.profile.required_fields : in.profile.recommended_fields) {
      if (!address.get(field).empty()) continue;
      in.add_demand(required ? rules::field_missing : rules::field_recommended, field_range(address, field),
                    concat("the address has no ", to_string(field), ", which ", in.profile.name,
                           required ? " requires" : " may require"));
    }
  }
  for (const auto& [field, text] : address.fields) check_field_length(field, to_string(field), text, in);
  check_country_served(address, in);
}

}  // namespace pidflo::detail

std::vector<pidflo::Finding> pidflo::check_length(Civic field, std::string_view name, const Text& text,
                                                  const Profile& profile) {
  const Context context;
  detail::Report report;
  detail::Inspection in{profile, context, report, {}};
  detail::check_field_length(field, name, text, in);
  return report.take();
}
