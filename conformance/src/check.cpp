
#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "earlier_findings.hpp"
#include "inspection.hpp"
#include "rule_explanations.hpp"
#include "rules/providers/registry.hpp"
#include "runtime.hpp"
#include "shape_parts.hpp"
#include "sip_date.hpp"
#include "verdict.hpp"

namespace pidflo {
namespace detail {
namespace {

/// The address that describes the same place: its own, else the first in a holder of the same kind (RFC 5491 rule 3).
class AddressBeside {
 public:
  explicit AddressBeside(const std::vector<HeldLocation>& all) {
    for (const HeldLocation& held : all) {
      const CivicAddress*& first = first_.at(static_cast<std::size_t>(held.kind));
      if (first == nullptr) first = own_address(held);
    }
  }

  const CivicAddress* operator()(const HeldLocation& held) const {
    return own_address(held) != nullptr ? own_address(held) : first_.at(static_cast<std::size_t>(held.kind));
  }

 private:
  static const CivicAddress* own_address(const HeldLocation& held) {
    const CivicAddress* address = held.location->address();
    return address != nullptr && names_a_place(*address) ? address : nullptr;
  }

  std::array<const CivicAddress*, 3> first_{};
};

}  // namespace

void check_location_info(const Location& location, const CivicAddress* beside, Inspection& in) {
  for_each_info<Shape>(location, [&](const Shape& shape) {
    if (positions_of(shape).count == 0 || in.report.full()) return;
    const bool mirrored = check_place(shape, beside, in);
    if (is_on_earth(shape)) check_geometry(shape, mirrored, in);
    check_shape_demands(shape, in);
  });
  for_each_info<CivicAddress>(location, [&](const CivicAddress& address) {
    if (in.report.full()) return;
    check_real_address(address, in);
    check_address(address, in);
    check_postal_code(address, in);
    check_county(address, in);
    check_address_demands(address, in);
  });
  check_for_carriers(&Carrier::check_location, location, in);
}

static void check_location(const HeldLocation& held, const CivicAddress* beside, Inspection& in) {
  check_geopriv(held, in);
  if (held.location == &held.holder->locations.front()) check_times(held, in);
  check_demands(*held.location, in);
  check_location_info(*held.location, beside, in);
  in.report.add(additional_data::read(*held.location, in.context.limits).findings);
}

void check_primary(const Document& document, Inspection& in) {
  for (const HeldLocation& held : document.locations()) {
    if (!held.location->has_place()) continue;
    check_default(*held.location, in);
    check_address_is_there(document, *held.location, in);
    return check_precision(*held.location, held.holder->locations, in);
  }
}

void check_document(const Document& document, Inspection& in) {
  const std::vector<HeldLocation> all = document.locations();
  const AddressBeside address_beside(all);
  check_presence(document, in);
  for (const HeldLocation& held : all) {
    if (!in.report.full()) check_location(held, address_beside(held), in);
  }
  check_one_place(all, in);
  check_priority(all, in);
  check_extensions(document, in);
}

Report report_for(const Context& context) {
  return Report(context.limits.max_findings, conformance_explanations());
}

std::vector<Finding> conclude(Report& report, const Profile& profile) {
  std::vector<Finding> findings = report.take();
  apply_profile(profile, findings);
  return findings;
}

static std::vector<Finding> check_standalone(const Document* document, const std::vector<Finding>& known,
                                             const Profile& profile, const Context& context) {
  Report report = report_for(context);
  report.add(known);
  if (document != nullptr) {
    Inspection in{profile, context, report, context.now, may_be_incomplete(known, {0, npos})};
    check_document(*document, in);
    check_primary(*document, in);
  }
  return conclude(report, profile);
}

}  // namespace detail

std::vector<Finding> check(const Result<Document>& decoded, const Profile& profile, const Context& context) {
  return detail::check_standalone(decoded ? &*decoded : nullptr, decoded.findings(), profile, context);
}

std::vector<Finding> check(const Document& document, const Profile& profile, const Context& context) {
  return detail::check_standalone(&document, {}, profile, context);
}

std::vector<Finding> check(const sip::Conveyance& conveyed, const Profile& profile, const Context& context) {
  const sip::Message& message = conveyed.message;
  detail::Report report = detail::report_for(context);
  report.add(conveyed.findings);
  if (message.method.empty() && message.status == 0) return detail::conclude(report, profile);
  detail::Inspection in{
      profile, context, report, context.now ? context.now : detail::parse_sip_date(message.value("Date"))};
  const Location* primary = conveyed.primary_location();
  for (const sip::ConveyedLocation& location : conveyed.locations) {
    if (!location.document || !location.part) continue;
    in.incomplete =
        detail::may_be_incomplete(conveyed.findings, message.range_of(message.parts.at(*location.part).content));
    detail::check_document(*location.document, in);
    if (location.document->primary_location() == primary) detail::check_primary(*location.document, in);
  }
  in.incomplete = false;
  detail::soften_framing_faults(conveyed, report);
  detail::accept_location_ids(conveyed, report);
  detail::check_sip_headers(message, in);
  detail::check_conveyance(conveyed, in);
  detail::check_common_parsers(conveyed, in);
  detail::check_documents_agree(conveyed, in);
  report.add(additional_data::read(message, context.limits).findings);
  if (is_emergency_call(conveyed, context)) {
    detail::check_emergency_call(conveyed, in);
    check_for_carriers(&detail::Carrier::check_emergency_call, conveyed, in);
  }
  check_for_carriers(&detail::Carrier::check_message, conveyed, in);
  return detail::conclude(report, profile);
}

Assessment assess_place(const Location& location, const Profile& profile, const Context& context) {
  using namespace detail;
  Report report = report_for(context);
  Inspection in{profile, context, report, context.now};
  if (const Shape* shape = location.shape()) check_place(*shape, location.address(), in);
  if (const CivicAddress* address = location.address()) {
    check_real_address(*address, in);
    check_postal_code(*address, in);
    check_county(*address, in);
  }
  check_for_carriers(&Carrier::check_provisioned, location, in);
  if (location.has_place()) check_precision(location, {}, in);
  return assessment_of(location.has_place() ? Verdict::located : Verdict::unlocated, conclude(report, profile));
}

const std::vector<const Rule*>& rule_catalogue() {
  return detail::made_once([] { return detail::sorted_by_id({detail::codec_rules(), detail::conformance_rules()}); });
}

}  // namespace pidflo
