// All that a document or a message says must describe one place: RFC 5491 section 3.
#include "conformance_rules.hpp"
#include "inspection.hpp"

namespace pidflo::detail {

/// Fixes of one place by different methods can differ by this much, so only a wider gap is an error.
constexpr double same_place_km = 30;

namespace {

/// One shape or one address.
struct Claim {
  HeldLocation held;
  const Shape* shape = nullptr;
  const CivicAddress* address = nullptr;
  Extent extent{};

  [[nodiscard]] Range source() const { return address != nullptr ? address->source : source_of(*shape); }
};

struct Conflict {
  std::string how;  ///< Completes "this location ... the other".
  bool is_certain = false;
};

}  // namespace

static bool is_default(const Location& location) {
  return location.method && iequals(location.method->value, "Default");
}

constexpr Rule rules::default_location =
    RuleWithId("default-location")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 6881 section 6.11")
        .why("A proxy found no usable location and put in a default, so the call may reach the wrong PSAP.")
        .bad("<gp:method>Default</gp:method>")
        .good("the caller's own location");

void check_default(const Location& primary, Inspection& in) {
  if (is_default(primary))
    in.add(rules::default_location, primary.method.value_or(Text{}).source,
           "this is a default location, not the caller's");
}

static std::vector<Claim> claims_of(const std::vector<HeldLocation>& all, const Inspection& in) {
  std::vector<Claim> claims;
  for (const HeldLocation& held : all) {
    // A router's default location is not meant to be the caller's.
    if (is_default(*held.location)) continue;
    for_each_info<Shape>(*held.location, [&](const Shape& shape) {
      if (is_on_earth(shape) && in.doubted.count(&shape) == 0)
        claims.push_back({held, &shape, nullptr, extent_of(shape)});
    });
    for_each_info<CivicAddress>(*held.location, [&](const CivicAddress& address) {
      if (names_a_place(address)) claims.push_back({held, nullptr, &address});
    });
  }
  return claims;
}

/// How far outside its own outline the caller of a shape may still be.
static double leeway_km(const Claim& claim) {
  constexpr double of_any_shape = 0.5;
  constexpr double of_a_point = 2;
  if (claim.extent.radius_km > 0) return of_any_shape + claim.extent.radius_km;
  const auto& method = claim.held.location->method;
  return method && contains(to_lower(method->value), "cell") ? same_place_km : of_a_point;
}

static std::optional<Conflict> between_shapes(const Claim& a, const Claim& b) {
  const double gap = gap_km(a.extent, b.extent);
  if (gap <= std::min(same_place_km, leeway_km(a) + leeway_km(b))) return std::nullopt;
  return Conflict{concat("is ", std::round(gap), " km from"), gap > same_place_km};
}

static std::optional<Conflict> between_shape_and_address(const Extent& shape, const AddressPlace& place) {
  if (excess_km(shape, place) > 0)
    return Conflict{place.subdivision != nullptr ? "is in another state than" : "is in another country than"};
  if (gap_km(shape, place.surroundings()) > 0) return Conflict{"is in another town than"};
  return std::nullopt;
}

static bool differ_in(Civic field, const CivicAddress& a, const CivicAddress& b) {
  return !a.get(field).empty() && !b.get(field).empty() && name_key(a.get(field)) != name_key(b.get(field));
}

/// Of two addresses in one town.
static std::optional<Conflict> within_town(const CivicAddress& a, const CivicAddress& b, bool have_zip_codes) {
  const std::string street = name_key(a.get(Civic::rd));
  const std::string other_street = name_key(b.get(Civic::rd));
  // One may have the direction or the type in RD, and the other not.
  if (iequals(a.lang, b.lang) && !contains(street, other_street) && !contains(other_street, street))
    return Conflict{"names another street than"};
  const bool are_numbers = made_of(a.get(Civic::hno), is_digit) && made_of(b.get(Civic::hno), is_digit);
  if (are_numbers && differ_in(Civic::hno, a, b)) return Conflict{"has another house number than"};
  if (differ_in(Civic::pc, a, b) && (have_zip_codes ? zip_in(a.get(Civic::pc)) != zip_in(b.get(Civic::pc))
                                                    : a.get(Civic::pc).size() == b.get(Civic::pc).size()))
    return Conflict{"has another postal code than"};
  return std::nullopt;
}

static std::optional<Conflict> between_addresses(const CivicAddress& a, const CivicAddress& b, Inspection& in) {
  const auto differ = [&](Civic field) { return differ_in(field, a, b); };
  const auto agree = [&](Civic field) { return !a.get(field).empty() && !b.get(field).empty() && !differ(field); };
  const AddressPlace& here = in.place_of(&a);
  const AddressPlace& there = in.place_of(&b);
  // Names may differ by language, but codes may not.
  const auto codes_differ = [&](Civic field) {
    return a.get(field).size() == 2 && b.get(field).size() == 2 && differ(field);
  };
  const auto regions_differ = [](const Region* one, const Region* other) {
    return one != nullptr && other != nullptr && one != other;
  };
  const bool same_territory = !here.us_state.empty() && here.us_state == there.us_state;
  if (!same_territory && (codes_differ(Civic::country) || regions_differ(here.country, there.country)))
    return Conflict{"differs in country from", true};
  if (codes_differ(Civic::a1) || regions_differ(here.subdivision, there.subdivision))
    return Conflict{"differs in A1 from", true};

  double gap = here.surroundings().empty() ? 0 : HUGE_VAL;
  for (const Extent& area : here.surroundings()) gap = std::min(gap, gap_km(area, there.surroundings()));
  if (gap > 0) return Conflict{"is in another town than", gap > same_place_km};
  // One house can have a postal town and another that governs it.
  const bool same_house = agree(Civic::pc) || (agree(Civic::hno) && agree(Civic::rd));
  const bool are_names_comparable = iequals(a.lang, b.lang) || (!here.towns.empty() && !there.towns.empty());
  if (differ(Civic::a3) && are_names_comparable && !same_house) return Conflict{"names another town than"};
  return within_town(a, b, here.zip && there.zip);
}

static std::optional<Conflict> conflict_between(const Claim& a, const Claim& b, Inspection& in) {
  if (a.shape != nullptr && b.shape != nullptr) return between_shapes(a, b);
  const Claim& worded = a.address != nullptr ? a : b;
  const bool is_mixed = (a.shape != nullptr) != (b.shape != nullptr);
  // check_place() has compared a shape with the address beside it.
  if (is_mixed && a.held.location == b.held.location && worded.address == a.held.location->address())
    return std::nullopt;
  if (a.shape != nullptr) return between_shape_and_address(a.extent, in.place_of(b.address));
  if (b.shape != nullptr) return between_shape_and_address(b.extent, in.place_of(a.address));
  return between_addresses(*a.address, *b.address, in);
}

namespace {

/// What all later claims are compared with, so that the work grows no faster than their number.
class FirstClaims {
 public:
  void note(const Claim& claim) {
    std::optional<Claim>& first = claim.shape != nullptr ? shape_ : address_;
    if (!first) first = claim;
  }

  /// The conflict, and the claim that it is with. Like is compared with like first.
  std::optional<std::pair<Conflict, Claim>> contradicted_by(const Claim& claim, Inspection& in) const {
    const bool is_shape = claim.shape != nullptr;
    for (const std::optional<Claim>& first : {is_shape ? shape_ : address_, is_shape ? address_ : shape_}) {
      if (auto conflict = first ? conflict_between(*first, claim, in) : std::nullopt)
        return {{std::move(*conflict), *first}};
    }
    return std::nullopt;
  }

 private:
  std::optional<Claim> shape_;
  std::optional<Claim> address_;
};

}  // namespace

constexpr Rule rules::locations_conflict =
    RuleWithId("locations-conflict")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5491 section 3, rule 3")
        .why(
            "Locations in the same kind of holder must describe the same place, or the route depends on which one is "
            "read.")
        .bad("one tuple in Chicago and one in Denver")
        .good("a device in Chicago and a person in Denver");

void check_one_place(const std::vector<HeldLocation>& all, Inspection& in) {
  FirstClaims first;
  const Location* reported = nullptr;
  for (const Claim& claim : claims_of(all, in)) {
    const auto found =
        claim.held.location != reported && !in.report.full() ? first.contradicted_by(claim, in) : std::nullopt;
    first.note(claim);
    if (!found) continue;
    const auto& [conflict, other] = *found;
    reported = claim.held.location;
    const bool is_beside = other.held.location == claim.held.location;
    // A phone and its user may be apart, but receivers differ in which of them they take.
    const bool same_kind = other.held.kind == claim.held.kind;
    in.add(rules::locations_conflict, is_beside ? claim.source() : claim.held.location->source,
           is_beside ? concat("this ", claim.shape != nullptr ? "shape " : "address ", conflict.how,
                              " the first in its location-info")
                     : concat("this location ", conflict.how, " the one in ", to_string(other.held.kind), ' ',
                              quote(other.held.holder->id)))
        .severity(conflict.is_certain && same_kind ? Severity::error : Severity::warning)
        .help("send only the caller's current place");
  }
}

constexpr Rule rules::documents_conflict =
    RuleWithId("documents-conflict")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 5491 section 3, rule 9")
        .why(
            "Receivers should use a message's first document. If another names a different place, one of the two is "
            "wrong.")
        .bad("the caller's part in Chicago, and a proxy's in Denver")
        .good("both parts in Chicago");

void check_documents_agree(const sip::Conveyance& conveyed, Inspection& in) {
  if (conveyed.locations.size() < 2) return;
  FirstClaims first;
  for (const sip::ConveyedLocation& value : conveyed.locations) {
    const std::vector<Claim> claims =
        value.document ? claims_of(value.document->locations(), in) : std::vector<Claim>{};
    for (const Claim& claim : claims) {
      const auto found = first.contradicted_by(claim, in);
      if (!found) continue;
      in.add(rules::documents_conflict, claim.held.location->source,
             concat("this location ", found->first.how, " the message's first"));
      break;
    }
    for (const Claim& claim : claims) first.note(claim);
  }
}

}  // namespace pidflo::detail
