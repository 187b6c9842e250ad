#include "history/address_book.hpp"

#include <set>

#include "address/street.hpp"
#include "address/usual_elements.hpp"
#include "telephone.hpp"

namespace pidflo::tools {
namespace {

/// What a neighbour has in common with an address, from most to least.
std::array<std::string, 5> neighbourhoods_of(const AddressKey& key) {
  const std::string town = concat(key.city, '\n', key.state);
  return {concat("door ", key.number, '\n', key.line_two, '\n', key.postal_code),
          concat("house ", key.number, '\n', key.name, '\n', key.line_two, '\n', town),
          concat("house ", key.number, '\n', key.name, '\n', town), concat("street ", key.name, '\n', key.postal_code),
          concat("street ", key.name, '\n', town)};
}

bool countries_differ(const CivicAddress& a, const CivicAddress& b) {
  const auto country = [](const CivicAddress& address) {
    return address.get(Civic::country) == "PR" ? "US" : to_upper(address.get(Civic::country));
  };
  return !country(a).empty() && !country(b).empty() && country(a) != country(b);
}

std::string line_two_as_written(const CivicAddress& address) {
  // How a provider words FLR or ROOM in its line 2 is its own affair; only LOC is sent as such.
  const bool only_loc = spelled_line_two_of(address) == address.get(Civic::loc);
  return only_loc ? std::string(address.get(Civic::loc)) : line_two_of(address, profiles::bandwidth());
}

/// Of the same place, the parts that are written differently; of two places, those that differ.
std::vector<AddressDifference> differences_between(const CivicAddress& as_sent, const CivicAddress& held,
                                                   bool is_same_place) {
  const CivicAddress sent = in_usual_elements(as_sent);
  const AddressKey a(sent);
  const AddressKey b(held);
  std::vector<AddressDifference> found;
  const auto compare = [&](std::string_view name, Civic field, bool means_the_same, const auto& written) {
    std::string ours(written(sent));
    std::string theirs(written(held));
    // Capitals are the providers' own form, whatever a sheet has.
    if (is_same_place ? ours != theirs && ours != to_upper(theirs) : !means_the_same)
      found.push_back({name, field, std::move(ours), std::move(theirs)});
  };
  const auto element = [](Civic field) { return [field](const CivicAddress& address) { return address.get(field); }; };
  compare("HNO", Civic::hno, a.number == b.number, house_number_of);
  compare("RD", Civic::rd, a.street() == b.street(), street_of);
  compare("LOC", Civic::loc, a.has_same_line_two(b), line_two_as_written);
  if (!is_same_place) compare("A4", Civic::a4, a.urbanisation == b.urbanisation, element(Civic::a4));
  compare("A3", Civic::a3, a.city == b.city, element(Civic::a3));
  compare("A1", Civic::a1, a.state == b.state, element(Civic::a1));
  // A ZIP+4 on one side only is no difference.
  const bool lacks_plus_four =
      is_same_place && (sent.get(Civic::pc) == a.postal_code || held.get(Civic::pc) == a.postal_code) &&
      made_of(a.postal_code, is_digit);
  if (!lacks_plus_four) compare("PC", Civic::pc, a.postal_code == b.postal_code, element(Civic::pc));
  if (!is_same_place) compare("country", Civic::country, !countries_differ(sent, held), element(Civic::country));
  return found;
}

AddressMatch match_with(const Holding& held, AddressMatch::Fit fit, std::vector<AddressDifference> differences = {}) {
  return {fit, one_line(held.civic), held.id, held.origin, held.standing, std::move(differences)};
}

}  // namespace

AddressBook::AddressBook(Holdings holdings, std::vector<std::string> gaps)
    : addresses_(std::move(holdings.addresses)), gaps_(std::move(gaps)) {
  const std::hash<std::string_view> hash;
  for (std::uint32_t i = 0; i < addresses_.size(); ++i) {
    const Holding& held = addresses_[i];
    if (!held.id.empty()) by_id_[held.id] = i;
    const AddressKey key(held.civic);
    index_.emplace_back(hash(key.text()), i);
    if (!may_match(held.standing)) continue;
    for (const std::string& neighbourhood : neighbourhoods_of(key)) index_.emplace_back(hash(neighbourhood), i);
  }
  // Of one place, the best standing comes first.
  std::sort(index_.begin(), index_.end(), [&](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    return std::pair(addresses_[a.second].standing, a.second) < std::pair(addresses_[b.second].standing, b.second);
  });
  for (Holding& held : holdings.endpoints) {
    (detail::is_telephone_number(held.id) ? lists_numbers_ : lists_endpoint_ids_) |= may_match(held.standing);
    const std::string id = held.id;
    endpoints_.emplace(id, std::move(held));
  }
}

std::vector<const Holding*> AddressBook::candidates(std::string_view lookup) const {
  constexpr std::size_t most_candidates = 32;
  const std::size_t hash = std::hash<std::string_view>{}(lookup);
  std::vector<const Holding*> found;
  auto entry = std::lower_bound(
      index_.begin(), index_.end(), hash, [](const auto& each, std::size_t value) { return each.first < value; });
  for (; entry != index_.end() && entry->first == hash && found.size() < most_candidates; ++entry)
    found.push_back(&addresses_[entry->second]);
  return found;
}

const Holding* AddressBook::find_same_place(const CivicAddress& address, const AddressKey& key) const {
  const Holding* best = nullptr;
  for (const Holding* held : candidates(key.text())) {
    if (best != nullptr && held->standing != best->standing) break;
    if (!key.is_same_place(AddressKey(held->civic)) || countries_differ(address, held->civic)) continue;
    if (differences_between(address, held->civic, true).empty()) return held;
    if (best == nullptr) best = held;
  }
  return best;
}

static bool is_same_town(const AddressKey& a, const AddressKey& b) {
  return (!a.postal_code.empty() && a.postal_code == b.postal_code) || (a.city == b.city && a.state == b.state);
}

/// How far apart two addresses are. Any number of plain slips is less than one part that truly differs.
static std::size_t cost_of(const std::vector<AddressDifference>& differences, bool are_slips) {
  constexpr std::size_t cost_of_a_part = 1000;
  std::size_t cost = 0;
  for (const AddressDifference& each : differences)
    cost += are_slips ? 1 : cost_of_a_part + edit_distance(each.sent, each.provisioned);
  return cost;
}

std::optional<AddressMatch> AddressBook::find_neighbour(const CivicAddress& sent, const AddressKey& key) const {
  // A refusal of the same place outweighs a request for it.
  const auto is_ruled_out = [&](const Holding& held, const AddressKey& its_key) {
    const Holding* best = find_same_place(held.civic, its_key);
    return best != nullptr && !may_match(best->standing);
  };
  std::optional<AddressMatch> nearest;
  std::size_t least_cost = SIZE_MAX;
  std::set<std::string> plain_places;
  for (const std::string& neighbourhood : neighbourhoods_of(key)) {
    for (const Holding* held : candidates(neighbourhood)) {
      const AddressKey other(held->civic);
      const bool is_plain = key.is_plainly(other) && !countries_differ(sent, held->civic);
      if (!is_same_town(key, other) || (is_plain ? is_ruled_out(*held, other) : key.name != other.name)) continue;
      if (is_plain) plain_places.insert(other.text());
      std::vector<AddressDifference> differences = differences_between(sent, held->civic, false);
      const std::size_t cost = cost_of(differences, is_plain);
      if (cost >= least_cost) continue;
      least_cost = cost;
      nearest = match_with(*held, AddressMatch::Fit::nearest, std::move(differences));
    }
    if (nearest && !starts_with(neighbourhood, "door ")) break;
  }
  if (nearest) nearest->is_plainly_meant = plain_places.size() == 1;
  return nearest;
}

std::optional<AddressMatch> AddressBook::match(const CivicAddress& sent) const {
  const AddressKey key(sent);
  const Holding* held = find_same_place(sent, key);
  if (held == nullptr) return find_neighbour(sent, key);
  std::vector<AddressDifference> differences = differences_between(sent, held->civic, true);
  const AddressMatch::Fit fit = differences.empty() ? AddressMatch::Fit::exact : AddressMatch::Fit::equivalent;
  return match_with(*held, fit, std::move(differences));
}

std::optional<AddressMatch> AddressBook::find_id(const std::string& id) const {
  const auto found = by_id_.find(id);
  if (found == by_id_.end()) return std::nullopt;
  const Holding& held = addresses_[found->second];
  // A sheet's row has its own id, and the provider's word on its address another.
  const Holding* word =
      held.standing == Standing::requested ? find_same_place(held.civic, AddressKey(held.civic)) : nullptr;
  AddressMatch match =
      match_with(word != nullptr && word->standing != held.standing ? *word : held, AddressMatch::Fit::exact);
  match.id = id;
  return match;
}

const Holding* AddressBook::find_endpoint(std::string_view user) const {
  const auto found = endpoints_.find(detail::normalised_caller(user));
  return found != endpoints_.end() ? &found->second : nullptr;
}

const Holding* AddressBook::find_address_of(const Holding& endpoint) const {
  const auto with_id = by_id_.find(endpoint.address_id);
  const CivicAddress& address = with_id != by_id_.end() ? addresses_[with_id->second].civic : endpoint.civic;
  return address.fields.empty() ? nullptr : find_same_place(address, AddressKey(address));
}

bool AddressBook::lists_kind_of(std::string_view user) const {
  return detail::is_telephone_number(user) ? lists_numbers_ : lists_endpoint_ids_;
}

}  // namespace pidflo::tools
