// Finds the legs of open calls that have something in common with a message, however many calls are open.
#pragma once

#include <map>
#include <unordered_map>

#include "calls/leg.hpp"

namespace pidflo::tools {

class LegIndex {
 public:
  enum class By : Hash { receiver, sender, caller, caller_of_failed_call, rough_place, reference, shared_id };

  /// Under all that its request says. `rough_places` are those of its documents.
  void add(Leg& leg, const std::vector<Hash>& rough_places);
  void add(By topic, Hash value, Leg& leg);
  void remove(const Leg& leg);
  /// Adds those that were sent in that span of time to `found`, unless they are there. Of very many, the latest.
  void find(By topic, Hash value, Time from, Time to, std::vector<Leg*>& found) const;
  [[nodiscard]] bool has(By topic, Hash value) const;
  /// What the leg is listed under, for that topic.
  [[nodiscard]] std::vector<Hash> values_of(const Leg& leg, By topic) const;

 private:
  using Key = std::tuple<Hash, By, Time, std::uint64_t>;
  using Entries = std::map<Key, Leg*>;

  Entries entries_;
  std::unordered_map<const Leg*, std::vector<Entries::iterator>> entries_of_leg_;
};

}  // namespace pidflo::tools
