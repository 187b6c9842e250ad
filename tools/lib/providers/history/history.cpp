#include "history/history.hpp"

#include <unordered_map>

#include "providers_rules.hpp"
#include "telephone.hpp"

namespace pidflo::tools {
namespace {

using Action = Event::Action;
using Status = Event::Status;
using Entries = std::vector<History::Entry*>;

bool is_reply(const History::Entry* entry) {
  return entry->event.status != Status::requested;
}

CivicAddress with_edit(CivicAddress address, const CivicAddress& edit) {
  for (const auto& [field, text] : edit.fields) address.fields[field] = text;
  return address;
}

/// Replies by their times. One without a time stays behind the one before it.
Entries replies_in_order(const Entries& entries) {
  std::vector<std::pair<Time, History::Entry*>> timed;
  for (History::Entry* entry : entries) {
    if (is_reply(entry))
      timed.emplace_back(entry->event.time.value_or(timed.empty() ? Time::min() : timed.back().first), entry);
  }
  std::stable_sort(timed.begin(), timed.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  Entries replies;
  for (const auto& each : timed) replies.push_back(each.second);
  return replies;
}

/// The provider's word comes first, and then what was asked for without an answer. A change cannot come before the
/// thing that it changes, so the first addition leads.
Entries in_order_of_effect(const Entries& entries) {
  Entries ordered = replies_in_order(entries);
  std::copy_if(
      entries.begin(), entries.end(), std::back_inserter(ordered), [](const auto* entry) { return !is_reply(entry); });
  const auto adds = [](const History::Entry* entry) { return entry->event.action == Action::add; };
  const auto first = std::find_if(ordered.begin(), ordered.end(), adds);
  const auto is_timed = [](const History::Entry* entry) { return entry->event.time.has_value(); };
  if (first != ordered.end() && !std::all_of(ordered.begin(), first + 1, is_timed))
    std::rotate(ordered.begin(), first, first + 1);
  return ordered;
}

Standing standing_after(Status status) {
  constexpr std::array by_status{
      Standing::requested, Standing::validated, Standing::pending, Standing::active, Standing::refused};
  return by_status.at(static_cast<std::size_t>(status));
}

/// Whether the reply is to this request, of two that are about the same thing.
bool answers(const History::Entry& reply, const History::Entry& request) {
  if (reply.event.action != request.event.action) return false;
  return request.event.action != Action::edit ||
         AddressKey(with_edit(reply.holding.civic, request.holding.civic))
             .is_same_place(AddressKey(reply.holding.civic));
}

/// Without a time, a sheet's "active" is what its keeper believes, and gives way to anything that the provider says.
void take_as_requested(Event& event) {
  if (event.action == Action::add && event.status == Status::done && !event.time) event.status = Status::requested;
}

Holding holding_of(const ProvisionedEndpoint& endpoint, const Payload& payload, const std::string& origin) {
  Holding held{detail::normalised_caller(endpoint.id), {}, {}, origin};
  if (endpoint.form == ProvisionedEndpoint::Form::pidf) return held;
  const ProvisionedAddress* address = endpoint.address ? &payload.addresses.at(*endpoint.address) : nullptr;
  held.address_id = address != nullptr ? address->id : endpoint.address_id;
  if (address != nullptr && held.address_id.empty()) held.civic = address->civic;
  return held;
}

}  // namespace

std::optional<std::size_t> History::add_endpoint(const ProvisionedEndpoint& endpoint, const Payload& payload,
                                                 const std::string& origin) {
  const std::size_t index = payloads_.size() - 1;
  const std::string id = detail::normalised_caller(endpoint.id);
  if (!id.empty())
    entries_.push_back({true, "endpoint " + id, endpoint.event, holding_of(endpoint, payload, origin), index});
  // Telnyx gives an endpoint its id only in the reply.
  if (payload.provider == Provider::telnyx && payload.addresses.empty())
    entries_.push_back(
        {true, concat("callback ", endpoint.callback_number, ' ', endpoint.address_id), endpoint.event, {}, index});
  // In an order for numbers, the address is each number's own: it goes or changes with that.
  if (!payload.is_order || endpoint.form != ProvisionedEndpoint::Form::number) return std::nullopt;
  const ProvisionedAddress* address = endpoint.address ? &payload.addresses[*endpoint.address] : nullptr;
  if (address != nullptr && !address->id.empty()) return std::nullopt;
  const CivicAddress civic = address != nullptr ? address->civic : CivicAddress{};
  entries_.push_back({false, "number " + id, endpoint.event, {{}, civic, {}, origin}, index});
  return endpoint.address;
}

void History::add(Payload payload, const std::function<std::string(Range)>& origin_of) {
  const std::size_t index = payloads_.size();
  const bool is_about_endpoints = payload.addresses.empty();
  const auto is_refusal = [](const Finding& finding) { return is_of(finding, rules::provider_refused); };
  payloads_.push_back(
      {payload.provider, payload.order_id, payload.bare_refusal,
       !payload.is_reply && payload.provider != Provider::none, is_about_endpoints,
       payload.provider == Provider::none ? "" : origin_of({}), find_where(payload.findings, is_refusal) != nullptr});
  lists_.add(payload, index, payloads_.back().origin);
  if (payload.provider == Provider::none) {
    for (ProvisionedAddress& address : payload.addresses) take_as_requested(address.event);
    for (ProvisionedEndpoint& endpoint : payload.endpoints) take_as_requested(endpoint.event);
  }
  std::vector<bool> is_owned(payload.addresses.size());
  for (const ProvisionedEndpoint& endpoint : payload.endpoints) {
    if (const auto owned = add_endpoint(endpoint, payload, origin_of(endpoint.source))) is_owned[*owned] = true;
  }
  const std::string& order = payload.order_id;
  for (std::size_t i = 0; i < payload.addresses.size(); ++i) {
    ProvisionedAddress& address = payload.addresses[i];
    if (is_owned[i]) continue;
    std::string origin = origin_of(address.civic.source);
    entries_.push_back(
        {false,
         address.id.empty() ? "" : "id " + address.id,
         address.event,
         {address.id, std::move(address.civic), {}, std::move(origin)},
         index,
         order.empty() ? "" : concat(order, ' ', i)});
  }
}

/// An address without an id is known by its place in its order, since the provider may respell it; else by itself.
void History::thread_by_orders() {
  std::unordered_map<std::string, std::string> threads;
  for (const Entry& entry : entries_) {
    if (!entry.slot.empty() && !entry.thread.empty()) threads.emplace(entry.slot, entry.thread);
  }
  for (Entry& entry : entries_) {
    if (!entry.thread.empty()) continue;
    const AddressKey key(entry.holding.civic);
    // That the provider knows an address says nothing of whether it holds it.
    entry.thread = concat(entry.event.status == Status::validated ? "known " : "place ", key.text(), key.unit_types);
    if (!entry.slot.empty()) entry.thread = threads.try_emplace(entry.slot, entry.thread).first->second;
  }
}

/// Only the provider that was asked can have respelt an address.
bool History::is_respelt(const AddressKey& asked, const PayloadFacts& request, const AddressKey& answered,
                         const PayloadFacts& reply) {
  if (reply.provider != request.provider) return false;
  return asked.is_plainly(answered) ||
         (asked.street() == answered.street() && asked.has_same_line_two(answered) &&
          asked.urbanisation == answered.urbanisation && !reply.order_id.empty());
}

/// Two keys for one door, since the provider may correct the street or the postal code.
static std::array<std::string, 2> doors_of(const AddressKey& key) {
  const std::string door = concat(key.number, '\n', key.line_two, '\n');
  return {concat(door, key.postal_code), concat(door, key.street(), '\n', key.city, '\n', key.state)};
}

/// A request without an id is answered by a reply about the same place, whose form then stands for it.
void History::thread_by_places() {
  constexpr std::size_t most_compared = 64;
  std::unordered_map<std::string, std::vector<const Entry*>> replies;
  for (const Entry& entry : entries_) {
    const bool is_word_on_address =
        !entry.is_endpoint && is_reply(&entry) && entry.event.action == Action::add &&
        entry.event.status != Status::validated;
    if (!is_word_on_address) continue;
    const AddressKey key(entry.holding.civic);
    for (const std::string& door : doors_of(key)) {
      if (replies[door].size() < most_compared) replies[door].push_back(&entry);
    }
  }
  if (replies.empty()) return;
  for (Entry& entry : entries_) {
    if (is_reply(&entry) || !starts_with(entry.thread, "place ")) continue;
    const AddressKey key(entry.holding.civic);
    const Entry* answer = nullptr;
    std::vector<const Entry*> at_its_doors;
    for (const std::string& door : doors_of(key)) append(at_its_doors, replies[door]);
    for (const Entry* reply : at_its_doors) {
      const AddressKey other(reply->holding.civic);
      if (key.is_same_place(other) ||
          (answer == nullptr && is_respelt(key, payloads_[entry.payload], other, payloads_[reply->payload])))
        answer = reply;
    }
    if (answer != nullptr) entry.thread = answer->thread;
  }
}

/// If an order's reply has only some of what was asked for, the rest is in doubt, or refused if the reply has errors.
void History::note_answers(const Entries& thread) {
  const Entries replies = replies_in_order(thread);
  for (Entry* request : thread) {
    if (is_reply(request)) continue;
    const auto answer =
        std::find_if(replies.rbegin(), replies.rend(), [&](const Entry* reply) { return answers(*reply, *request); });
    if (answer == replies.rend()) continue;
    PayloadFacts& asked = payloads_[request->payload];
    const PayloadFacts& told = payloads_[(*answer)->payload];
    request->is_answered = asked.is_answered = true;
    if (!asked.is_request || told.order_id.empty() || asked.fate == Standing::refused) continue;
    asked.fate = told.has_refusals ? Standing::refused : Standing::unlisted;
    asked.fate_origin = told.origin;
  }
}

/// Such a refusal is taken to be for the request that is nearest before it, or else after it, among those that have no
/// other answer. The rest of those are in doubt, and so are the rows of a sheet if no request is given.
void History::place_bare_refusals() {
  for (std::size_t at = 0; at < payloads_.size(); ++at) {
    const PayloadFacts& refusal = payloads_[at];
    if (refusal.bare_refusal == Payload::Refusal::none) continue;
    PayloadFacts* nearest = nullptr;
    for (std::size_t i = 0; i < payloads_.size(); ++i) {
      PayloadFacts& request = payloads_[i];
      const bool is_of_its_kind =
          request.provider == refusal.provider &&
          (request.is_about_endpoints || refusal.bare_refusal != Payload::Refusal::of_endpoint);
      if (!request.is_request || request.is_answered || !is_of_its_kind || request.fate == Standing::refused) continue;
      request.fate = Standing::maybe_refused;
      request.fate_origin = refusal.origin;
      if (i < at || nearest == nullptr) nearest = &request;
    }
    if (nearest != nullptr) nearest->fate = Standing::refused;
    for (PayloadFacts& row : payloads_) {
      if (nearest != nullptr || row.provider != Provider::none) continue;
      row.fate = Standing::maybe_refused;
      row.fate_origin = refusal.origin;
    }
  }
}

/// A request gives way to its reply, and a change to the later word that it failed.
bool History::is_overruled(const Entry& entry, const Entries& thread) const {
  if (!is_reply(&entry)) {
    const bool is_refused_change =
        entry.event.action != Action::add && payloads_[entry.payload].fate == Standing::refused;
    return is_refused_change || entry.is_answered;
  }
  if (entry.event.action == Action::add) return false;
  return std::any_of(std::find(thread.begin(), thread.end(), &entry), thread.end(), [&](const Entry* other) {
    return other->event.status == Status::refused && other->event.action == entry.event.action &&
           payloads_[other->payload].order_id == payloads_[entry.payload].order_id;
  });
}

/// A row of a sheet is no second try, and an order that fails leaves what an earlier one brought.
bool History::leaves_alone(const Entry& entry, const Holding& held, std::string_view last_order) const {
  const PayloadFacts& payload = payloads_[entry.payload];
  if (payload.provider == Provider::none && !is_reply(&entry) && held.standing != Standing::requested) return true;
  const bool is_refused_order = entry.event.status == Status::refused && !payload.order_id.empty();
  return held.standing == Standing::active && is_refused_order && !last_order.empty() && payload.order_id != last_order;
}

/// Fills in what an entry leaves unsaid from what was held before it.
static void carry_over(const Holding& held, const History::Entry& entry, Holding& next) {
  if (next.id.empty()) next.id = held.id;
  if (next.address_id.empty() && next.civic.fields.empty()) {
    next.address_id = held.address_id;
    if (entry.is_endpoint) next.civic = held.civic;
  }
  if (entry.event.action != Action::add) next.civic = with_edit(held.civic, next.civic);
}

std::optional<Holding> History::outcome_of(const Entries& thread) const {
  const Entries entries = in_order_of_effect(thread);
  std::optional<Holding> held;
  std::string_view last_order;
  for (Entry* entry : entries) {
    if (is_overruled(*entry, entries) || (held && leaves_alone(*entry, *held, last_order))) continue;
    const PayloadFacts& payload = payloads_[entry->payload];
    last_order = payload.order_id;
    Holding next = entries.size() == 1 ? std::move(entry->holding) : entry->holding;
    next.standing = standing_after(entry->event.status);
    if (payload.fate && !is_reply(entry)) {
      next.standing = *payload.fate;
      next.origin = payload.fate_origin;
    }
    if (held) carry_over(*held, *entry, next);
    if (entry->event.action == Action::remove) next.standing = Standing::deleted;
    const bool is_edit = entry->event.action == Action::edit;
    if (is_edit && !held && !entry->is_endpoint && next.civic.get(Civic::rd).empty())
      throw Failure(next.origin, ": this edits the address ", quote(next.id), ", which no payload provisions");
    // Asking to change what the provider does not hold does not make it hold that.
    if (is_edit && held && !may_match(held->standing) && !is_reply(entry)) continue;
    held = std::move(next);
  }
  return held;
}

/// A list counts if it is later, by its newest entry or by its place among the files, than each reply about the thing.
void History::doubt_if_unlisted(const Entries& thread, const std::vector<const ProviderList*>& lists,
                                Holding& held) const {
  const auto is_of_bandwidth = [&](const Entry* entry) {
    return payloads_[entry->payload].provider == Provider::bandwidth;
  };
  if (!may_match(held.standing) || std::any_of(thread.begin(), thread.end(), is_of_bandwidth)) return;
  for (const ProviderList* list : lists) {
    const auto outlasts_it = [&](const Entry* entry) {
      return list->payloads.count(entry->payload) > 0 ||
             (is_reply(entry) && entry->payload > *list->payloads.rbegin() &&
              entry->event.time.value_or(list->time) >= list->time);
    };
    if (std::any_of(thread.begin(), thread.end(), outlasts_it)) continue;
    held.standing = Standing::unlisted;
    held.origin = list->origin;
  }
}

Holdings History::resolve() && {
  thread_by_orders();
  thread_by_places();
  std::unordered_map<std::string_view, std::size_t> places;
  std::vector<Entries> threads;
  for (Entry& entry : entries_) {
    const auto [place, is_new] = places.try_emplace(entry.thread, threads.size());
    if (is_new) threads.emplace_back();
    threads[place->second].push_back(&entry);
  }
  for (const Entries& thread : threads) note_answers(thread);
  const std::vector<const ProviderList*> address_lists = lists_.of(ProviderList::Content::addresses);
  const std::vector<const ProviderList*> endpoint_lists = lists_.of(ProviderList::Content::endpoints);
  place_bare_refusals();
  Holdings all;
  for (const Entries& thread : threads) {
    std::optional<Holding> held = outcome_of(thread);
    if (!held || (held->id.empty() && held->civic.fields.empty())) continue;
    doubt_if_unlisted(thread, thread.front()->is_endpoint ? endpoint_lists : address_lists, *held);
    thread.front()->is_endpoint ? all.endpoints.push_back(std::move(*held)) : all.addresses.push_back(std::move(*held));
  }
  return all;
}

}  // namespace pidflo::tools
