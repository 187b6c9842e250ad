#include "calls/ordinary_messages.hpp"

#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

void OrdinaryMessages::add(Hash call_id, std::string_view source, const Item& item, const Stamp& stamp) {
  constexpr std::size_t generation_bytes = std::size_t{512} << 10U;
  Generation& newer = generations_[1];
  if (newer.bytes.size() + newer.entries.size() * sizeof(Entry) > generation_bytes) {
    std::swap(generations_[0], newer);
    newer.bytes.clear();
    newer.entries.clear();
  }
  newer.entries.push_back(
      {call_id,
       stamp,
       source,
       {newer.bytes.size(), item.bytes.size()},
       item.hop,
       item.frame,
       item.lines.empty() ? std::nullopt : std::optional(item.lines.front()),
       item.transport,
       item.time ? std::optional(item.time_given) : std::nullopt});
  newer.bytes += item.bytes;
}

SharedRecord OrdinaryMessages::Generation::restore(const Entry& entry) const {
  Item item{Item::Kind::sip, bytes_of(entry), entry.transport};
  item.hop = entry.hop;
  item.frame = entry.frame;
  if (entry.start) item.lines = {*entry.start};
  if (entry.time_given) item.time = entry.stamp.time;
  item.time_given = entry.time_given.value_or(TimeGiven::whole);
  return std::make_shared<OwnedRecord>(entry.source, item, entry.stamp);
}

std::size_t OrdinaryMessages::Generation::first_since(Time since) const {
  std::size_t first = entries.size();
  while (first > 0 && entries[first - 1].stamp.arrival.clock >= since - timers::disorder) --first;
  return first;
}

std::vector<SharedRecord> OrdinaryMessages::take_call(Hash call_id, Time since) {
  std::vector<SharedRecord> taken;
  for (Generation& generation : generations_) {
    for (Entry& entry : generation.entries) {
      if (entry.call_id != call_id || entry.stamp.arrival.clock < since) continue;
      taken.push_back(generation.restore(entry));
      entry.call_id = 0;
    }
  }
  return taken;
}

std::vector<OrdinaryMessages::Kept> OrdinaryMessages::requests_at_receiver_of(const Leg& leg) const {
  std::vector<Kept> requests;
  const std::optional<Hop>& hop = leg.hop();
  if (!hop) return requests;
  const std::string_view receiver = host_of(hop->to);
  for (const Generation& generation : generations_) {
    for (std::size_t i = generation.first_since(leg.request->stamp.arrival.clock - timers::relay);
         i < generation.entries.size(); ++i) {
      const Entry& entry = generation.entries[i];
      const Duration delay = entry.stamp.time - leg.time();
      if (entry.call_id == 0 || !entry.hop || delay < -timers::relay || delay > timers::skew) continue;
      const bool is_at_receiver = host_of(entry.hop->from) == receiver || host_of(entry.hop->to) == receiver;
      if (is_at_receiver && may_start_call(generation.bytes_of(entry))) requests.emplace_back(&generation, &entry);
    }
  }
  return requests;
}

Hash OrdinaryMessages::find_onward_call(const Leg& leg) const {
  Hash found = 0;
  for (const auto& [generation, entry] : requests_at_receiver_of(leg)) {
    const SharedRecord request = generation->restore(*entry);
    const Result<sip::Message> message = sip::parse(request->item.bytes, request->item.transport);
    if (!message || !is_dialling(*message)) continue;
    const Leg ordinary(request, *message);
    const Hash call_id = ordinary.transaction.call_id;
    if (!has_same_caller(leg, ordinary)) continue;
    if (!leads_to(leg, ordinary) || (found != 0 && found != call_id)) return 0;
    if (request->stamp.time - leg.time() >= -timers::skew) found = call_id;
  }
  return found;
}

}  // namespace pidflo::tools
