#include "payload_reader.hpp"

#include <set>

#include "address/street.hpp"
#include "address/street_line.hpp"
#include "carriers.hpp"
#include "conformance_rules.hpp"
#include "coordinates.hpp"
#include "lexical.hpp"
#include "pidflo/providers.hpp"
#include "providers_rules.hpp"
#include "shape_parts.hpp"

namespace pidflo::tools {

const Text* Fields::find(std::string_view key) const {
  const auto* found =
      find_where(values, [&](const auto& value) { return value.first == key && !value.second.value.empty(); });
  return found != nullptr ? &found->second : nullptr;
}

detail::Report::Entry PayloadReader::add(const Rule& rule, Range range, std::string_view message) {
  static constexpr std::array of_requests{
      &rules::payload_field_unknown,   &rules::payload_field_missing,  &rules::payload_field_recommended,
      &rules::payload_fields_conflict, &rules::payload_value_disputed, &rules::payload_id_repeated};
  if (payload.is_reply && is_one_of(&rule, of_requests)) return detail::Report::Entry(nullptr);
  return report_.add(rule, range, message).cite(provider_.citation.empty() ? rule.citation : provider_.citation);
}

constexpr Rule rules::payload_field_unknown =
    RuleWithId("payload-field-unknown")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation(provider_pages)
        .why("The provider has no such field here, or has it only once, so its value is lost.")
        .bad(R"("street": "MADISON")")
        .good(R"("street_name": "MADISON")");

void PayloadReader::allow_only(const Fields& fields, const std::vector<std::string_view>& keys,
                               std::initializer_list<std::string_view> lists) {
  std::set<std::string_view> seen;
  for (const auto& [key, value] : fields.values) {
    if (is_one_of(key, lists) || report_.full()) continue;
    if (!is_one_of(key, keys)) {
      add(rules::payload_field_unknown, value.source,
          concat(fields.name, " has no field ", quote(key), suggestion(key, joined(keys, lists))));
    } else if (!seen.insert(key).second) {
      add(rules::payload_field_unknown, value.source, concat(fields.name, " takes only one ", key));
    }
  }
}

constexpr Rule rules::payload_field_missing =
    RuleWithId("payload-field-missing")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation(provider_pages)
        .why("The provider refuses this kind of request without the field.")
        .bad("an Address without City")
        .good("<City>RALEIGH</City>");

void PayloadReader::require(const Fields& fields, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    // A misspelt key is already reported, with the name that it should have.
    const auto misspells = [&](const auto& value) {
      return value.first != key && edit_distance(value.first, key) <= std::min<std::size_t>(2, key.size() / 3);
    };
    if (fields.find(key) != nullptr || find_where(fields.values, misspells) != nullptr) continue;
    add(rules::payload_field_missing, fields.range, concat(fields.name, " needs ", key));
  }
}

constexpr Rule rules::payload_field_recommended =
    RuleWithId("payload-field-recommended")
        .severity(Severity::warning)
        .citation(provider_pages)
        .why("Some of the provider's pages require the field and others do not.")
        .bad("an Address without Zip")
        .good("<Zip>27606</Zip>");

void PayloadReader::recommend(const Fields& fields, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (fields.find(key) == nullptr)
      add(rules::payload_field_recommended, fields.range,
          concat(fields.name, " has no ", key, ", which ", provider_.name, " may require"));
  }
}

constexpr Rule rules::payload_value_invalid =
    RuleWithId("payload-value-invalid")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation(provider_pages)
        .why("The value is not of the form that the provider takes.")
        .bad("<StateCode>United States</StateCode>")
        .good("<StateCode>CA</StateCode>");

void PayloadReader::expect(const Fields& fields, std::string_view key, std::string_view form,
                           const std::function<bool(std::string_view)>& valid) {
  const Text* text = fields.find(key);
  if (text != nullptr && !valid(text->value))
    add(rules::payload_value_invalid, text->source, concat(key, " is ", quote(text->value), ", not ", form));
}

void PayloadReader::limit_length(const Fields& fields, std::string_view key, std::size_t longest,
                                 std::size_t comfortable) {
  const Text* text = fields.find(key);
  if (text == nullptr) return;
  Profile limits{provider_.name, provider_.citation};
  limits.max_lengths[Civic::nam] = longest;
  limits.recommended_lengths[Civic::nam] = comfortable;
  report_.add(pidflo::check_length(Civic::nam, key, *text, limits));
}

void PayloadReader::check_state(const Text& state, std::string_view name) {
  if (!country_of_state(state.value).empty() || is_one_of(state.value, {"AA", "AE", "AP", "FM", "MH", "PW"})) return;
  const std::string code = state_code_for(state.value);
  const bool is_country = code.empty() && state.value.size() > 2 && !country_code_for(state.value).empty();
  add(rules::payload_value_invalid, state.source,
      concat(name, " is ", quote(state.value),
             is_country ? ", which is a country" : ", not the code of a state or province"))
      .help(code.empty() ? "write the two-letter code of the state or province" : concat("write ", code));
}

CivicAddress PayloadReader::read_address(const Fields& fields, const std::vector<FieldName>& names) {
  CivicAddress address;
  address.source = fields.range;
  for (const auto& [name, field] : names) {
    const Text* text = fields.find(name);
    if (text == nullptr) continue;
    Text& value = address.fields[field] = *text;
    if (field == Civic::a1) {
      check_state(value, name);
    } else if (field != Civic::country) {
      check_length(field, name, value);
    } else {
      const std::string code = country_code_for(value.value);
      const bool spelled_as_asked = payload.provider != Provider::telnyx || code == value.value;
      const std::vector<std::string>& served = provider_.service_area;
      expect(fields, name, served.empty() ? "a country" : concat("one of ", join(served, ", ")),
             [&](std::string_view /*text*/) {
               return served.empty() ? !code.empty() : spelled_as_asked && is_one_of(code, served);
             });
      if (!code.empty()) value.value = code;
    }
  }
  const std::string_view implied = country_of_state(address.get(Civic::a1));
  if (!implied.empty()) address.fields.try_emplace(Civic::country, std::string(implied));
  return address;
}

void PayloadReader::check_length(Civic field, std::string_view name, const Text& text) {
  report_.add(pidflo::check_length(field, name, text, provider_));
}

void PayloadReader::check_street_line(const Text& line) {
  if (detail::runs(detail::rules::unit_in_street, provider_)) report_.add(pidflo::check_street_line(line));
}

constexpr Rule rules::street_line_doubtful =
    RuleWithId("street-line-doubtful")
        .severity(Severity::warning)
        .citation("USPS Publication 28, chapter 2")
        .why("The street line can be taken apart in more than one way, and a wrong split is another address.")
        .bad("233 S Wacker Dr North Tower")
        .good("233 S Wacker Dr, with North Tower in line 2");

void PayloadReader::doubt_split(const Text& line, std::string_view why) {
  if (why.empty()) return;
  report_.add(rules::street_line_doubtful, line.source, concat(quote(line.value), " may be split wrongly: ", why))
      .help("keep the number and the street alone in this line, or give each part a field of its own");
}

void PayloadReader::read_street_line(const Text& line, CivicAddress& address) {
  const StreetLine parts = split_street_line(line.value, address.get(Civic::country));
  add_to_address(parts, line.source, address);
  if (!parts.unit.empty()) check_street_line(line);
  doubt_split(line, parts.doubt);
}

std::optional<Position> PayloadReader::read_position(const Fields& fields, std::string_view latitude,
                                                     std::string_view longitude) {
  const Text* const north = fields.find(latitude);
  if (north == nullptr && fields.find(longitude) == nullptr) return std::nullopt;
  require(fields, {latitude, longitude});
  // People type into a sheet; a provider's API takes only decimals.
  const auto degrees = [&](std::string_view key, Axis axis) {
    const std::string text = fields.text(key);
    return (payload.provider == Provider::none ? parse_coordinate(text, axis) : detail::parse_decimal(text))
        .value_or(HUGE_VAL);
  };
  Position position{degrees(latitude, Axis::latitude), degrees(longitude, Axis::longitude)};
  const bool may_be_swapped = detail::in_range({position.longitude, position.latitude});
  expect(fields, latitude, concat("a number from -90 to 90", may_be_swapped ? "; it may be the longitude" : ""),
         [&](std::string_view /*text*/) {
           return detail::in_range({position.latitude, 0});
         });
  expect(fields, longitude, "a number from -180 to 180", [&](std::string_view /*text*/) {
    return detail::in_range({0, position.longitude});
  });
  if (north == nullptr || !detail::in_range(position)) return std::nullopt;
  position.source.range = north->source;
  return position;
}

std::optional<Time> PayloadReader::read_time(const Fields& fields, std::string_view key) {
  if (fields.find(key) == nullptr) return std::nullopt;
  const std::string text = replace_all(replace_all(fields.text(key), " UTC", ""), " ", "T");
  std::optional<Time> time = Timestamp{text}.time();
  if (!time) time = Timestamp{text + 'Z'}.time();
  if (!time) {
    add(rules::payload_value_invalid, fields.find(key)->source,
        concat(key, " is ", quote(fields.text(key)), ", not a time such as 2026-01-15T10:30:00Z"))
        .help("without it, the order of the files decides between two replies")
        .severity(Severity::warning)
        .impact(Impact::form);
  }
  return time;
}

Payload PayloadReader::finish() {
  append(payload.findings, report_.take());
  return std::move(payload);
}

Payload read_payload(const Item& item, const Profile& profile, const Limits& limits) {
  if (item.row) return read_sheet_row(*item.row, profile, limits);
  return item.kind == Item::Kind::bandwidth_payload
             ? read_bandwidth(item.bytes, limits)
             : read_telnyx(item.bytes, limits);
}

std::string_view describe(const Event& event) {
  constexpr std::array<std::string_view, 5> of_adding{"requested", "validated", "pending", "active", "refused"};
  if (event.action == Event::Action::add) return of_adding.at(static_cast<std::size_t>(event.status));
  const bool is_edit = event.action == Event::Action::edit;
  if (event.status == Event::Status::refused) return is_edit ? "edit refused" : "deletion refused";
  return is_edit ? "edited" : "deleted";
}

Document to_document(const ProvisionedAddress& address) {
  Location location;
  if (address.position) location.info.emplace_back(Point{*address.position});
  location.info.emplace_back(address.civic);
  return make_document(std::string(anonymous_entity), std::move(location));
}

}  // namespace pidflo::tools
