// What a provider holds, from requests and replies in any order.
#pragma once

#include <deque>

#include "address/address_key.hpp"
#include "history/whole_lists.hpp"

namespace pidflo::tools {

/// From what a call can best rely on to what it can least.
enum class Standing {
  active,
  pending,
  refused,
  maybe_refused,  ///< A refusal that names nothing may be for it.
  unlisted,       ///< A reply that should have it does not.
  requested,
  validated,
  deleted,
};

constexpr bool may_match(Standing standing) {
  return standing != Standing::refused && standing != Standing::validated && standing != Standing::deleted;
}

struct Holding {
  std::string id;  ///< A location id, or an endpoint as normalised_caller() gives it.
  CivicAddress civic{};
  Standing standing = Standing::requested;
  std::string origin{};  ///< Of the last word on it: "reply.json:1".
  /// Of an endpoint whose calls bring no location: the id of its address, if `civic` does not have that itself.
  std::string address_id{};
};

struct Holdings {
  std::deque<Holding> addresses;
  std::vector<Holding> endpoints;
};

class History {
 public:
  /// In the order of the files. `origin_of` names the place of a range.
  void add(Payload payload, const std::function<std::string(Range)>& origin_of);
  /// Throws Failure for an edit of an address that nothing provisions.
  Holdings resolve() &&;

  /// One payload's word on one address or endpoint.
  struct Entry {
    bool is_endpoint = false;
    std::string thread;  ///< The same for all entries on one thing; empty until that is known.
    Event event;
    Holding holding;
    std::size_t payload = 0;
    std::string slot{};  ///< Its place in its order, if the order has an id.
    bool is_answered = false;
  };

 private:
  struct PayloadFacts {
    Provider provider;
    std::string order_id;
    Payload::Refusal bare_refusal;
    bool is_request;
    bool is_about_endpoints;
    std::string origin;
    bool has_refusals;
    bool is_answered = false;
    /// What became of those of its entries that have no reply of their own, and where that is said.
    std::optional<Standing> fate{};
    std::string fate_origin{};
  };

  /// Of the latest payload. Returns the index of the address that is the endpoint's own, if it has one.
  std::optional<std::size_t> add_endpoint(const ProvisionedEndpoint& endpoint, const Payload& payload,
                                          const std::string& origin);
  static bool is_respelt(const AddressKey& asked, const PayloadFacts& request, const AddressKey& answered,
                         const PayloadFacts& reply);
  [[nodiscard]] bool leaves_alone(const Entry& entry, const Holding& held, std::string_view last_order) const;
  void thread_by_orders();
  void thread_by_places();
  void note_answers(const std::vector<Entry*>& thread);
  void place_bare_refusals();
  void doubt_if_unlisted(const std::vector<Entry*>& thread, const std::vector<const ProviderList*>& lists,
                         Holding& held) const;
  [[nodiscard]] std::optional<Holding> outcome_of(const std::vector<Entry*>& thread) const;
  [[nodiscard]] bool is_overruled(const Entry& entry, const std::vector<Entry*>& thread) const;

  std::vector<PayloadFacts> payloads_;
  std::deque<Entry> entries_;
  WholeLists lists_;
};

}  // namespace pidflo::tools
