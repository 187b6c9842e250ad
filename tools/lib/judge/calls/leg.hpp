// One request from one host to the next, with its retransmissions and its responses.
#pragma once

#include "calls/places.hpp"
#include "calls/timers.hpp"
#include "calls/transaction.hpp"
#include "owned_record.hpp"

namespace pidflo::tools {

struct Response {
  Transaction transaction;
  std::optional<Hop> hop{};
  Time time{};
  InputPlace place{};
  int status = 0;
  std::string reason{};
  std::string warning{};  ///< The text of its Warning or Reason header.
  /// The code of its Geolocation-Error; 0 for a 424 that has none.
  std::optional<int> location_error{};
  bool asks_for_emergency_call = false;  ///< It is a 380 by which an IMS network says so.

  [[nodiscard]] bool is_final() const { return status >= 200; }
  [[nodiscard]] bool is_success() const { return status / 100 == 2; }
  [[nodiscard]] bool is_redirect() const { return status / 100 == 3; }
  /// A challenge, or the like: the sender is expected to put something right and try again.
  [[nodiscard]] bool asks_again() const { return status == 401 || status == 407 || status == 422; }
};

Response response_of(const sip::Message& message, std::string_view source, const Item& item, Time time);

struct Cancellation {
  Transaction transaction;
  Time time{};
};

/// How a leg or a call ended.
struct Ending {
  Outcome outcome = Outcome::unknown;
  const Response* response = nullptr;  ///< The final one, if there is one.
  Time time{};
};

struct Call;

struct Leg {
  /// `message` is that of `owned`. The places are left empty if that has not been examined.
  Leg(SharedRecord owned, const sip::Message& message);

  // What the request says.
  SharedRecord request;
  Transaction transaction;
  std::string call_id;
  std::string sent_by;
  Hash from_tag = 0;
  std::uint64_t max_forwards = 0;
  std::vector<std::string> callers;
  std::vector<Hash> shared_ids;  ///< Ids that back-to-back agents pass on, such as Session-ID.
  Places places;
  std::vector<std::string> references;  ///< The URIs of its locations by reference.
  bool is_relevant = false;             ///< It is an emergency call, or has to do with a location.
  /// When it was sent, and sent again, in order. A mirror port's copies are not among them.
  std::vector<Time> sendings;

  Call* call = nullptr;
  // Legs with another Call-ID, found by pair_across_call_ids().
  const Leg* relayed_from = nullptr;
  const Leg* retry_of = nullptr;

  // Found by arrange().
  const Leg* parent = nullptr;       ///< The nearest recorded leg that brought the call to this one's sender.
  const Leg* earlier_try = nullptr;  ///< What that sender tried before this, or beside it.
  std::vector<const Leg*> children{};
  std::vector<const Response*> responses{};  ///< In order of time.
  std::optional<Time> cancelled_at{};
  bool is_superseded = false;  ///< Its sender has given it up for a later try.

  // Found when the call is settled.
  bool is_way_back_recorded = false;
  Ending ending{};

  /// A copy that was sent before the request, and recorded after it, gives the request its time.
  void add_sending(const OwnedRecord& copy);
  /// For a whole copy of a request that was recorded only in part.
  void take_request_of(const Leg& whole);
  [[nodiscard]] Time time() const { return sendings.front(); }
  [[nodiscard]] const std::optional<Hop>& hop() const { return request->item.hop; }
  /// There is one once the call is settled.
  [[nodiscard]] Record& record() const { return *request->record; }
  [[nodiscard]] const sip::Message& message() const { return record().conveyed.value().message; }
  [[nodiscard]] Range start_line() const { return message().range_of(message().start_line); }
  /// A 2xx, else the first failure; null if there is neither.
  [[nodiscard]] const Response* final_response() const;
  [[nodiscard]] bool has_failed() const { return final_response() != nullptr && !final_response()->is_success(); }
  [[nodiscard]] std::size_t depth() const { return parent == nullptr ? 0 : parent->depth() + 1; }
  [[nodiscard]] bool descends_from(const Leg& other) const {
    return parent != nullptr && (parent == &other || parent->descends_from(other));
  }
};

bool has_same_sender(const Leg& a, const Leg& b);
bool has_same_caller(const Leg& a, const Leg& b);
/// Whether `next` was sent by the host that `leg` went to.
bool leads_to(const Leg& leg, const Leg& next);

}  // namespace pidflo::tools
