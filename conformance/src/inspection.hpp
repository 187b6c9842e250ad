// What every rule gets to see, and the entry points of the topics in rules/.
#pragma once

#include <map>
#include <set>

#include "carriers.hpp"
#include "geo/address_place.hpp"
#include "model_parts.hpp"
#include "pidflo/check.hpp"
#include "report.hpp"
#include "shape_parts.hpp"
#include "text.hpp"

namespace pidflo::detail {

struct Inspection {
  const Profile& profile;
  const Context& context;
  Report& report;
  std::optional<Time> now;
  /// Lenient decoding may have left something out, so its absence proves nothing.
  bool incomplete = false;
  /// Pairs of edges compared so far, in search of a ring that crosses itself.
  std::size_t edge_pairs = 0;
  bool edge_limit_reported = false;
  /// Shapes that a finding already calls wrong, so that no other need say that they contradict something.
  std::set<const Shape*> doubted{};
  std::map<const CivicAddress*, AddressPlace> places{};

  /// Looks each address up once. It may be null.
  const AddressPlace& place_of(const CivicAddress* address) {
    const auto [entry, added] = places.try_emplace(address);
    if (added && address != nullptr) entry->second = locate(*address);
    return entry->second;
  }

  [[nodiscard]] bool runs(const Rule& rule) const { return detail::runs(rule, profile); }
  /// Adds nothing if the rule does not run under this profile.
  Report::Entry add(const Rule& rule, Range range, std::string_view message) {
    return runs(rule) ? report.add(rule, range, message) : Report::Entry(nullptr);
  }
  /// For a demand of the profile, which must not pass for an RFC's.
  Report::Entry add_demand(const Rule& rule, Range range, std::string_view message) {
    return add(rule, range, message)
        .cite(profile.citation.empty() ? concat("profile ", profile.name) : profile.citation);
  }
};

/// "near Springfield, IL", "in France" or "at sea".
std::string whereabouts(const Position& position);
/// How far a shape is from the address's state or country, beyond the tables' margin; 0 if it may be there.
double excess_km(const Extent& shape, const AddressPlace& place);

void check_document(const Document& document, Inspection& in);
/// What matters only of the location that a receiver takes.
void check_primary(const Document& document, Inspection& in);
/// Its shapes and addresses. `beside` is an address of the same place, or null.
void check_location_info(const Location& location, const CivicAddress* beside, Inspection& in);
Report report_for(const Context& context);
/// The findings, at the profile's severities.
std::vector<Finding> conclude(Report& report, const Profile& profile);

void check_presence(const Document& document, Inspection& in);
void check_extensions(const Document& document, Inspection& in);
void check_priority(const std::vector<HeldLocation>& all, Inspection& in);
void check_default(const Location& primary, Inspection& in);
void check_one_place(const std::vector<HeldLocation>& all, Inspection& in);
void check_documents_agree(const sip::Conveyance& conveyed, Inspection& in);
void check_geopriv(const HeldLocation& held, Inspection& in);
void check_times(const HeldLocation& first_of_holder, Inspection& in);
void check_address(const CivicAddress& address, Inspection& in);
void check_geometry(const Shape& shape, bool mirrored, Inspection& in);
/// Returns whether it found the coordinates garbled, which mirrors a ring.
bool check_place(const Shape& shape, const CivicAddress* beside, Inspection& in);
/// Returns whether the position is one that stands for no fix.
bool check_for_no_fix(const Shape& shape, const AddressPlace& expected, Inspection& in);
void check_real_position(const Shape& shape, Inspection& in);
void check_shape_size(const Shape& shape, Inspection& in);
/// Returns whether the shape is far from the address's ZIP area, town or county.
bool check_town(const Shape& shape, const CivicAddress& address, Inspection& in);
void check_county(const CivicAddress& address, Inspection& in);
void check_postal_code(const CivicAddress& address, Inspection& in);
void check_real_address(const CivicAddress& address, Inspection& in);
/// `siblings` are the locations of its holder, any of which may make up for it.
void check_precision(const Location& primary, const std::vector<Location>& siblings, Inspection& in);
void check_demands(const Location& location, Inspection& in);
void check_shape_demands(const Shape& shape, Inspection& in);
void check_address_is_there(const Document& document, const Location& primary, Inspection& in);
void check_address_demands(const CivicAddress& address, Inspection& in);

void check_sip_headers(const sip::Message& message, Inspection& in);
/// Whether it is of a scheme and a host that a receiver can fetch from.
bool is_real_reference(std::string_view uri);
void check_references(const sip::Conveyance& conveyed, Inspection& in);
void check_conveyance(const sip::Conveyance& conveyed, Inspection& in);
void check_common_parsers(const sip::Conveyance& conveyed, Inspection& in);
void check_emergency_call(const sip::Conveyance& conveyed, Inspection& in);

}  // namespace pidflo::detail
