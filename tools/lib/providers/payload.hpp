// A request to a provider's provisioning API, its reply, or a row of a sheet.
#pragma once

#include "failure.hpp"
#include "item.hpp"
#include "model_parts.hpp"
#include "pidflo/document.hpp"
#include "pidflo/profile.hpp"

namespace pidflo::tools {

enum class Provider { none, telnyx, bandwidth };

/// What a payload does to an address or an endpoint, and how far that has come.
struct Event {
  enum class Action { add, edit, remove };
  enum class Status {
    requested,  ///< The provider has not spoken.
    validated,  ///< It knows the address, and has not been asked to provision it.
    pending,
    done,
    refused,
  };

  Action action = Action::add;
  Status status = Status::requested;
  std::optional<Time> time{};
};

/// "active", "deleted" and so on.
std::string_view describe(const Event& event);

struct ProvisionedAddress {
  CivicAddress civic;  ///< Of an edit, only what changes; of a deletion, only its source.
  std::optional<Position> position{};
  std::string id{};  ///< The one that a call may send in place of the address.
  Event event{};

  /// Whether it says where a caller may be.
  [[nodiscard]] bool is_new() const {
    return event.action == Event::Action::add && event.status != Event::Status::refused;
  }
};

struct ProvisionedEndpoint {
  enum class Form {
    number,  ///< A telephone number, which has an address of its own.
    pidf,    ///< An id whose calls bring their location.
    plain,   ///< An id at the order's one address.
  };

  std::string id;  ///< What a call has in From. Empty if the provider is yet to give one, or for a name alone.
  Form form = Form::pidf;
  Event event{};
  Range source{};
  std::string callback_number{};
  std::string caller_name{};
  std::string language{};
  std::optional<std::size_t> address{};  ///< Its place among the payload's addresses.
  std::string address_id{};              ///< Of an address that some other payload brings.
};

/// Which part of a list a reply holds.
struct Page {
  std::uint64_t number = 1;
  std::uint64_t count = 1;
};

struct Payload {
  std::string type;  ///< "Telnyx address", "Bandwidth order to add addresses", ...
  Provider provider = Provider::none;
  bool is_reply = false;
  bool is_order = false;  ///< An E911Order, or the reply to one.
  /// It refuses a request, but does not say for which address or endpoint.
  enum class Refusal { none, of_something, of_endpoint } bare_refusal = Refusal::none;
  std::string order_id{};
  std::string customer_order_id{};
  std::vector<ProvisionedAddress> addresses{};
  std::vector<ProvisionedEndpoint> endpoints{};
  std::optional<Page> page{};
  std::vector<Finding> findings{};
};

/// The item must be a payload. A row of a sheet is checked for the carrier of `profile`.
Payload read_payload(const Item& item, const Profile& profile, const Limits& limits);

/// For a document that has no owner of its own (RFC 3323).
using detail::anonymous_entity;

Document to_document(const ProvisionedAddress& address);

}  // namespace pidflo::tools
