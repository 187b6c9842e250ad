#include "calls/leg_index.hpp"

#include "calls/parties.hpp"
#include "exchanges/reference_uri.hpp"

namespace pidflo::tools {

void LegIndex::add(Leg& leg, const std::vector<Hash>& rough_places) {
  if (const std::optional<Hop>& hop = leg.hop()) {
    add(By::sender, hash_of(host_of(hop->from)), leg);
    add(By::receiver, hash_of(host_of(hop->to)), leg);
  }
  for (const std::string& caller : leg.callers) add(By::caller, hash_of(caller_key(caller)), leg);
  for (const Hash place : rough_places) add(By::rough_place, place, leg);
  for (const std::string& uri : leg.references) add(By::reference, ReferenceUri(uri).resource, leg);
  for (const Hash id : leg.shared_ids) add(By::shared_id, id, leg);
}

void LegIndex::add(By topic, Hash value, Leg& leg) {
  const Stamp& stamp = leg.request->stamp;
  const auto [entry, is_new] = entries_.emplace(Key(value, topic, stamp.time, stamp.arrival.serial), &leg);
  if (is_new) entries_of_leg_[&leg].push_back(entry);
}

void LegIndex::remove(const Leg& leg) {
  const auto node = entries_of_leg_.extract(&leg);
  if (node.empty()) return;
  for (const Entries::iterator& entry : node.mapped()) entries_.erase(entry);
}

void LegIndex::find(By topic, Hash value, Time from, Time to, std::vector<Leg*>& found) const {
  constexpr std::size_t most_found = 64;
  const auto first = entries_.lower_bound({value, topic, from, 0});
  auto entry = entries_.upper_bound({value, topic, to, UINT64_MAX});
  for (std::size_t count = 0; entry != first && count < most_found; ++count) {
    Leg* leg = (--entry)->second;
    if (!is_one_of(leg, found)) found.push_back(leg);
  }
}

bool LegIndex::has(By topic, Hash value) const {
  const auto entry = entries_.lower_bound({value, topic, Time::min(), 0});
  return entry != entries_.end() && std::get<0>(entry->first) == value && std::get<By>(entry->first) == topic;
}

std::vector<Hash> LegIndex::values_of(const Leg& leg, By topic) const {
  std::vector<Hash> values;
  const auto listed = entries_of_leg_.find(&leg);
  if (listed == entries_of_leg_.end()) return values;
  for (const Entries::iterator& entry : listed->second) {
    if (std::get<By>(entry->first) == topic) values.push_back(std::get<0>(entry->first));
  }
  return values;
}

}  // namespace pidflo::tools
