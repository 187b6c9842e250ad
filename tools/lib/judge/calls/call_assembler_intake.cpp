// The assembler's intake: which call a SIP message joins, by its Call-ID and its transaction.
#include "calls/call_assembler.hpp"
#include "exchanges/exchange.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

/// Past these, a call is settled as unchecked.
constexpr std::size_t most_legs = 128;
constexpr std::size_t most_responses = 1024;

/// The two ends of a TCP connection, which may each report a message by HEP, can differ on the port of the one that
/// opened it. `fixed_end` is the other one.
bool is_same_hop(const std::optional<Hop>& a, const std::optional<Hop>& b, std::string Hop::*fixed_end) {
  if (!a || !b) return !a && !b;
  return (*a).*fixed_end == (*b).*fixed_end && host_of(a->from) == host_of(b->from) && host_of(a->to) == host_of(b->to);
}

/// Whether the two are one request, sent twice or recorded twice. Either may have been cut short.
bool is_copy(const Leg& leg, const Leg& other) {
  const OwnedRecord& first = *leg.request;
  const OwnedRecord& second = *other.request;
  if (!leg.transaction.is(other.transaction) || !is_same_hop(first.item.hop, second.item.hop, &Hop::to)) return false;
  const auto is_start_of = [](const OwnedRecord& cut, const OwnedRecord& whole) {
    return cut.item.hop && !cut.item.faults.empty() && starts_with(whole.bytes, trim_right(cut.bytes));
  };
  return trim_right(first.bytes) == trim_right(second.bytes) || is_start_of(first, second) ||
         is_start_of(second, first);
}

/// Whether a request has the Call-ID of a leg, and still cannot belong to its call: it is another text under the same
/// transaction, as in a paste of variants, or its sender has started anew.
bool starts_another_call(const Leg& request, const Leg& leg) {
  if (request.transaction.call_id != leg.transaction.call_id || !has_same_sender(request, leg)) return false;
  if (request.transaction.is(leg.transaction)) return request.hop() == leg.hop();
  const auto has_answered_it = [&](const Response& response) {
    return response.is_success() && response.transaction.is(leg.transaction);
  };
  return request.from_tag != leg.from_tag ||
         (request.transaction.sequence > leg.transaction.sequence &&
          std::any_of(leg.call->responses.begin(), leg.call->responses.end(), has_answered_it));
}

bool may_join(const Leg& request, bool is_dialled, const Call& call) {
  // Responses that came first do not say what kind of request they are for.
  if (call.legs.empty()) return is_dialled || call.responses.front().transaction.has_sequence_of(request.transaction);
  if (call.is_dialled != is_dialled) return false;
  return std::none_of(call.legs.begin(), call.legs.end(), [&](const auto& leg) {
    return starts_another_call(request, *leg) ||
           (!is_dialled && !leg->transaction.has_sequence_of(request.transaction));
  });
}

Leg* find_copy(const Leg& request, const std::vector<Call*>& calls) {
  for (const Call* call : calls) {
    if (const auto* leg = find_where(call->legs, [&](const auto& each) { return is_copy(*each, request); }))
      return leg->get();
  }
  return nullptr;
}

/// The call that has its request; else the latest one that may yet get it. Null if there is none.
Call* call_of(const Transaction& transaction, const std::vector<Call*>& calls) {
  const auto fit_of = [&](const Call& call) {
    int fit = call.is_dialled ? 1 : 0;
    for (const auto& leg : call.legs) {
      if (leg->transaction.has_sequence_of(transaction)) fit = std::max(fit, leg->transaction.is(transaction) ? 3 : 2);
    }
    return fit;
  };
  const auto best = std::max_element(
      calls.begin(), calls.end(), [&](const Call* a, const Call* b) { return fit_of(*a) < fit_of(*b); });
  return best != calls.end() && fit_of(**best) > 0 ? *best : nullptr;
}

bool is_fetched_or_looked_up(const OwnedRecord& message) {
  if (message.is_retransmission) return false;
  return message.item.kind == Item::Kind::lost ? message.item.http.has_value() : !fetched_uri(message).empty();
}

}  // namespace

void CallAssembler::add(const SharedRecord& owned) {
  owned->stamp = advance_to(owned->item);
  if (is_fetched_or_looked_up(*owned)) {
    pair_later(owned);
  } else if (owned->record->conveyed) {
    add_examined_message(owned);
  } else if (owned->record->is_relevant()) {
    output_.record(owned);
  }
  keep_within_limit(owned->item);
}

void CallAssembler::add_examined_message(const SharedRecord& owned) {
  const Record& record = *owned->record;
  const sip::Message& message = record.conveyed.value().message;
  const bool is_known = !open_.with_call_id(call_id_if_part_of_call(owned->bytes)).empty();
  const bool is_followed = is_dialling(message) ? demands_.reports_all || is_known : message.status != 0 && is_known;
  if (record.is_relevant() || is_followed) return add_message(owned);
  add_ordinary(owned->source, owned->item, owned->stamp);
  if (demands_.reports_all) output_.record(owned);
}

void CallAssembler::add_ordinary(std::string_view source, const Item& item) {
  const Stamp stamp = advance_to(item);
  if (may_refuse_subscription(item.bytes)) {
    pair_later(std::make_shared<OwnedRecord>(source, item, stamp));
  } else {
    add_ordinary(source, item, stamp);
  }
  keep_within_limit(item);
}

void CallAssembler::add_ordinary(std::string_view source, const Item& item, const Stamp& stamp) {
  const Hash call_id = call_id_if_part_of_call(item.bytes);
  if (call_id == 0) return transcribe_rest_of_dialog(source, item, stamp);
  const CallLabel* settled = is_status_line(item.bytes) ? settled_.find_by_call_id(call_id) : nullptr;
  const bool may_end_call = settled != nullptr && settled->is_emergency && settled->outcome == Outcome::unknown;
  if (!may_end_call && open_.with_call_id(call_id).empty()) return ordinary_.add(call_id, source, item, stamp);
  add_message(std::make_shared<OwnedRecord>(source, item, stamp));
}

void CallAssembler::add_message(const SharedRecord& owned) {
  const auto add_parsed = [&](const sip::Message& message) {
    message.status != 0 ? add_response(owned, message) : add_request(owned, message);
  };
  if (owned->record) return add_parsed(owned->record->conveyed.value().message);
  const Result<sip::Message> message = sip::parse(owned->item.bytes, owned->item.transport, options_.context.limits);
  if (!message) return;
  if (message->status != 0 || is_dialling(*message)) return add_parsed(*message);
  const Transaction transaction = transaction_of(*message);
  Call* call = message->method == "CANCEL" ? call_of(transaction, open_.with_call_id(transaction.call_id)) : nullptr;
  if (call == nullptr) return;
  transcribe(owned, *call);
  call->cancellations.push_back({transaction, owned->stamp.time});
  open_.note_message(*call, 0, owned->stamp.arrival, sizeof(Cancellation) + sizeof(Hash) * transaction.vias.size());
}

Call& CallAssembler::open_call(bool is_dialled, Hash call_id, const Arrival& first) {
  Call& call = open_.open(is_dialled, first);
  if (const CallLabel* settled = settled_.find_by_call_id(call_id)) {
    call.reported_before = *settled;
    // What is left of a call that a limit forced out must not pass for a whole one.
    call.is_cut_short = settled->is_cut_short;
  }
  return call;
}

void CallAssembler::adopt_ordinary_messages(Hash call_id) {
  if (call_id == 0) return;
  for (const SharedRecord& message : ordinary_.take_call(call_id, clock_.now() - timers::first_response))
    add_message(message);
}

void CallAssembler::add_request(const SharedRecord& owned, const sip::Message& message) {
  const bool is_dialled = is_dialling(message);
  auto leg = std::make_unique<Leg>(owned, message);
  const Hash call_id = leg->transaction.call_id;
  const std::vector<Call*> calls = open_.with_call_id(call_id);
  Leg* original = find_copy(*leg, calls);
  if (original == nullptr) {
    Call* const* known = find_where(calls, [&](const Call* call) { return may_join(*leg, is_dialled, *call); });
    Call& call = known != nullptr ? **known : open_call(is_dialled, call_id, owned->stamp.arrival);
    call.is_dialled = is_dialled;
    transcribe(owned, call);
    add_leg(std::move(leg), call);
    if (calls.empty() && is_dialled) adopt_ordinary_messages(call_id);
    return;
  }
  Call& call = *original->call;
  transcribe(owned, call);
  original->add_sending(*owned);
  if (original->sendings.size() > 1) note_failure(call);
  if (!original->request->item.faults.empty() && owned->record && owned->item.faults.empty()) {
    unpaired_.erase(original->request->stamp.arrival);
    original->take_request_of(*leg);
    open_.legs().add(*original, rough_places_of(owned->record->documents()));
    if (is_dialled) pair_later(owned, original);
  } else if (owned->record && (demands_.reports_all || !owned->item.hop)) {
    owned->is_retransmission = owned->item.hop.has_value();
    call.other_messages.push_back(owned);
  }
  open_.note_message(call, 0, owned->stamp.arrival, owned->record ? owned->weight() : 0);
}

void CallAssembler::add_leg(std::unique_ptr<Leg> leg, Call& call) {
  constexpr std::size_t weight_of_indexes = 1024;
  const SharedRecord request = leg->request;
  leg->call = &call;
  open_.legs().add(*leg, request->record ? rough_places_of(request->record->documents()) : std::vector<Hash>{});
  if (call.is_dialled) pair_later(request, leg.get());
  // When many calls are open, only their bytes are kept. They are examined a second time when they are settled.
  if (call.is_dialled && open_.weight() > demands_.max_call_bytes / 3) request->record.reset();
  open_.note_message(
      call, leg->transaction.call_id, request->stamp.arrival, request->weight() + sizeof(Leg) + weight_of_indexes);
  call.legs.push_back(std::move(leg));
  if (!call.responses.empty()) note_failure(call);
  call.is_cut_short = call.is_cut_short || call.legs.size() > most_legs;
  if (call.legs.size() > most_legs) settle(call, {});
}

void CallAssembler::add_response(const SharedRecord& owned, const sip::Message& message) {
  Response response = response_of(message, owned->source, owned->item, owned->stamp.time);
  const Hash call_id = response.transaction.call_id;
  const std::vector<Call*> calls = open_.with_call_id(call_id);
  Call* known = call_of(response.transaction, calls);
  Call& call = known != nullptr ? *known : open_call(true, call_id, owned->stamp.arrival);
  transcribe(owned, call);
  // Without its request, a response may have to speak for itself.
  const bool is_kept = owned->record ? demands_.reports_all || owned->record->is_relevant() : call.legs.empty();
  if (is_kept) call.other_messages.push_back(owned);
  open_.note_message(call, call_id, owned->stamp.arrival, is_kept ? owned->weight() : 0);
  Response* same = find_where(call.responses, [&](const Response& each) {
    return each.status == response.status && each.transaction.is(response.transaction) &&
           is_same_hop(each.hop, response.hop, &Hop::from) && each.location_error == response.location_error;
  });
  if (same != nullptr) {
    same->time = std::min(same->time, response.time);
    return;
  }
  open_.add_weight(call, 2 * sizeof(Response));
  call.responses.push_back(std::move(response));
  if (call.responses.back().status >= 300) note_failure(call);
  call.is_cut_short = call.is_cut_short || call.responses.size() > most_responses;
  if (call.responses.size() > most_responses) return settle(call, {});
  if (calls.empty()) adopt_ordinary_messages(call_id);
}

void CallAssembler::transcribe(const SharedRecord& message, Call& call) {
  if (!demands_.keeps_transcripts) return;
  call.transcript.push_back(message);
  open_.add_weight(call, sizeof(OwnedRecord) + message->bytes.size());
}

/// An ACK, a BYE or the like, which does not bear on the call's verdict.
void CallAssembler::transcribe_rest_of_dialog(std::string_view source, const Item& item, const Stamp& stamp) {
  if (!demands_.keeps_transcripts || open_.oldest() == nullptr) return;
  const std::vector<Call*> calls = open_.with_call_id(call_id_in(item.bytes));
  if (!calls.empty()) transcribe(std::make_shared<OwnedRecord>(source, item, stamp), *calls.front());
}

/// Only the legs of calls that may have failed are searched for the one that a new call replaces.
void CallAssembler::note_failure(Call& call) {
  for (const auto& leg : call.legs) {
    for (const Hash caller : open_.legs().values_of(*leg, LegIndex::By::caller))
      open_.legs().add(LegIndex::By::caller_of_failed_call, caller, *leg);
  }
}

}  // namespace pidflo::tools
