// What a call keeps of an exchange that was made for it.
#pragma once

#include "owned_record.hpp"

namespace pidflo::tools {

struct Exchange {
  std::string host;  ///< That asked.
  Time asked{};
  std::string fault{};  ///< The gravest one about the location, in words; empty if there is none.
  InputPlace fault_place{};
};

/// A try to get the location behind a reference: by HELD, or by a subscription.
struct Fetch : Exchange {
  std::string uri{};  ///< As the call has it.
  Time answered{};
  InputPlace place{};  ///< Of the answer.
  Verdict verdict = Verdict::unlocated;
  bool is_challenge = false;
  std::vector<Document> documents{};

  [[nodiscard]] bool has_failed() const { return verdict == Verdict::unlocated; }
};

/// A LoST query, and its answer.
struct Lookup : Exchange {
  std::string service{};
  std::optional<Finding> change{};       ///< If it is not for the call's very location.
  std::vector<SharedRecord> messages{};  ///< The query first.
  std::optional<Routing> routing{};
  bool is_answered = false;
};

/// Gives the exchange the gravest finding about the location that the record has, unless it has a fault already.
void take_fault(const Record& record, Exchange& exchange);

/// The location URI that a message of HELD, a NOTIFY or the refusal of a SUBSCRIBE is about. Else empty.
std::string fetched_uri(const OwnedRecord& message);
/// The host that asked.
std::string fetcher_of(const Item& item);
/// What that message makes of the fetch. Nothing if it settles nothing, as a redirect does not.
std::optional<Fetch> fetch_of(const OwnedRecord& message);

}  // namespace pidflo::tools
