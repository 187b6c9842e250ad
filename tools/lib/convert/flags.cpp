// A location from flags alone, or flags on top of one that was read.
#include "address/street.hpp"
#include "address/street_line.hpp"
#include "address/whole_address.hpp"
#include "civic_names.hpp"
#include "coordinates.hpp"
#include "header_syntax.hpp"
#include "lexical.hpp"
#include "location_json.hpp"
#include "model_parts.hpp"
#include "original.hpp"
#include "phone_numbers.hpp"
#include "shape_parts.hpp"
#include "sheets/columns.hpp"

namespace pidflo::tools {
namespace {

double number_flag(std::string_view flag, const std::string& text) {
  // 1,000 may be a thousand.
  const std::size_t comma = text.find(',');
  const bool has_decimal_comma = comma != npos && trim(text).size() != trim(text).find(',') + 4;
  const auto value = detail::parse_double(has_decimal_comma ? replace_all(trim(text), ",", ".") : trim(text));
  if (!value || !std::isfinite(*value))
    throw Failure(flag, ": ", quote(text), " is not a number; write decimals with a point, and no thousands' marks");
  return *value;
}

double coordinate_flag(const std::string& text, Axis axis) {
  const bool is_latitude = axis == Axis::latitude;
  const std::string_view flag = is_latitude ? "--lat" : "--lon";
  if (text.empty()) throw Failure(flag, " is missing");
  if (const std::optional<double> degrees = parse_coordinate(text, axis)) return *degrees;
  throw Failure(flag, ": ", quote(text), " is not a number of degrees such as ",
                is_latitude ? "41.8807 or 41\u00B052'50.5\"N" : "-87.6742 or 87\u00B040'27\"W",
                parse_position(text) ? "; for both at once, use --position" : "");
}

Position position_flags(const ConvertOptions& options) {
  if (options.position.empty())
    return {coordinate_flag(options.latitude, Axis::latitude), coordinate_flag(options.longitude, Axis::longitude)};
  if (!(options.latitude + options.longitude).empty()) throw Failure("give either --position, or --lat and --lon");
  if (const std::optional<Position> position = parse_position(options.position)) return *position;
  throw Failure(
      "--position: ", quote(options.position), " is not a latitude and a longitude such as \"41.8807, -87.6742\"");
}

template <typename T>
T* find_info(Location& location) {
  LocationInfo* item =
      find_where(location.info, [](const LocationInfo& each) { return std::holds_alternative<T>(each); });
  return item != nullptr ? &std::get<T>(*item) : nullptr;
}

/// What the flags leave out stays as it was read.
Shape shape_from(const ConvertOptions& options, const Shape* read) {
  const Position* old = read != nullptr && !detail::has_ring(*read) ? detail::positions_of(*read).first : nullptr;
  Position position = old != nullptr ? Position{old->latitude, old->longitude, old->altitude} : Position{};
  if (old == nullptr || !(options.latitude + options.longitude + options.position).empty()) {
    const Position given = position_flags(options);
    position.latitude = given.latitude;
    position.longitude = given.longitude;
  }
  if (!options.altitude.empty()) position.altitude = number_flag("--alt", options.altitude);
  std::optional<double> radius;
  if (const auto* circle = std::get_if<Circle>(read)) radius = circle->radius;
  if (const auto* sphere = std::get_if<Sphere>(read)) radius = sphere->radius;
  if (!options.radius.empty()) radius = number_flag("--radius", options.radius);
  if (!radius) return Point{position};
  return position.altitude ? Shape{Sphere{position, *radius}} : Shape{Circle{position, *radius}};
}

void apply_shape(const ConvertOptions& options, Location& location, std::string_view label, const Remarks& remarks) {
  if ((options.latitude + options.longitude + options.position + options.altitude + options.radius).empty()) return;
  auto* existing = find_info<Shape>(location);
  Shape shape = shape_from(options, existing);
  if (existing != nullptr) {
    if (existing->index() != shape.index())
      remarks.say(label, concat("the flags replace the ", shape_name(*existing), " with a ", shape_name(shape)));
    *existing = std::move(shape);
  } else {
    location.info.emplace(location.info.begin(), std::move(shape));
  }
}

void warn_of_split(std::string_view flag, std::string_view doubt, const Remarks& remarks) {
  if (!doubt.empty())
    remarks.say(flag, concat("warning: the street line may be split wrongly: ", doubt, "; --civic sets each part"));
}

/// "A3=Chicago,A1=IL" is two.
void refuse_further_assignments(const std::string& assignment, std::string_view value) {
  const std::string_view before = trim(value.substr(0, value.find('=')));
  const std::size_t start = before.find_last_of(",;& ");
  if (contains(value, "=") && start != npos && meaning_of(before.substr(start + 1)))
    throw Failure(
        "--civic: ", quote(assignment), " holds more than one NAME=VALUE; repeat --civic for each, or use --address");
}

/// Returns what the assignment has set.
Meaning assign_civic(const std::string& assignment, CivicAddress& address, const Remarks& remarks) {
  std::string_view written = assignment;
  const std::string_view name = take_until(written, '=');
  if (!contains(assignment, "="))
    throw Failure("--civic: write ", quote(assignment), " as NAME=VALUE, such as A3=Chicago");
  refuse_further_assignments(assignment, written);
  const Meaning meaning = meaning_of(name).value_or(Detail::left_out);
  std::string value = collapse(written);
  if (meaning == Meaning(Detail::street_line)) {
    for (const Civic field : {Civic::hno, Civic::hns, Civic::prd, Civic::rd, Civic::sts, Civic::pod}) {
      if (field != Civic::hno || (!value.empty() && is_digit(value[0]))) address.fields.erase(field);
    }
    const StreetLine line = split_street_line(value);
    add_to_address(line, {}, address);
    warn_of_split("--civic", line.doubt, remarks);
    return meaning;
  }
  if (meaning == Meaning(Detail::suite) || meaning == Meaning(Detail::apartment)) {
    address.fields[Civic::unit] = labelled_unit(meaning == Meaning(Detail::suite) ? "Suite" : "Apartment", value);
    return Civic::unit;
  }
  const Civic* field = std::get_if<Civic>(&meaning);
  if (field == nullptr)
    throw Failure("--civic: ", quote(name), " is not a civic element",
                  suggestion(name, {detail::civic_names.begin(), detail::civic_names.end()}));
  if (*field == Civic::a3 && contains(value, ",") && !state_code_for(trim(value.substr(value.rfind(',') + 1))).empty())
    throw Failure(
        "--civic: ", quote(value), " is a town and a state; give the state with --civic state=, or use --address");
  if (*field == Civic::country && !country_code_for(value).empty()) value = country_code_for(value);
  address.fields[*field] = value;
  if (value.empty()) address.fields.erase(*field);
  return meaning;
}

void apply_civic(const ConvertOptions& options, Location& location, const Remarks& remarks) {
  if (options.civic.empty() && options.address.empty()) return;
  auto* address = find_info<CivicAddress>(location);
  if (address == nullptr) address = &std::get<CivicAddress>(location.info.emplace_back(CivicAddress{}));
  if (!options.address.empty()) {
    const std::optional<WholeAddress> whole = parse_whole_address(options.address);
    if (!whole)
      throw Failure(
          "--address: ", quote(options.address), " is not a street, a town and a US state or Canadian province; ",
          whole_address_form, ", or use --civic");
    if (!address->fields.empty()) remarks.say("--address", concat("it replaces ", one_line(*address)));
    *address = whole->civic;
    warn_of_split("--address", whole->doubt, remarks);
  }
  std::vector<Meaning> given;
  for (const std::string& assignment : options.civic) {
    const Meaning meaning = assign_civic(assignment, *address, remarks);
    if (is_one_of(meaning, given))
      throw Failure("--civic: ", assignment.substr(0, assignment.find('=')), " is given twice");
    given.push_back(meaning);
  }
  // "il" and "Illinois" are IL, where the country says that they are.
  const std::string state = state_code_for(address->get(Civic::a1));
  if (is_one_of(Meaning(Civic::a1), given) && !state.empty() && country_of_state(state) == address->get(Civic::country))
    address->fields[Civic::a1] = state;
}

}  // namespace

void check_flags(const ConvertOptions& options) {
  const std::initializer_list<std::pair<std::string_view, const std::string&>> flags{
      {"--caller-name", options.caller_name}, {"--callback-number", options.callback_number},
      {"--endpoint-id", options.endpoint_id}, {"--location-id", options.location_id},
      {"--address-id", options.address_id},   {"--order-id", options.order_id}};
  for (const auto& [flag, value] : flags) {
    if (printable(value) != value)
      throw Failure(flag, ": ", quote(value), " holds a line break, a control character or a byte that is not UTF-8");
  }
  if (!options.callback_number.empty() && !is_callable(options.callback_number))
    throw Failure("--callback-number: ", quote(options.callback_number),
                  " is not a telephone number; give ten digits, or + and the country code first");
  for (const std::string& mapping : options.columns) {
    if (const std::string fault = column_fault(mapping); !fault.empty()) throw Failure("--column: ", fault);
  }
  const auto goes_with = [&](std::string_view flag, const std::string& value, std::string_view target) {
    if (!value.empty() && options.target != target) throw Failure(flag, " goes with --to ", target);
  };
  const bool is_profile = options.form == lost::civic_profile || options.form == lost::geodetic_profile;
  goes_with(is_profile ? "--form " + options.form : "--form", options.form, is_profile ? "lost-query" : "invite");
  goes_with("--remove-location", options.removes_location ? "yes" : "", "sip");
  goes_with("--redact", options.redaction_key ? "yes" : "", "pcap");
  const bool chooses_calls = !options.calls.query.is_empty() || !options.calls.emergency_numbers.empty();
  goes_with(
      "each of --caller, --call-id, --since, --until and --emergency-numbers", chooses_calls ? "yes" : "", "pcap");
  goes_with("--loc-src", options.location_source, "sip");
  goes_with("--routing", options.routing, "sip");
  if (!options.location_source.empty() && !detail::is_host_name(options.location_source))
    throw Failure("--loc-src: ", quote(options.location_source),
                  " is not a fully qualified host name; RFC 8787 allows no IP address");
  goes_with("--service", options.service, "lost-query");
  goes_with("--response-time", options.response_time, "held-request");
}

void apply_flags(const ConvertOptions& options, Original& original, const Remarks& remarks) {
  if (!options.gives_location() && !options.gives_detail()) return;
  if (original.documents.empty() && !options.gives_location()) return;
  if (original.documents.empty()) original.documents.push_back({std::string(anonymous_entity)});
  original.checked = false;
  Document& document = original.documents.front();
  if (!options.entity.empty()) document.entity = options.entity;
  if (document.locations().empty()) document.tuples.push_back({{"location", {Location{}}}});
  const Holder* first = document.locations().front().holder;
  std::vector<Holder*> holders = detail::holders_of(document);
  Holder& holder = **std::find(holders.begin(), holders.end(), first);
  Location& location = holder.locations.front();
  apply_shape(options, location, original.label, remarks);
  apply_civic(options, location, remarks);
  if (!options.method.empty()) location.method = options.method;
  if (!options.confidence.empty()) location.confidence = Confidence{number_flag("--confidence", options.confidence)};
  if (!options.timestamp.empty()) holder.timestamp = Timestamp{options.timestamp};
  if (options.device_id.empty()) return;
  holder.device_id = options.device_id;
  if (original.has_only_flags && !document.tuples.empty()) {
    document.devices.push_back(holder);
    document.tuples.clear();
  }
}

}  // namespace pidflo::tools
