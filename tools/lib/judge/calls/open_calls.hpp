// The calls that are not settled yet, by Call-ID, by age and by when they are due.
#pragma once

#include <map>
#include <unordered_map>

#include "calls/call.hpp"
#include "calls/leg_index.hpp"

namespace pidflo::tools {

class OpenCalls {
 public:
  Call& open(bool is_dialled, const Arrival& first);
  /// Takes the call out, with all that leads to it.
  std::unique_ptr<Call> close(const Call& call);
  /// Moves all of `later` into `call`.
  void merge(Call& later, Call& call);

  /// Notes that the call has got a message with that Call-ID, and so takes `weight` more bytes.
  void note_message(Call& call, Hash call_id, const Arrival& arrival, std::size_t weight);
  void add_weight(const Call& call, std::size_t weight);
  /// Has the call looked at when it has been silent for that long.
  void set_patience(const Call& call, Duration patience);

  /// The latest first.
  [[nodiscard]] std::vector<Call*> with_call_id(Hash call_id) const;
  [[nodiscard]] Time last_message_of(const Call& call) const { return entries_.at(&call).last_message; }
  // These give null if no call is open.
  [[nodiscard]] const std::pair<const Arrival, Call*>* oldest() const { return first_of(by_age_); }
  [[nodiscard]] const std::pair<const Arrival, Call*>* next_due() const { return first_of(by_deadline_); }
  [[nodiscard]] std::size_t weight() const { return weight_; }
  LegIndex& legs() { return legs_; }

 private:
  using Timeline = std::map<Arrival, Call*>;

  struct Entry {
    std::unique_ptr<Call> call;
    Timeline::iterator age;
    Timeline::iterator deadline;
    std::uint64_t serial = 0;  ///< Of the message that opened it.
    Time last_message{};
    std::vector<Hash> call_ids{};
    std::size_t weight = 0;
  };

  static const Timeline::value_type* first_of(const Timeline& timeline) {
    return timeline.empty() ? nullptr : &*timeline.begin();
  }
  Entry take(const Call& call);

  std::unordered_map<const Call*, Entry> entries_;
  Timeline by_age_;
  Timeline by_deadline_;
  std::map<std::pair<Hash, std::uint64_t>, Call*> by_call_id_;  ///< With the `serial` of its entry.
  LegIndex legs_;
  std::size_t weight_ = 0;
};

}  // namespace pidflo::tools
