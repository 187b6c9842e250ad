// What the rules conclude from the findings that came before theirs, where an Explanation cannot say it.
#pragma once

#include <set>

#include "pidflo/sip.hpp"
#include "report.hpp"

namespace pidflo::detail {

/// Whether a fault may have cost the document in these bytes an element, so that its absence proves nothing.
bool may_be_incomplete(const std::vector<Finding>& findings, Range document);
/// Whether an error says why a call that tries to convey a location has none.
bool explains_missing_place(const Report& report);
/// Where findings start. An extension that has one needs no other.
std::set<std::size_t> explained_offsets(const Report& report);

/// Where no location is at stake, broken framing is a general SIP fault.
void soften_framing_faults(const sip::Conveyance& conveyed, Report& report);
/// Telnyx's documented form with coordinates in headers names a cid that no part carries.
void excuse_missing_part(Report& report);
/// Telnyx's documented form with ids has no URI.
void explain_location_ids(Report& report);
/// Whether a finding has already put the location in doubt.
bool is_place_in_doubt(const Report& report);
/// A value that looks like a carrier's id, with no document that it may have been meant to name, is a kind of
/// reference.
void accept_location_ids(const sip::Conveyance& conveyed, Report& report);

}  // namespace pidflo::detail
