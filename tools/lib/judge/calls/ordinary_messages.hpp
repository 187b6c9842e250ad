// The latest INVITEs and responses that showed no sign of an emergency or a location. One of them may turn out to be
// part of a call that does: a leg that has lost its location, or a response that was recorded before its request.
#pragma once

#include "calls/leg.hpp"

namespace pidflo::tools {

class OrdinaryMessages {
 public:
  void add(Hash call_id, std::string_view source, const Item& item, const Stamp& stamp);
  /// Removes those with that Call-ID since a time on the judge's clock.
  std::vector<SharedRecord> take_call(Hash call_id, Time since);
  /// The Call-ID of the one INVITE that the leg's receiver sent for the same caller at about its time; 0 if there is
  /// none, or if that receiver also had an ordinary call from that caller.
  [[nodiscard]] Hash find_onward_call(const Leg& leg) const;

 private:
  struct Entry {
    Hash call_id;  ///< 0 once it is taken.
    Stamp stamp;
    std::string_view source;
    Range bytes;
    std::optional<Hop> hop;
    std::optional<std::uint64_t> frame;
    std::optional<TextPlace> start;
    sip::Transport transport;
    std::optional<TimeGiven> time_given;
  };
  /// Two take turns, so that keeping a message allocates nothing.
  struct Generation {
    std::string bytes;
    std::vector<Entry> entries;

    [[nodiscard]] std::string_view bytes_of(const Entry& entry) const {
      return std::string_view(bytes).substr(entry.bytes.offset, entry.bytes.length);
    }
    [[nodiscard]] SharedRecord restore(const Entry& entry) const;
    /// The index of the first that may have come since that time.
    [[nodiscard]] std::size_t first_since(Time since) const;
  };

  using Kept = std::pair<const Generation*, const Entry*>;

  /// The INVITEs and MESSAGEs that it sent or got at about the time of the leg.
  [[nodiscard]] std::vector<Kept> requests_at_receiver_of(const Leg& leg) const;

  std::array<Generation, 2> generations_;  ///< The older first.
};

}  // namespace pidflo::tools
