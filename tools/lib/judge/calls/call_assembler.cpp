// The assembler's course of time: pairing what has waited long enough, and settling the calls that are due.
#include "calls/call_assembler.hpp"

#include "calls/exchange_pairing.hpp"
#include "calls/pairing.hpp"

namespace pidflo::tools {

Stamp CallAssembler::advance_to(const Item& item) {
  traffic_.note(item);
  const Stamp stamp = clock_.stamp(item);
  run_until(clock_.horizon());
  return stamp;
}

void CallAssembler::tick() {
  clock_.tick();
  run_until(clock_.horizon());
}

void CallAssembler::advance_to(Time time) {
  clock_.advance_to(time);
  run_until(clock_.horizon());
}

void CallAssembler::finish() {
  while (!unpaired_.empty()) pair_next();
  while (const auto* oldest = open_.oldest())
    settle(*oldest->second, clock_.now() - open_.last_message_of(*oldest->second));
}

Arrival CallAssembler::earliest_open() const {
  Arrival earliest{clock_.is_timed() ? clock_.horizon() : Time::max()};
  if (const auto* oldest = open_.oldest()) earliest = std::min(earliest, oldest->first);
  if (!unpaired_.empty()) earliest = std::min(earliest, unpaired_.begin()->first);
  return earliest;
}

void CallAssembler::run_until(Time horizon) {
  while (true) {
    const auto* due = open_.next_due();
    const Time deadline = due != nullptr ? due->first.clock : Time::max();
    const Time pairing = unpaired_.empty() ? Time::max() : unpaired_.begin()->first.clock;
    if (std::min(pairing, deadline) >= horizon) return;
    pairing <= deadline ? pair_next() : settle_if_due(*due->second, deadline);
  }
}

void CallAssembler::keep_within_limit(const Item& item) {
  // Calls give way to what the reader holds, but not altogether.
  const std::size_t room = demands_.max_call_bytes - std::min(item.reassembly_bytes, demands_.max_call_bytes / 8 * 7);
  while (open_.weight() + unpaired_weight_ > room) {
    const auto* oldest = open_.oldest();
    if (!unpaired_.empty() && (oldest == nullptr || unpaired_.begin()->first < oldest->first)) {
      pair_next();
    } else {
      oldest->second->is_cut_short = true;
      settle(*oldest->second, {});
    }
  }
}

void CallAssembler::pair_later(const SharedRecord& message, Leg* leg) {
  unpaired_.emplace(message->stamp.arrival, Unpaired{message, leg});
  if (leg == nullptr) unpaired_weight_ += message->weight();
}

void CallAssembler::pair_next() {
  const Unpaired next = std::move(unpaired_.extract(unpaired_.begin()).mapped());
  if (next.leg != nullptr) return pair_leg(*next.leg);
  unpaired_weight_ -= next.message->weight();
  next.message->item.kind == Item::Kind::lost ? pair_lost(next.message) : pair_dereference(next.message);
}

void CallAssembler::pair_leg(Leg& leg) {
  if (Call* earlier = pair_across_call_ids(leg, open_.legs())) open_.merge(*leg.call, *earlier);
  // An agent that drops the location and mangles the number sends on what looks like any other call.
  const Hash onward = leg.is_relevant ? ordinary_.find_onward_call(leg) : 0;
  adopt_ordinary_messages(onward);
}

void CallAssembler::give_to_call(const SharedRecord& message, const Leg& leg) {
  Call& call = *leg.call;
  open_.set_patience(call, timers::grace);
  open_.add_weight(call, message->weight());
  transcribe(message, call);
  if (!message->record || !(message->item.is_exchange() || message->record->is_relevant() || demands_.reports_all))
    return;
  message->record->story.call_id = leg.call_id;
  if (message->item.kind != Item::Kind::lost) call.other_messages.push_back(message);
}

void CallAssembler::pair_dereference(const SharedRecord& message) {
  const std::string uri = fetched_uri(*message);
  if (const Leg* leg = uri.empty() ? nullptr : pair_fetch(*message, uri, open_.legs()))
    return give_to_call(message, *leg);
  if (!message->record) return;
  Record& record = *message->record;
  const CallLabel* late_for = settled_.find_by_reference(uri);
  if (late_for != nullptr) {
    record.call = *late_for;
    record.story.call_id = late_for->call_id;
  }
  // A NOTIFY may have its location refused, as any request may.
  if (record.conveyed && record.is_relevant()) return add_message(message);
  if (late_for != nullptr || record.is_relevant() || (demands_.reports_all && record.conveyed)) output_.record(message);
}

void CallAssembler::pair_lost(const SharedRecord& message) {
  const HttpFacts http = message->item.http.value_or(HttpFacts{});
  if (http.status == 0) {
    const std::shared_ptr<Lookup> lookup = lookup_of(message);
    Leg* leg = pair_lookup(lookup, open_.legs(), options_);
    if (leg == nullptr) return output_.record(message);
    if (http.exchange != 0) unanswered_lookups_.emplace(http.exchange, std::pair(lookup, leg));
    return give_to_call(message, *leg);
  }
  const auto query = unanswered_lookups_.extract(http.exchange);
  if (query.empty()) return output_.record(message);
  add_answer(message, *query.mapped().first);
  give_to_call(message, *query.mapped().second);
}

void CallAssembler::settle_if_due(Call& call, Time deadline) {
  arrange(call);
  const Duration patience = patience_with(call, traffic_.coverage());
  if (open_.last_message_of(call) + patience > deadline) return open_.set_patience(call, patience);
  settle(call, patience);
}

void CallAssembler::settle(const Call& open, Duration silence) {
  const std::shared_ptr<Call> call = open_.close(open);
  for (const auto& leg : call->legs) {
    unpaired_.erase(leg->request->stamp.arrival);
    leg->is_way_back_recorded = traffic_.has_way_back(leg->hop());
  }
  for (const auto& lookup : call->lookups) {
    if (const auto& http = lookup->messages.front()->item.http) unanswered_lookups_.erase(http->exchange);
  }
  if (!call->is_dialled && !call->legs.empty()) {
    const CallLabel* label = settled_.find_by_call_id(call->legs.front()->transaction.call_id);
    if (label != nullptr) call->reported_before = *label;
  }
  call->silence = silence;
  arrange(*call);
  find_endings(*call);
  output_.call(call);
  if (!call->label.key.empty()) settled_.add(*call);
}

}  // namespace pidflo::tools
