// What ties a response or a CANCEL to its request, and a forwarded request to the one that caused it.
#pragma once

#include "hash.hpp"
#include "pidflo/sip_message.hpp"

namespace pidflo::tools {

struct Transaction {
  Hash call_id = 0;  ///< 0 if the message has none.
  std::uint64_t sequence = 0;
  std::vector<Hash> vias{};  ///< The sent-by and branch of each, from the top.

  [[nodiscard]] Hash top_via() const { return vias.empty() ? 0 : vias.front(); }
  /// Whether both belong to one request of one caller, on whatever hop.
  [[nodiscard]] bool has_sequence_of(const Transaction& other) const {
    return call_id == other.call_id && sequence == other.sequence;
  }
  [[nodiscard]] bool is(const Transaction& other) const {
    return has_sequence_of(other) && top_via() == other.top_via();
  }
};

Transaction transaction_of(const sip::Message& message);
/// The host and port in the top Via.
std::string sent_by_of(const sip::Message& message);
/// Whether this is a first INVITE or a MESSAGE, and so a leg of a call.
bool is_dialling(const sip::Message& message);

/// The Call-ID of an INVITE, a MESSAGE, a CANCEL or a response to the first two, as in Transaction; else 0.
/// It does not parse the message, since all of a trunk's traffic comes through here.
Hash call_id_if_part_of_call(std::string_view message);
/// The same for any message.
Hash call_id_in(std::string_view message);

}  // namespace pidflo::tools
