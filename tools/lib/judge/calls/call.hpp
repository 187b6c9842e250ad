// All the legs that follow from one dialling, with the exchanges of HELD and LoST that were made for it.
#pragma once

#include "calls/leg.hpp"
#include "exchanges/exchange.hpp"

namespace pidflo::tools {

/// A finding of a call, with the record that it is in.
struct CallFinding {
  const Record* record;
  const Finding* finding;
};

std::vector<CallFinding> findings_of(const Record& record);

struct Call {
  /// False for any other request with a location, such as an UPDATE. That is followed only for what answers it.
  bool is_dialled = true;
  /// After arrange(), each is followed by those that it caused. Empty if only responses were recorded.
  std::vector<std::unique_ptr<Leg>> legs;
  std::vector<Response> responses;
  std::vector<Cancellation> cancellations;
  std::vector<std::shared_ptr<const Fetch>> fetches;
  std::vector<std::shared_ptr<const Lookup>> lookups;
  /// Those that were given to another call, and may as well have been for this one.
  std::vector<std::shared_ptr<const Exchange>> rival_exchanges;
  /// Its messages that are reported besides the requests of its legs.
  std::vector<SharedRecord> other_messages;
  /// On request, every message of it that came while it was open, as evidence. They are in no order.
  std::vector<SharedRecord> transcript;
  /// What was reported of this Call-ID before, if these messages came too late for that.
  std::optional<CallLabel> reported_before;

  // Found by arrange().
  bool is_arranged = false;
  std::vector<const Response*> stray_responses;  ///< To requests that are not in the recording.

  // Found when it is settled.
  Duration silence{};         ///< How long the recording went on after its last message.
  bool is_cut_short = false;  ///< A limit forced it out before its time.
  Ending ending;
  const Leg* deciding_leg = nullptr;  ///< The one whose location the verdict is about.
  CallLabel label;
  std::vector<SharedRecord> reported;  ///< Its messages that have a record in the output.

  /// The legs that no recorded leg caused.
  [[nodiscard]] std::vector<const Leg*> first_legs() const;
  [[nodiscard]] std::vector<std::string> call_ids() const;
  /// Those of all its records, the ones about the location first. One that several legs have is there once.
  [[nodiscard]] std::vector<CallFinding> findings() const;
};

/// Gives each leg its responses and its place among the others, from what the messages say and whatever their order.
void arrange(Call& call);

}  // namespace pidflo::tools
