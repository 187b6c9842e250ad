#include "calls/open_calls.hpp"

#include <iterator>

namespace pidflo::tools {
namespace {

template <typename T>
void move_all(std::vector<T>& from, std::vector<T>& to) {
  std::move(from.begin(), from.end(), std::back_inserter(to));
  from.clear();
}

}  // namespace

Call& OpenCalls::open(bool is_dialled, const Arrival& first) {
  constexpr std::size_t weight_of_entries = 320;
  auto owned = std::make_unique<Call>();
  Call& call = *owned;
  call.is_dialled = is_dialled;
  entries_.emplace(&call, Entry{std::move(owned), by_age_.emplace(first, &call).first,
                                by_deadline_.emplace(first, &call).first, first.serial, first.clock});
  add_weight(call, sizeof(Call) + weight_of_entries);
  return call;
}

OpenCalls::Entry OpenCalls::take(const Call& call) {
  Entry entry = std::move(entries_.extract(&call).mapped());
  by_age_.erase(entry.age);
  by_deadline_.erase(entry.deadline);
  for (const Hash call_id : entry.call_ids) by_call_id_.erase({call_id, entry.serial});
  weight_ -= entry.weight;
  return entry;
}

std::unique_ptr<Call> OpenCalls::close(const Call& call) {
  for (const auto& leg : call.legs) legs_.remove(*leg);
  return take(call).call;
}

void OpenCalls::merge(Call& later, Call& call) {
  const Arrival first = entries_.at(&later).age->first;
  const Entry taken = take(later);
  for (const auto& leg : later.legs) leg->call = &call;
  move_all(later.legs, call.legs);
  move_all(later.responses, call.responses);
  move_all(later.cancellations, call.cancellations);
  move_all(later.fetches, call.fetches);
  move_all(later.lookups, call.lookups);
  move_all(later.rival_exchanges, call.rival_exchanges);
  move_all(later.other_messages, call.other_messages);
  move_all(later.transcript, call.transcript);
  call.is_cut_short = call.is_cut_short || later.is_cut_short;
  note_message(call, 0, first, taken.weight);
  for (const Hash call_id : taken.call_ids) note_message(call, call_id, {taken.last_message, first.serial}, 0);
}

void OpenCalls::note_message(Call& call, Hash call_id, const Arrival& arrival, std::size_t weight) {
  Entry& entry = entries_.at(&call);
  call.is_arranged = false;
  if (call_id != 0 && !is_one_of(call_id, entry.call_ids)) {
    entry.call_ids.push_back(call_id);
    by_call_id_.emplace(std::pair(call_id, entry.serial), &call);
  }
  if (arrival < entry.age->first) {
    by_age_.erase(entry.age);
    entry.age = by_age_.emplace(Arrival{arrival.clock, entry.serial}, &call).first;
  }
  entry.last_message = std::max(entry.last_message, arrival.clock);
  add_weight(call, weight);
  // No call is due sooner. Whether this one is due then is worked out then.
  set_patience(call, timers::grace);
}

void OpenCalls::add_weight(const Call& call, std::size_t weight) {
  entries_.at(&call).weight += weight;
  weight_ += weight;
}

void OpenCalls::set_patience(const Call& call, Duration patience) {
  Entry& entry = entries_.at(&call);
  auto node = by_deadline_.extract(entry.deadline);
  node.key() = {entry.last_message + patience, entry.serial};
  entry.deadline = by_deadline_.insert(std::move(node)).position;
}

std::vector<Call*> OpenCalls::with_call_id(Hash call_id) const {
  // A paste may use one Call-ID for any number of messages that have nothing to do with each other.
  constexpr std::size_t most_found = 8;
  std::vector<Call*> calls;
  for (auto entry = by_call_id_.upper_bound({call_id, UINT64_MAX}); entry != by_call_id_.begin();) {
    if ((--entry)->first.first != call_id || calls.size() == most_found) break;
    calls.push_back(entry->second);
  }
  return calls;
}

}  // namespace pidflo::tools
