#include "examine.hpp"

#include "carriers.hpp"
#include "describe.hpp"
#include "exchanges/examine_exchange.hpp"
#include "other_locations.hpp"
#include "pidflo/providers.hpp"
#include "pidflo/raw_xml.hpp"
#include "providers_rules.hpp"
#include "sheets/sheet.hpp"
#include "validators/second_opinion.hpp"

namespace pidflo::tools {
namespace {

void adopt(Record& record, Assessment assessment) {
  record.verdict = assessment.verdict;
  record.findings = std::move(assessment.findings);
}

DecodeOptions reading_of(const Item& item, const ExamineOptions& options) {
  return {options.mode, true, item.utf8 ? "UTF-8" : "", options.context.limits};
}

void examine_document(Record& record, const ExamineOptions& options) {
  const Item& item = record.item;
  const DecodeOptions reading = reading_of(item, options);
  Result<Document> decoded = decode(item.bytes, reading);
  if (const auto text = options.second_opinion != nullptr ? source_text(item.bytes, reading) : std::nullopt) {
    std::vector<Finding> findings = decoded.findings();
    options.second_opinion->revise(*text, options.context.limits, findings);
    decoded = {decoded ? std::optional(std::move(*decoded)) : std::nullopt, std::move(findings)};
  }
  adopt(record, assess(decoded, options.profile, options.context));
  if (options.receiver) record.add(check_receiver(*options.receiver, item.bytes, reading));
  if (decoded) record.own_documents.push_back(std::move(*decoded));
}

void consult(SecondOpinion& second_opinion, sip::Conveyance& conveyed, const Limits& limits) {
  for (const sip::ConveyedLocation& location : conveyed.locations) {
    if (!location.part || !location.document) continue;
    if (const auto text = source_text(conveyed.message, conveyed.message.parts[*location.part], limits))
      second_opinion.revise(*text, limits, conveyed.findings);
  }
}

/// The sender is not judged on a message that the recording does not show whole.
void blame_recording(Record& record, const sip::Message& message) {
  const std::string_view bytes = record.item.bytes;
  const bool addressee_unseen = !contains(bytes, " SIP/2.0") && starts_with("INVITE ", bytes.substr(0, 7));
  record.unchecked = has_errors(record.item.faults) || record.emergency || addressee_unseen ||
                     message.header("Geolocation") != nullptr || contains(bytes, "geopriv");
  record.findings = record.item.faults;
  record.verdict = Verdict::unchecked;
  for (Finding& fault : record.findings) {
    if (record.unchecked) fault.severity = Severity::error;
  }
}

void add_shape_from_header(Record& record, const Shape& shape, std::string_view id) {
  record.own_documents.push_back(make_document(std::string(anonymous_entity), {{shape}}));
  record.own_documents.back().tuples[0].id = id;
}

void examine_message(Record& record, const ExamineOptions& options) {
  const Item& item = record.item;
  sip::Conveyance& conveyed =
      record.conveyed.emplace(sip::locations(item.bytes, {options.mode, item.transport, true, options.context.limits}));
  record.emergency = is_emergency_call(conveyed, options.context);
  if (!item.faults.empty()) return blame_recording(record, conveyed.message);
  if (options.second_opinion != nullptr) consult(*options.second_opinion, conveyed, options.context.limits);
  Context context = options.context;
  if (!context.now) context.now = item.instant();
  adopt(record, assess(conveyed, options.profile, context));
  if (options.receiver) record.add(check_receiver(*options.receiver, conveyed, context.limits));
  if (!item.remarks.empty()) record.add(item.remarks);
  record.unchecked = record.emergency && record.verdict == Verdict::unchecked;
  const auto position =
      detail::reads_header_position(options.profile) ? header_position(conveyed.message) : std::nullopt;
  if (position) add_shape_from_header(record, Point{*position}, "X-Latitude.X-Longitude");
  if (const std::optional<Shape> shape = detail::geo_uri_shape_of(conveyed); shape && record.location() == nullptr)
    add_shape_from_header(record, *shape, "geo-uri");
}

/// A finding outside every address is about the whole request, which the provider takes or refuses as one.
bool is_refusal_of(const ProvisionedAddress& address, const Finding& finding, const Payload& payload) {
  const auto holds_it = [&](const ProvisionedAddress& each) { return each.civic.source.holds(finding.range.offset); };
  if (finding.impact != Impact::location) return false;
  return holds_it(address) ||
         (!payload.is_reply && std::none_of(payload.addresses.begin(), payload.addresses.end(), holds_it));
}

/// A carrier refuses to provision what in a call is only a blemish.
void raise_to_refusals(Assessment& place) {
  for (Finding& finding : place.findings) {
    if (!has(finding, Trait::refused_by_carriers)) continue;
    finding.severity = Severity::error;
    finding.impact = Impact::location;
    place.verdict = std::max(place.verdict, Verdict::doubtful);
  }
}

void name_cells(const SheetRow& row, std::vector<Finding>& findings) {
  for (Finding& finding : findings) {
    const std::optional<std::size_t> cell = row.cell_at(finding.range);
    const std::string column =
        cell ? concat(", column ", column_letters(*cell), ' ', quote(row.layout->columns[*cell].heading)) : "";
    finding.message = concat(row.name(), column, ": ", finding.message);
  }
}

void examine_payload(Record& record, const ExamineOptions& options) {
  const Payload& payload = record.payload.emplace(read_payload(record.item, options.profile, options.context.limits));
  Profile profile = options.profile;
  if (payload.provider == Provider::bandwidth) detail::adopt_rules(profile, profiles::bandwidth());
  const bool is_for_carrier = payload.provider != Provider::none || !profile.required_fields.empty();
  std::vector<Finding> of_places;
  for (const ProvisionedAddress& address : payload.addresses) {
    if (!address.is_new()) continue;
    const Document& document = record.own_documents.emplace_back(to_document(address));
    Assessment place = assess_place(document.tuples.at(0).locations.at(0), profile, options.context);
    if (is_for_carrier && !payload.is_reply) raise_to_refusals(place);
    const auto refuses = [&](const Finding& finding) { return is_refusal_of(address, finding, payload); };
    const bool is_in_doubt = address.event.status == Event::Status::pending ||
                             std::any_of(payload.findings.begin(), payload.findings.end(), refuses);
    if (place.verdict == Verdict::located && is_in_doubt) place.verdict = Verdict::doubtful;
    record.address_verdicts.push_back(place.verdict);
    record.verdict = std::max(record.verdict.value_or(Verdict::located), place.verdict);
    if (of_places.size() < options.context.limits.max_findings) append(of_places, place.findings);
  }
  record.findings = payload.findings;
  record.add(of_places);
  if (record.item.row) name_cells(*record.item.row, record.findings);
  // It was meant to provision something, and the provider has not all of it.
  const auto is_fatal = [](const Finding& f) {
    return f.severity == Severity::error && (has(f, Trait::stops_reading) || is_of(f, rules::provider_refused));
  };
  if (std::any_of(record.findings.begin(), record.findings.end(), is_fatal))
    record.verdict = record.verdict ? std::max(*record.verdict, Verdict::doubtful) : Verdict::unlocated;
}

}  // namespace

Record examine(std::string_view source, const Item& item, const ExamineOptions& options) {
  Record record{source, item};
  switch (item.kind) {
    case Item::Kind::sip:
      examine_message(record, options);
      break;
    case Item::Kind::pidf:
      examine_document(record, options);
      break;
    case Item::Kind::held:
    case Item::Kind::lost:
      examine_exchange(record, options);
      break;
    case Item::Kind::additional_data:
      record.findings = additional_data::decode(item.bytes, reading_of(item, options)).findings();
      break;
    case Item::Kind::bandwidth_payload:
    case Item::Kind::telnyx_payload:
    case Item::Kind::sheet_row:
      examine_payload(record, options);
      break;
    case Item::Kind::gap:
      record.findings = item.faults;
      record.unchecked = has_errors(item.faults);
      if (Result<Document> lifted = decode(item.bytes, {Mode::lenient, false, "UTF-8", options.context.limits}))
        record.own_documents.push_back(std::move(*lifted));
      record.verdict = Verdict::unchecked;
      break;
    case Item::Kind::other_json:
      throw Failure(source, ": this JSON is not a provider's payload");
  }
  if (const Location* location = record.location()) record.place_text = describe_place(*location);
  return record;
}

}  // namespace pidflo::tools
