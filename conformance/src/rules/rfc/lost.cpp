// What a LoST server is asked, and what it answers.
#include "conformance_rules.hpp"
#include "earlier_findings.hpp"
#include "inspection.hpp"
#include "verdict.hpp"

namespace pidflo {
namespace detail {

static bool is_baseline(const lost::QueryLocation& each) {
  return each.profile == lost::geodetic_profile || each.profile == lost::civic_profile;
}

constexpr Rule rules::lost_profile_mismatch =
    RuleWithId("lost-profile-mismatch")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5222 sections 12.2 and 12.3")
        .why("A server reads a location as its profile says: civic is an address, and geodetic-2d a flat shape.")
        .bad(R"(<location profile="civic"><gml:Point ...>)")
        .good(R"(<location profile="geodetic-2d"><gml:Point ...>)");

static void check_profile_fits(const lost::QueryLocation& each, Inspection& in) {
  const Shape* shape = written_shape(each.location);
  const CivicAddress* address = each.location.address();
  const bool is_civic = each.profile == lost::civic_profile;
  if (shape == nullptr && address == nullptr) return;
  if (is_civic ? shape != nullptr : address != nullptr) {
    const bool has_its_own_too = shape != nullptr && address != nullptr;
    in.add(rules::lost_profile_mismatch, each.source,
           concat("the profile is ", each.profile, ", but the location holds ", is_civic ? "a shape" : "an address",
                  has_its_own_too ? " too" : ""))
        .impact(has_its_own_too ? Impact::form : Impact::location)
        .help(has_its_own_too
                  ? "send a query for each"
                  : concat("write profile=\"", is_civic ? lost::geodetic_profile : lost::civic_profile, '"'));
  } else if (shape != nullptr && required_dimension(*shape) == 3) {
    in.add(rules::lost_profile_mismatch, each.source, concat("the profile geodetic-2d has no ", shape_name(*shape)))
        .help("send its outline from above: a Circle, an Ellipse or a Polygon");
  }
}

constexpr Rule rules::lost_profiles_invalid =
    RuleWithId("lost-profiles-invalid")
        .severity(Severity::error)
        .citation("RFC 5222 section 12.1")
        .why(
            "A query has either geodetic-2d or civic, and no profile twice. A server uses the first that it knows and "
            "ignores the rest.")
        .bad("a civic and a geodetic-2d location in one query")
        .good("a query for each");

static void check_profiles(const lost::Query& query, Inspection& in) {
  const lost::QueryLocation* baseline = find_where(query.locations, is_baseline);
  std::set<std::string_view> seen;
  for (const lost::QueryLocation& each : query.locations) {
    if (each.profile.empty()) continue;
    if (!seen.insert(each.profile).second || (is_baseline(each) && &each != baseline)) {
      in.add(rules::lost_profiles_invalid, each.source,
             concat("a server ignores this ", quote(each.profile), " location, as the query has one already"))
          .help("send a query for each");
    } else if (baseline == nullptr && seen.size() == 1) {
      in.add(rules::lost_profiles_invalid, each.source,
             concat("a server need not know the profile ", quote(each.profile),
                    suggestion(each.profile, {lost::geodetic_profile, lost::civic_profile})))
          .impact(Impact::location)
          .help("add a location in geodetic-2d or civic");
    }
  }
}

static Verdict check_lost_query(const lost::Query& query, Inspection& in) {
  const bool may_lack_something = in.incomplete;
  // A query has no method and no provided-by to miss.
  in.incomplete = true;
  const Location* primary = query.primary_location();
  const auto has_address = [](const lost::QueryLocation& each) { return each.location.address() != nullptr; };
  const lost::QueryLocation* civic = find_where(query.locations, has_address);
  for (const lost::QueryLocation& each : query.locations) {
    if (in.report.full()) break;
    check_location_info(each.location, civic != nullptr ? civic->location.address() : nullptr, in);
    if (is_baseline(each)) check_profile_fits(each, in);
  }
  check_profiles(query, in);
  in.incomplete = may_lack_something;
  if (primary != nullptr) {
    check_precision(*primary, {}, in);
  } else if (!explains_missing_place(in.report)) {
    in.add(rules::location_missing, query.source, "the query holds no location")
        .help("put a shape or a civic address in its location element")
        .cite("RFC 5222 section 8.3.1");
  }
  return primary != nullptr ? Verdict::located : Verdict::unlocated;
}

constexpr Rule rules::lost_error =
    RuleWithId("lost-error")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5222 section 13.1")
        .why("The LoST server names no answering point for the location, so the call takes a default route, or none.")
        .bad("<errors><notFound/></errors>")
        .good("a mapping with a uri");

constexpr Rule rules::lost_warning =
    RuleWithId("lost-warning")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 5222 section 13.2")
        .why(
            "The LoST server answered, but not quite what was asked. A default mapping is not the caller's own "
            "answering point.")
        .bad("<warnings><defaultMappingReturned/></warnings>")
        .good("a mapping without warnings");

constexpr Rule rules::lost_address_invalid =
    RuleWithId("lost-address-invalid")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 5222 section 8.4.2")
        .why(
            "The LoST server checked these parts of the address, and they do not fit the rest. It routed without them.")
        .bad("<invalid>HNO</invalid>")
        .good("<valid>country A1 A3 RD HNO</valid>");

static Report::Entry add_problem(const Rule& rule, const lost::Problem& problem, Inspection& in) {
  return in.add(rule, problem.source, concat("the LoST server answered with ", quote(problem.name)))
      .detail(problem.message.value.empty() ? "" : quote(problem.message.value));
}

static void check_lost_response(const lost::Response& response, Inspection& in) {
  for (const lost::Problem& warning : response.warnings) {
    const bool is_about_place =
        is_one_of(warning.name, {"defaultMappingReturned", "locationInvalid", "notFound", "SRSInvalid"});
    add_problem(rules::lost_warning, warning, in).impact(is_about_place ? Impact::location : Impact::form);
  }
  std::vector<std::string_view> invalid;
  invalid.reserve(response.invalid.size());
  for (const Text& name : response.invalid) invalid.emplace_back(name.value);
  if (!invalid.empty())
    in.add(rules::lost_address_invalid, response.invalid.front().source,
           concat("the LoST server calls these parts of the address invalid: ", quote(join(invalid, " "))))
        .help("correct them in the caller's record");
  const auto has_uri = [](const lost::Mapping& mapping) { return !mapping.uris.empty(); };
  if (!response.mappings.empty() && !in.incomplete &&
      std::none_of(response.mappings.begin(), response.mappings.end(), has_uri))
    in.add(rules::lost_error, response.mappings.front().source, "the mapping has no uri to send the call to")
        .severity(Severity::warning)
        .cite("RFC 5222 section 5.8");
}

}  // namespace detail

Assessment assess(const Result<lost::Message>& decoded, const Profile& profile, const Context& context) {
  using namespace detail;
  Report report = report_for(context);
  report.add(decoded.findings());
  Inspection in{profile, context, report, context.now, may_be_incomplete(decoded.findings(), {0, npos})};
  Verdict found = Verdict::unlocated;
  const lost::Message* message = decoded ? &*decoded : nullptr;
  if (const auto* query = std::get_if<lost::Query>(message)) found = check_lost_query(*query, in);
  if (const auto* response = std::get_if<lost::Response>(message)) check_lost_response(*response, in);
  if (const auto* errors = std::get_if<lost::Errors>(message)) {
    for (const lost::Problem& error : errors->errors) add_problem(rules::lost_error, error, in);
    if (errors->errors.empty())
      in.add(rules::lost_error, errors->source, "the LoST server answered with errors, and names none");
  }
  return assessment_of(found, conclude(report, profile));
}

}  // namespace pidflo
