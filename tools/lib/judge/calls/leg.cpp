#include "calls/leg.hpp"

#include "calls/parties.hpp"
#include "header_syntax.hpp"

namespace pidflo::tools {
namespace {

constexpr std::size_t longest_call_id = 256;

/// The first text in quotes of a Warning or a Reason header.
std::string warning_of(const sip::Message& response) {
  constexpr std::size_t longest_warning = 120;
  for (const std::string_view name : {"Warning", "Reason"}) {
    std::string_view value = response.value(name);
    take_until(value, '"');
    if (!value.empty()) return detail::shortened(collapse(take_until(value, '"')), longest_warning);
  }
  return {};
}

std::optional<int> location_error_of(const sip::Message& response) {
  constexpr std::size_t code_digits = 3;
  const sip::Header* error = response.header("Geolocation-Error");
  if (error == nullptr) return response.status == 424 ? std::optional(0) : std::nullopt;
  const std::string_view code = detail::before_parameters(error->value);
  return code.size() <= code_digits ? static_cast<int>(parse_unsigned(code).value_or(0)) : 0;
}

/// RFC 7989's Session-ID, IMS's charging id, NENA's call id, and the X-CID that tracing proxies add.
std::vector<Hash> shared_ids_of(const sip::Message& request) {
  constexpr std::size_t most_ids = 4;
  std::vector<Hash> ids;
  const auto add = [&](std::string_view id) {
    // A Session-ID of zeros stands for none.
    if (id.find_first_not_of('0') != npos && ids.size() < most_ids) ids.push_back(hash_of(id));
  };
  add(detail::before_parameters(request.value("Session-ID")));
  add(request.value("X-CID"));
  const std::string_view charging = request.value("P-Charging-Vector");
  if (istarts_with(charging, "icid-value")) add(detail::before_parameters(charging));
  for (const sip::Header& header : request.headers) {
    if (!header.is("Call-Info")) continue;
    for (const std::string_view value : detail::split_items(header.value, ',')) {
      if (contains(to_lower(value), ":uid:callid:")) add(detail::address_uri(value));
    }
  }
  return ids;
}

std::vector<std::string> references_of(const Record& request) {
  constexpr std::size_t most_references = 8;
  std::vector<std::string> uris;
  if (!request.conveyed || !request.item.faults.empty()) return uris;
  for (const sip::ConveyedLocation& value : request.conveyed->locations) {
    if (value.kind == sip::ConveyedLocation::Kind::by_reference && uris.size() < most_references)
      uris.emplace_back(value.uri);
  }
  return uris;
}

}  // namespace

Response response_of(const sip::Message& message, std::string_view source, const Item& item, Time time) {
  constexpr std::size_t longest_reason = 60;
  std::string_view reason = message.start_line;
  take_word(reason);
  take_word(reason);
  Response response{transaction_of(message), item.hop, time, place_of(source, item), message.status};
  response.reason = detail::shortened(trim(reason), longest_reason);
  if (response.is_final() && !response.is_success()) response.warning = warning_of(message);
  response.location_error = location_error_of(message);
  response.asks_for_emergency_call =
      message.status == 380 && contains(message.body, "alternative-service") && contains(message.body, "emergency");
  return response;
}

Leg::Leg(SharedRecord owned, const sip::Message& message)
    : request(std::move(owned)),
      transaction(transaction_of(message)),
      call_id(detail::shortened(collapse(message.value("Call-ID")), longest_call_id)),
      sent_by(sent_by_of(message)),
      from_tag(hash_of(detail::find_parameter(message.value("From"), "tag").value_or(""))),
      max_forwards(parse_unsigned(message.value("Max-Forwards")).value_or(0)),
      callers(callers_of(message)),
      shared_ids(shared_ids_of(message)),
      sendings{request->stamp.time} {
  if (!request->record) return;
  places = places_of(*request->record);
  references = references_of(*request->record);
  is_relevant = request->record->is_relevant();
}

void Leg::add_sending(const OwnedRecord& copy) {
  constexpr std::size_t most_sendings = 32;
  const Time time = copy.stamp.time;
  if (time < sendings.front() && copy.item.faults.empty()) {
    request->item.time = copy.item.time;
    if (copy.source == request->source) request->item.frame = copy.item.frame;
  }
  // SIP waits half a second before it first sends again. Without times, every copy counts.
  const Duration closest = request->item.time ? std::chrono::milliseconds(250) : Duration{};
  Time* same = find_where(sendings, [&](Time known) { return std::chrono::abs(known - time) < closest; });
  if (same != nullptr) {
    *same = std::min(*same, time);
  } else if (sendings.size() < most_sendings) {
    sendings.insert(std::upper_bound(sendings.begin(), sendings.end(), time), time);
  }
}

void Leg::take_request_of(const Leg& whole) {
  request = whole.request;
  callers = whole.callers;
  shared_ids = whole.shared_ids;
  places = whole.places;
  references = whole.references;
  is_relevant = whole.is_relevant;
}

const Response* Leg::final_response() const {
  const Response* first_failure = nullptr;
  for (const Response* response : responses) {
    if (response->is_success()) return response;
    if (response->is_final() && first_failure == nullptr) first_failure = response;
  }
  return first_failure;
}

bool has_same_sender(const Leg& a, const Leg& b) {
  const std::optional<Hop>& first = a.hop();
  const std::optional<Hop>& second = b.hop();
  if (!first || !second) return a.sent_by == b.sent_by;
  // Each connection of TCP has another port.
  return first->from == second->from || (host_of(first->from) == host_of(second->from) && a.sent_by == b.sent_by);
}

bool has_same_caller(const Leg& a, const Leg& b) {
  return std::any_of(a.callers.begin(), a.callers.end(), [&](const std::string& first) {
    return std::any_of(
        b.callers.begin(), b.callers.end(), [&](const std::string& second) { return is_same_caller(first, second); });
  });
}

bool leads_to(const Leg& leg, const Leg& next) {
  const std::optional<Hop>& in = leg.hop();
  const std::optional<Hop>& out = next.hop();
  if (!in || !out || host_of(in->to) != host_of(out->from) || has_same_sender(leg, next)) return false;
  // Where several programs share a host, as on loopback, only the ports tell them apart.
  return host_of(in->from) != host_of(in->to) || in->to == out->from || in->to == next.sent_by;
}

}  // namespace pidflo::tools
