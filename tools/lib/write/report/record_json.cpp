#include "report/record_json.hpp"

#include "calls/parties.hpp"
#include "document_kind.hpp"
#include "header_syntax.hpp"
#include "location_json.hpp"
#include "report/call_text.hpp"
#include "sheets/sheet.hpp"

namespace pidflo::tools {
namespace {

std::string_view kind_name(const Item& item) {
  if (item.is_payload()) return "provisioning";
  if (item.kind == Item::Kind::gap) return "capture";
  if (item.kind == Item::Kind::additional_data) return "additional-data";
  if (item.is_exchange()) return item.kind == Item::Kind::held ? "held" : "lost";
  return item.kind == Item::Kind::sip ? "sip" : "pidf";
}

Json geolocation_json(const sip::ConveyedLocation& value) {
  constexpr std::array<std::string_view, 4> kinds{"value", "reference", "id", "unnamed"};
  Json json{{"by", kinds.at(static_cast<std::size_t>(value.kind))}};
  put(json, "uri", value.uri);
  for (const sip::Parameter& parameter : value.parameters)
    json["parameters"][to_lower(parameter.name)] = detail::unquote(parameter.value);
  if (value.document) put(json, "entity", value.document->entity);
  return json;
}

void put_time(Json& json, const Item& item, Time time) {
  if (!item.time) return;
  if (item.dated_time()) json["time"] = Timestamp::from_time(time).text;
  if (item.time_given != TimeGiven::whole) json["logged_time"] = describe_time(time, item.time_given);
}

void put_position(Json& json, const Item& item) {
  if (item.frame) json["frame"] = *item.frame;
  if (!item.lines.empty() && item.kind != Item::Kind::pidf) json["line"] = item.lines[0].line;
}

void put_hop(Json& json, const Item& item) {
  if (!item.hop) return;
  json["src"] = item.hop->from;
  json["dst"] = item.hop->to;
}

void put_call(Json& json, const Record& record) {
  const std::string own_caller =
      record.conveyed && record.story.call_id.empty() ? caller_of(record.conveyed->message) : "";
  put(json, "caller", own_caller.empty() && record.call ? record.call->caller : own_caller);
  if (!record.call) return;
  json["call"] = record.call->key;
  if (!record.is_told_with_call) return;
  json["call_verdict"] = to_string(record.call->verdict);
  json["call_outcome"] = to_string(record.call->outcome);
}

void put_message(Json& json, const Record& record, const sip::Conveyance& conveyed) {
  put(json, "method", conveyed.message.method);
  put(json, "uri", conveyed.message.uri);
  if (conveyed.message.status != 0) json["status"] = conveyed.message.status;
  put(json, "call_id", record.header("Call-ID"));
  put(json, "user_agent", record.header("User-Agent"));
  if (record.emergency) json["emergency"] = true;
  if (record.retransmission) json["retransmission"] = true;
  for (const sip::ConveyedLocation& value : conveyed.locations) json["geolocation"].push_back(geolocation_json(value));
  if (conveyed.routing) json["geolocation_routing"] = *conveyed.routing;
  if (conveyed.error) json["geolocation_error"] = conveyed.error->code;
}

void put_exchange(Json& json, const Record& record) {
  put(json, "message", root_name(record.item.bytes).substr(0, 40));
  if (const auto& http = record.item.http) {
    put(json, "method", http->method);
    put(json, "url", http->url);
    if (http->status > 0) json["status"] = http->status;
  }
  if (const auto* response = record.held_message ? std::get_if<held::Response>(&*record.held_message) : nullptr) {
    for (const Text& uri : response->uris) json["location_uris"].push_back(uri.value);
    if (response->expires) json["expires"] = response->expires->text;
    if (!record.own_documents.empty()) put(json, "entity", record.own_documents[0].entity);
  }
  if (const auto* error = record.held_message ? std::get_if<held::Error>(&*record.held_message) : nullptr)
    json["errors"].push_back(error->code);
  if (const auto* errors = record.lost_message ? std::get_if<lost::Errors>(&*record.lost_message) : nullptr) {
    for (const lost::Problem& error : errors->errors) json["errors"].push_back(error.name);
  }
  if (const auto* query = record.lost_message ? std::get_if<lost::Query>(&*record.lost_message) : nullptr) {
    put(json, "service", query->service);
    for (const lost::QueryLocation& each : query->locations) json["profiles"].push_back(each.profile);
  }
}

void put_story(Json& json, const Record& record) {
  const Story& story = record.story;
  put(json, record.conveyed ? "for_call_id" : "call_id", story.call_id);
  for (const Story::Fetch& fetch : story.fetched)
    json["dereferenced"].push_back({{"uri", fetch.uri}, {"answered_in", fetch.where}});
  if (!story.routing) return;
  Json& routing = json["routing"] = {{"uris", story.routing->uris}, {"invalid", story.routing->invalid}};
  put(routing, "psap", story.routing->psap);
  if (story.routing->place) routing["answered_in"] = story.routing->place->seen_from(record.source);
}

Json match_json(const AddressMatch& match) {
  constexpr std::array<std::string_view, 3> fits{"exact", "equivalent", "nearest"};
  Json json{
      {"match", fits.at(static_cast<std::size_t>(match.fit))}, {"address", match.address}, {"source", match.origin}};
  put(json, "id", match.id);
  for (const AddressDifference& d : match.differences)
    json["differences"].push_back({{"field", d.field}, {"sent", d.sent}, {"provisioned", d.provisioned}});
  return json;
}

void put_locations(Json& json, const Record& record) {
  json["locations"] = locations_json(record.documents());
  if (!record.item.faults.empty() && !json["locations"].empty()) json["unconfirmed"] = true;
  if (record.provisioned) json["provisioned"] = match_json(*record.provisioned);
}

Json finding_json(const Record& record, const Finding& finding, Locator& locator) {
  Json json{{"rule", finding.rule}, {"severity", to_string(finding.severity)}, {"message", finding.message}};
  json["impact"] = to_string(finding.impact);
  put(json, "detail", finding.detail);
  put(json, "help", finding.help);
  put(json, "meant", finding.meant);
  put(json, "citation", finding.citation);
  const TextPlace place = locator.locate(finding.range.offset).place;
  json["line"] = place.line;
  json["column"] = place.column;
  const SheetRow* row = record.item.row.get();
  if (const auto cell = row != nullptr ? row->cell_at(finding.range) : std::nullopt) {
    json["cell"] = concat(column_letters(*cell), row->number);
    json["heading"] = row->layout->columns[*cell].heading;
  }
  return json;
}

void put_ending(Json& json, const Ending& ending) {
  json["outcome"] = to_string(ending.outcome);
  if (ending.response != nullptr) json["status"] = ending.response->status;
}

std::optional<std::size_t> index_of_leg(const Call& call, const Record* request) {
  for (std::size_t i = 0; i < call.legs.size(); ++i) {
    if (&call.legs[i]->record() == request) return i;
  }
  return std::nullopt;
}

Json response_json(const Response& response, const Leg& leg) {
  Json json{{"status", response.status}};
  put(json, "reason", response.reason);
  if (const std::optional<Duration> delay = delay_of(response, leg))
    json["seconds"] = json_number(std::chrono::duration<double>(*delay).count());
  return json;
}

Json leg_json(const Leg& leg, const Call& call) {
  const Item& item = leg.request->item;
  Json json{{"source", leg.request->source}};
  put_position(json, item);
  put_time(json, item, leg.time());
  put_hop(json, item);
  put(json, "call_id", leg.call_id);
  put(json, "uri", leg.message().uri);
  put(json, "caller", leg.callers.empty() ? "" : leg.callers.front());
  put(json, "user_agent", leg.record().header("User-Agent"));
  if (const auto parent = leg.parent != nullptr ? index_of_leg(call, &leg.parent->record()) : std::nullopt)
    json["parent"] = *parent;
  if (leg.sendings.size() > 1) json["retransmissions"] = leg.sendings.size() - 1;
  put_ending(json, leg.ending);
  if (const std::optional<Verdict>& verdict = leg.record().verdict) json["verdict"] = to_string(*verdict);
  if (&leg == call.deciding_leg) json["decides"] = true;
  Json& responses = json["responses"] = Json::array();
  for (const Response* response : leg.responses) responses.push_back(response_json(*response, leg));
  return json;
}

}  // namespace

Json record_json(const Record& record) {
  Json json{{"source", record.source}, {"kind", kind_name(record.item)}};
  put_position(json, record.item);
  put_time(json, record.item, record.item.time.value_or(Time{}));
  put_hop(json, record.item);
  if (record.conveyed) put_message(json, record, *record.conveyed);
  if (record.item.is_exchange()) put_exchange(json, record);
  put_story(json, record);
  put_call(json, record);
  if (record.item.kind == Item::Kind::pidf && !record.own_documents.empty())
    put(json, "entity", record.own_documents[0].entity);
  const SheetRow* row = record.item.row.get();
  if (record.payload) json["payload"] = row != nullptr ? "row of a sheet" : record.payload->type;
  if (row != nullptr) put(json, "sheet", row->layout->name);
  if (row != nullptr) json["row"] = row->number;
  json["ok"] = !has_errors(record.findings) && !record.unchecked;
  if (record.verdict) json["verdict"] = to_string(*record.verdict);
  for (const Verdict verdict : record.address_verdicts) json["address_verdicts"].push_back(to_string(verdict));
  put_locations(json, record);
  Json& findings = json["findings"] = Json::array();
  Locator locator(record.item);
  for (const Finding& finding : record.findings) findings.push_back(finding_json(record, finding, locator));
  return json;
}

Json call_json(const Call& call) {
  const Leg& first = *call.legs.front();
  const Record& deciding = call.deciding_leg->record();
  Json json{
      {"source", first.request->source}, {"kind", "call"}, {"call", call.label.key}, {"call_ids", call.call_ids()}};
  put_position(json, first.request->item);
  put_time(json, first.request->item, first.time());
  put(json, "method", first.message().method);
  put(json, "caller", call.label.caller);
  put(json, "dialled", dialled_in(first.message().uri));
  put(json, "callback", callback_of(call.deciding_leg->message()));
  if (call.label.is_emergency) json["emergency"] = true;
  put_ending(json, call.ending);
  const auto is_faulty = [](const SharedRecord& each) {
    return each->record->unchecked || has_errors(each->record->findings);
  };
  json["ok"] = std::none_of(call.reported.begin(), call.reported.end(), is_faulty);
  json["verdict"] = to_string(call.label.verdict);
  put_locations(json, deciding);
  put_story(json, deciding);
  Json& findings = json["findings"] = Json::array();
  for (const auto& [record, finding] : call.findings()) {
    Locator locator(record->item);
    Json& entry = findings.emplace_back(finding_json(*record, *finding, locator));
    if (record->source != first.request->source) entry["source"] = record->source;
    if (record->item.frame) entry["frame"] = *record->item.frame;
    if (const auto index = index_of_leg(call, record)) entry["leg"] = *index;
  }
  for (const auto& leg : call.legs) json["legs"].push_back(leg_json(*leg, call));
  return json;
}

}  // namespace pidflo::tools
