// What a location server answers.
#include "conformance_rules.hpp"
#include "earlier_findings.hpp"
#include "inspection.hpp"
#include "verdict.hpp"

namespace pidflo {
namespace detail {

constexpr Rule rules::held_error =
    RuleWithId("held-error")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5985 section 6.3")
        .why("The location server answered with an error, so whoever asked has no location.")
        .bad(R"(<error code="locationUnknown">)")
        .good("<locationResponse><presence ...>");

static void check_held_error(const held::Error& error, Inspection& in) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> advice{
      {{"locationUnknown",
        "the server does not know where this device is; check its wiremap or its subscriber's record"},
       {"notLocatable", "the server does not serve this device's network; ask the right one"},
       {"cannotProvideLiType", "ask without exact=\"true\", or for another type of location"},
       {"timeout", "allow it a longer responseTime"},
       {"xmlError", "lint the request"},
       {"requestError", "lint the request"},
       {"badIdentifier", "name the device in a way that the server knows (RFC 6155)"}}};
  const auto* known = find_where(advice, [&](const auto& each) { return each.first == error.code; });
  in.add(rules::held_error, error.source, concat("the location server answered with the error ", quote(error.code)))
      .detail(error.messages.empty() ? "" : quote(collapse(error.messages.front().value)))
      .help(known != nullptr ? known->second : "ask whoever runs the server");
}

constexpr Rule rules::reference_expired =
    RuleWithId("reference-expired")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5985 section 6.5.2")
        .why("A location URI must not be used after it has expired, and the server then gives no location for it.")
        .bad("a call at 10:30 with a URI that expired at 10:00")
        .good("a new URI, fetched before the old one expires");

/// Returns whether any can be used.
static bool check_location_uris(const held::Response& response, Inspection& in) {
  const auto is_usable = [](const Text& uri) { return is_real_reference(uri.value); };
  const bool has_usable = std::any_of(response.uris.begin(), response.uris.end(), is_usable);
  const bool has_place = response.primary_location() != nullptr;
  const auto add = [&](const Rule& rule, Range where, std::string_view text, bool is_spare) {
    return in.add(rule, where, text)
        .severity(is_spare ? Severity::warning : Severity::error)
        .impact(is_spare ? Impact::form : Impact::location);
  };
  for (const Text& uri : response.uris) {
    if (!is_usable(uri))
      add(rules::reference_not_fetchable, uri.source, concat("no location can be fetched from ", quote(uri.value)),
          has_usable || has_place)
          .cite("RFC 5985 section 6.5.1");
  }
  const std::optional<Time> expiry = response.expires ? response.expires->time() : std::nullopt;
  if (has_usable && expiry && in.now && *expiry < *in.now)
    add(rules::reference_expired, response.expires->source,
        concat("these URIs had expired when they were given, at ", Timestamp::from_time(*in.now).text), has_place)
        .help("check the server's clock");
  return has_usable;
}

static Verdict check_held_response(const held::Response& response, Inspection& in) {
  const Location* primary = response.primary_location();
  for (const Document& document : response.documents) {
    if (in.report.full()) break;
    check_document(document, in);
    if (document.primary_location() == primary) check_primary(document, in);
  }
  const bool has_uri = check_location_uris(response, in);
  if (response.documents.empty() && response.uris.empty() && !in.incomplete)
    in.add(rules::location_missing, response.source, "the response holds neither a location nor a URI")
        .help("a server that has no location answers with the error locationUnknown")
        .cite("RFC 5985 section 5.2");
  if (primary != nullptr) return Verdict::located;
  return has_uri ? Verdict::referenced : Verdict::unlocated;
}

}  // namespace detail

Assessment assess(const Result<held::Message>& decoded, const Profile& profile, const Context& context) {
  using namespace detail;
  Report report = report_for(context);
  report.add(decoded.findings());
  Inspection in{profile, context, report, context.now, may_be_incomplete(decoded.findings(), {0, npos})};
  Verdict found = Verdict::unlocated;
  const held::Message* message = decoded ? &*decoded : nullptr;
  if (const auto* response = std::get_if<held::Response>(message)) found = check_held_response(*response, in);
  if (const auto* error = std::get_if<held::Error>(message)) check_held_error(*error, in);
  return assessment_of(found, conclude(report, profile));
}

}  // namespace pidflo
