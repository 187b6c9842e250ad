#include "verdict.hpp"

#include "carriers.hpp"
#include "header_syntax.hpp"
#include "other_locations.hpp"
#include "rule.hpp"

namespace pidflo {
namespace detail {
namespace {

bool has_reference(const sip::Conveyance& conveyed, const std::vector<Finding>& findings) {
  using Kind = sip::ConveyedLocation::Kind;
  return std::any_of(conveyed.locations.begin(), conveyed.locations.end(), [&](const sip::ConveyedLocation& value) {
    if (value.kind != Kind::opaque && !(value.kind == Kind::by_reference && is_fetchable(value.uri))) return false;
    const std::size_t offset = conveyed.message.range_of(value.uri).offset;
    return std::none_of(findings.begin(), findings.end(), [&](const Finding& finding) {
      return has(finding, Trait::voids_reference) && finding.impact == Impact::location && finding.range.holds(offset);
    });
  });
}

/// The verdict on a call without a PIDF-LO that names a place, before its findings cast doubt on that.
Verdict verdict_without_document(const sip::Conveyance& conveyed, const std::vector<Finding>& findings,
                                 const Context& context) {
  if (has_reference(conveyed, findings)) return Verdict::referenced;
  if (geo_uri_shape_of(conveyed)) return Verdict::located;
  const bool has_only_other_form = conveyed.locations.empty() && undecoded_location_of(conveyed.message);
  return has_only_other_form && is_emergency_call(conveyed, context) ? Verdict::referenced : Verdict::unlocated;
}

}  // namespace

Assessment assessment_of(Verdict found, std::vector<Finding> findings) {
  const bool is_unchecked = find_finding(findings, Trait::not_checked) != nullptr;
  const bool is_doubted = std::any_of(findings.begin(), findings.end(), [](const Finding& finding) {
    return finding.impact == Impact::location && !has(finding, Trait::not_checked);
  });
  Verdict verdict = found;
  if (found != Verdict::unlocated && is_doubted) {
    verdict = Verdict::doubtful;
  } else if (is_unchecked) {
    verdict = Verdict::unchecked;
  }
  return {verdict, std::move(findings)};
}

}  // namespace detail

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 5> names{"located", "referenced", "doubtful", "unlocated", "unchecked"};
  return names.at(static_cast<std::size_t>(verdict));
}

Assessment assess(const sip::Conveyance& conveyed, const Profile& profile, const Context& context) {
  std::vector<Finding> findings = check(conveyed, profile, context);
  const bool in_headers = detail::reads_header_position(profile) && header_position(conveyed.message);
  Verdict found = Verdict::located;
  if (conveyed.primary_location() == nullptr && !in_headers)
    found = detail::verdict_without_document(conveyed, findings, context);
  return detail::assessment_of(found, std::move(findings));
}

Assessment assess(const Result<Document>& decoded, const Profile& profile, const Context& context) {
  const bool has_place = decoded && decoded->primary_location() != nullptr;
  return detail::assessment_of(has_place ? Verdict::located : Verdict::unlocated, check(decoded, profile, context));
}

Assessment assess(const Document& document, const Profile& profile, const Context& context) {
  const bool has_place = document.primary_location() != nullptr;
  return detail::assessment_of(has_place ? Verdict::located : Verdict::unlocated, check(document, profile, context));
}

}  // namespace pidflo
