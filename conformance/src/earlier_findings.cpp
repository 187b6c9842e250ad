#include "earlier_findings.hpp"

#include "codec_rules.hpp"
#include "text.hpp"

namespace pidflo::detail {
namespace {

template <typename Amend>
void amend_each(Report& report, const Rule& rule, Amend amend) {
  for (std::size_t i = 0; i < report.findings().size(); ++i) {
    if (is_of(report.findings()[i], rule)) amend(report.entry(i));
  }
}

}  // namespace

bool may_be_incomplete(const std::vector<Finding>& findings, Range document) {
  return std::any_of(findings.begin(), findings.end(), [&](const Finding& finding) {
    if (is_of(finding, rules::content_length_mismatch)) return true;
    return finding.severity == Severity::error && document.holds(finding.range.offset) &&
           !has(finding, Trait::loses_nothing);
  });
}

bool explains_missing_place(const Report& report) {
  return report.errors() > 0;
}

bool is_place_in_doubt(const Report& report) {
  return find_where(report.findings(), [](const Finding& finding) { return finding.impact == Impact::location; }) !=
         nullptr;
}

std::set<std::size_t> explained_offsets(const Report& report) {
  std::set<std::size_t> offsets;
  for (const Finding& finding : report.findings()) {
    if (finding.range.length > 0) offsets.insert(finding.range.offset);
  }
  return offsets;
}

void soften_framing_faults(const sip::Conveyance& conveyed, Report& report) {
  const sip::Message& message = conveyed.message;
  if (message.header("Geolocation") != nullptr || !conveyed.locations.empty() || contains(message.body, "geopriv"))
    return;
  for (std::size_t i = 0; i < report.findings().size(); ++i) {
    const Finding& finding = report.findings()[i];
    if (!is_of(finding, rules::limit_exceeded) && !is_of(finding, rules::geolocation_error_malformed))
      report.entry(i).severity(std::min(finding.severity, Severity::warning)).impact(Impact::form);
  }
}

void excuse_missing_part(Report& report) {
  amend_each(report, rules::cid_unresolved, [](Report::Entry entry) {
    entry.severity(Severity::warning)
        .impact(Impact::form)
        .help("Telnyx reads X-Latitude and X-Longitude instead; any other receiver gets no location");
  });
}

void accept_location_ids(const sip::Conveyance& conveyed, Report& report) {
  static constexpr AlnumSet is_id_character("-_");
  for (const sip::ConveyedLocation& value : conveyed.locations) {
    if (value.kind != sip::ConveyedLocation::Kind::opaque) continue;
    if (!made_of(value.uri, is_id_character) ||
        is_one_of(to_lower(value.uri), {"null", "undefined", "none", "yes", "no", "true", "false"}))
      return;
  }
  const auto has_part = [](const sip::ConveyedLocation& value) { return value.part.has_value(); };
  if (std::none_of(conveyed.locations.begin(), conveyed.locations.end(), has_part))
    amend_each(report, rules::geolocation_not_uri, [](Report::Entry entry) { entry.impact(Impact::form); });
}

void explain_location_ids(Report& report) {
  amend_each(report, rules::geolocation_not_uri, [](Report::Entry entry) {
    entry.help("Telnyx reads it as a sip_geolocation_id; any other receiver gets no location");
  });
}

}  // namespace pidflo::detail
