// What the provider holds, indexed so that finding a call's address does not depend on how much there is.
#pragma once

#include <unordered_map>

#include "history/history.hpp"

namespace pidflo::tools {

struct AddressDifference {
  std::string_view field;
  Civic first_field;  ///< Where to point in the call's address.
  std::string sent;
  std::string provisioned;
};

struct AddressMatch {
  enum class Fit { exact, equivalent, nearest };

  Fit fit = Fit::nearest;
  std::string address;
  std::string id;
  std::string origin;  ///< "addresses.csv:12".
  Standing standing = Standing::requested;
  std::vector<AddressDifference> differences{};
  bool is_plainly_meant = false;  ///< Of the nearest: the call's address is this place, with a slip.
};

class AddressBook {
 public:
  /// `gaps` are sentences on what the files are known to lack.
  AddressBook(Holdings holdings, std::vector<std::string> gaps);

  /// The same place whatever its standing; else a usable neighbour on the same street in the same town; else nothing.
  [[nodiscard]] std::optional<AddressMatch> match(const CivicAddress& sent) const;
  [[nodiscard]] std::optional<AddressMatch> find_id(const std::string& id) const;
  /// Null if the files do not mention it.
  [[nodiscard]] const Holding* find_endpoint(std::string_view user) const;
  /// The address that calls from an endpoint are routed on, whatever its standing; null if it has none of its own.
  [[nodiscard]] const Holding* find_address_of(const Holding& endpoint) const;
  [[nodiscard]] bool lists_endpoints() const { return lists_numbers_ || lists_endpoint_ids_; }
  /// Numbers, if the user is a number; else ids.
  [[nodiscard]] bool lists_kind_of(std::string_view user) const;
  [[nodiscard]] const std::vector<std::string>& gaps() const { return gaps_; }

 private:
  /// Hashes of parts of a key, each with the place of an address, sorted.
  using Index = std::vector<std::pair<std::size_t, std::uint32_t>>;

  [[nodiscard]] std::vector<const Holding*> candidates(std::string_view lookup) const;
  [[nodiscard]] const Holding* find_same_place(const CivicAddress& address, const AddressKey& key) const;
  [[nodiscard]] std::optional<AddressMatch> find_neighbour(const CivicAddress& sent, const AddressKey& key) const;

  std::deque<Holding> addresses_;
  Index index_;
  std::unordered_map<std::string, std::size_t> by_id_;
  std::unordered_map<std::string, Holding> endpoints_;
  std::vector<std::string> gaps_;
  bool lists_numbers_ = false;
  bool lists_endpoint_ids_ = false;
};

}  // namespace pidflo::tools
