#include "describe.hpp"

#include "address/street.hpp"
#include "document_kind.hpp"
#include "model_parts.hpp"
#include "other_locations.hpp"
#include "pidflo/places.hpp"
#include "shape_parts.hpp"

namespace pidflo::tools {

std::string describe_shape(const Shape& shape) {
  const detail::PositionSpan all = detail::positions_of(shape);
  std::string text(shape_name(shape));
  if (all.count == 0) return text;
  text += detail::has_ring(shape) ? concat(" of ", all.count, " vertices from ") : " ";
  append_number(text, all.first->latitude, std::min<unsigned>(all.first->source.decimals[0], 8));
  text += ' ';
  append_number(text, all.first->longitude, std::min<unsigned>(all.first->source.decimals[1], 8));
  if (all.first->altitude) text += concat(" altitude ", *all.first->altitude, " m");
  detail::for_each_measure(shape, [&](std::string_view name, detail::Quantity /*quantity*/, double value) {
    if (is_one_of(name, {"radius", "semiMajorAxis", "outerRadius"})) text += concat(' ', name, ' ', value, " m");
  });
  const std::string town = nearest_town(*all.first);
  return town.empty() ? text : concat(text, " (near ", town, ')');
}

std::string describe_place(const Location& location) {
  std::vector<std::string> parts;
  if (const Shape* shape = detail::written_shape(location)) parts.push_back(describe_shape(*shape));
  if (const CivicAddress* address = location.address()) {
    const std::string line = one_line(*address);
    parts.push_back(line.empty() ? "an address without street or town" : line);
  }
  return join(parts, ", ");
}

std::string describe_routing(const Routing& routing) {
  const std::string uris = join(routing.uris, ", ");
  return concat(routing.psap.empty() ? uris : concat(routing.psap, uris.empty() ? "" : concat(" (", uris, ')')),
                routing.psap.empty() && uris.empty() ? "no answering point" : "",
                routing.invalid.empty() ? "" : concat("; invalid: ", join(routing.invalid, " ")));
}

static std::vector<std::string> details_of_exchange(const Record& record) {
  std::vector<std::string> parts;
  const auto* response = record.held_message ? std::get_if<held::Response>(&*record.held_message) : nullptr;
  if (response != nullptr && !response->uris.empty())
    parts.push_back(concat("location URI ", response->uris.front().value,
                           response->uris.size() > 1 ? concat(" and ", response->uris.size() - 1, " more") : "",
                           response->expires ? " until " + response->expires->text : ""));
  if (const auto* redirect = record.lost_message ? std::get_if<lost::Redirect>(&*record.lost_message) : nullptr)
    parts.push_back("to " + redirect->target);
  if (root_name(record.item.bytes) == "listServicesByLocation") parts.emplace_back("whose location is not checked");
  if (record.story.routing) parts.push_back("names " + describe_routing(*record.story.routing));
  return parts;
}

static std::string describe_reference(const Record& record, std::string_view uri) {
  if (istarts_with(uri, "geo:")) return concat("in the URI ", uri);
  const auto* fetch = find_where(record.story.fetched, [&](const Story::Fetch& each) { return each.uri == uri; });
  return concat(
      "by reference ", uri, fetch != nullptr ? concat(" (answered in ", fetch->where, ')') : " (not fetched)");
}

static std::vector<std::string> details_of_conveyance(const Record& record, const sip::Conveyance& conveyed) {
  using Kind = sip::ConveyedLocation::Kind;
  constexpr std::size_t most_details = 5;
  std::vector<std::string> parts;
  const Location* location = record.location();
  for (const sip::ConveyedLocation& value : conveyed.locations) {
    if (parts.size() == most_details) break;
    if (value.kind == Kind::by_reference) parts.push_back(describe_reference(record, value.uri));
    if (value.kind == Kind::opaque) parts.push_back(concat("location id ", value.uri));
    if (value.kind == Kind::unnamed && value.document && location != nullptr &&
        value.document->primary_location() == location)
      parts.emplace_back("in a body that Geolocation does not name");
  }
  if (!record.emergency || !conveyed.locations.empty()) return parts;
  if (record.provisioned) parts.emplace_back("provisioned for the caller's number");
  if (const auto other = detail::undecoded_location_of(conveyed.message))
    parts.push_back(concat("by ", other->name, " (not decoded)"));
  return parts;
}

std::string describe_whereabouts(const Record& record) {
  std::vector<std::string> parts;
  const Location* location = record.location();
  if (location != nullptr) {
    parts.push_back(concat(record.item.faults.empty() ? "" : "unconfirmed: ", record.place_text));
    if (location->method) parts.push_back("method " + location->method->value);
  }
  if (record.conveyed) append(parts, details_of_conveyance(record, *record.conveyed));
  if (record.item.is_payload() && record.own_documents.size() > 1)
    parts.push_back(concat("and ", record.own_documents.size() - 1, " more"));
  if (record.item.is_exchange()) append(parts, details_of_exchange(record));
  if (!parts.empty() || (record.item.is_exchange() && !record.verdict) ||
      record.item.kind == Item::Kind::additional_data)
    return join(parts, ", ");
  if (record.verdict == Verdict::unchecked || !record.item.faults.empty()) return "not checked";
  if (refuses_location(record)) return "refusing the call's location";
  return record.item.is_payload() ? "no new address" : "no location";
}

bool refuses_location(const Record& record) {
  if (!record.conveyed || record.retransmission) return false;
  const sip::Message& message = record.conveyed->message;
  return message.status == 424 || (message.status != 0 && message.header("Geolocation-Error") != nullptr);
}

std::string describe_time(Time time, TimeGiven given) {
  std::string text = Timestamp::from_time(time).text;
  if (given == TimeGiven::whole) return text;
  text.pop_back();  // the Z
  if (given == TimeGiven::without_year) return text.substr(text.find('-') + 1);
  return given == TimeGiven::without_date ? text.substr(text.find('T') + 1) : text;
}

std::string describe_packet(const Record& record) {
  const Item& item = record.item;
  std::vector<std::string> parts;
  if (item.frame) parts.push_back(concat("frame ", *item.frame));
  if (item.time) parts.push_back(describe_time(*item.time, item.time_given));
  if (item.hop) parts.push_back(concat(item.hop->from, " -> ", item.hop->to));
  const std::string call_id = parts.empty() ? "" : record.conveyed ? record.header("Call-ID") : record.story.call_id;
  if (!call_id.empty()) parts.push_back("Call-ID " + call_id.substr(0, 200));
  return join(parts, ", ");
}

}  // namespace pidflo::tools
