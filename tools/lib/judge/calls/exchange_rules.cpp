#include "calls/exchange_rules.hpp"

#include "calls/exchange_pairing.hpp"
#include "conformance_rules.hpp"
#include "describe.hpp"
#include "exchanges/reference_uri.hpp"
#include "judge_rules.hpp"
#include "report.hpp"

namespace pidflo::tools {

constexpr Rule rules::exchange_faulty =
    RuleWithId("exchange-faulty")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 6881 sections 6 and 8")
        .why(
            "The call itself may be sound, but the location behind its reference, its LoST query or the answer to that "
            "is not.")
        .bad("a reference whose HELD answer has a swapped position")
        .good("a reference whose HELD answer has the right one");

/// Tells a leg of the fault in an exchange, unless the leg is in doubt already.
static void pass_on_doubt(std::string_view what, const Exchange& exchange, Range range, Record& request) {
  if (exchange.fault.empty() || request.gravest_doubt() != nullptr) return;
  detail::Report report;
  report.add(rules::exchange_faulty, range, concat(what, " has a fault: ", exchange.fault))
      .detail(concat("see ", exchange.fault_place.seen_from(request.source)));
  request.add(report.take());
}

/// The fetches of that URI by the leg's receiver, or else by any host: those that gave a location, in order; failing
/// that, the last one.
static std::vector<const Fetch*> fetches_for(const Leg& leg, std::string_view uri) {
  const std::string_view receiver = leg.hop() ? host_of(leg.hop()->to) : "";
  std::vector<const Fetch*> found;
  for (const auto& fetch : leg.call->fetches) {
    if (ReferenceUri(fetch->uri) == ReferenceUri(uri)) found.push_back(fetch.get());
  }
  const auto keep_if_any = [&](auto is_wanted) {
    const auto end = std::stable_partition(found.begin(), found.end(), is_wanted);
    if (end != found.begin()) found.erase(end, found.end());
  };
  keep_if_any([&](const Fetch* fetch) { return fetch->host == receiver; });
  keep_if_any([](const Fetch* fetch) { return !fetch->has_failed(); });
  if (!found.empty() && found.front()->has_failed()) return {found.back()};
  return found;
}

constexpr Rule rules::dereference_failed =
    RuleWithId("dereference-failed")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 6442 section 4.4")
        .why("The receiver tried to fetch the location behind the call's reference, and got none.")
        .bad("a reference that is answered with 404, or with a HELD error")
        .good("a reference that is answered with a PIDF-LO");

/// By the rule for two locations in one document.
static void compare_with_value(const std::vector<Document>& fetched, Range range, Record& call) {
  const Location* own = call.location();
  const Location* other = fetched.empty() ? nullptr : fetched.front().primary_location();
  if (own == nullptr || other == nullptr) return;
  Document both = make_document(std::string(anonymous_entity), essence_of(*own));
  both.tuples.front().locations.push_back(essence_of(*other));
  const std::vector<Finding> findings = check(both);
  if (find_finding(findings, detail::rules::locations_conflict) == nullptr) return;
  detail::Report report;
  report
      .add(detail::rules::documents_conflict, range,
           "the location behind this reference is another place than the call's")
      .detail(concat("it is ", describe_place(*other)));
  call.add(report.take());
}

static void note_failed_fetch(const Fetch& fetch, bool is_all_lost, Range range, Record& request) {
  detail::Report report;
  report
      .add(rules::dereference_failed, range,
           concat("fetching this location failed", fetch.fault.empty() ? "" : ": ", fetch.fault))
      .severity(is_all_lost ? Severity::error : Severity::warning)
      .impact(is_all_lost ? Impact::location : Impact::form)
      .detail(concat("see ", fetch.place.seen_from(request.source)));
  request.add(report.take());
}

static void adopt_fetched_location(const std::vector<const Fetch*>& fetches, Range range, Record& request) {
  for (const Fetch* fetch : fetches) pass_on_doubt("the location behind this reference", *fetch, range, request);
  if (request.gravest_doubt() == nullptr) compare_with_value(fetches.front()->documents, range, request);
  append(request.own_documents, fetches.front()->documents);
  if (request.verdict == Verdict::referenced) request.verdict = Verdict::located;
}

static Range range_of_reference(const Leg& leg, std::string_view uri) {
  const auto* value =
      find_where(leg.record().conveyed.value().locations, [&](const auto& each) { return each.uri == uri; });
  return value != nullptr ? leg.message().range_of(value->uri) : Range{};
}

static void apply_fetches(const Leg& leg, Expiries& expiries) {
  Record& request = leg.record();
  const bool has_value = request.location() != nullptr;
  const auto has_failed = [&](const std::string& uri) {
    const std::vector<const Fetch*> fetches = fetches_for(leg, uri);
    return !fetches.empty() && fetches.front()->has_failed();
  };
  const bool is_all_lost = !has_value && std::all_of(leg.references.begin(), leg.references.end(), has_failed);
  for (const std::string& uri : leg.references) {
    const std::vector<const Fetch*> fetches = fetches_for(leg, uri);
    const Fetch* fetch = fetches.empty() ? nullptr : fetches.front();
    const Range range = range_of_reference(leg, uri);
    std::optional<Time> used = request.item.instant();
    if (used && fetch != nullptr) used = std::max(*used, fetch->answered);
    expiries.check(uri, used, has_value || (fetch != nullptr && !fetch->has_failed()), range, request);
    if (fetch == nullptr) continue;
    request.story.fetched.push_back({uri, fetch->place.seen_from(request.source)});
    fetch->has_failed()
        ? note_failed_fetch(*fetch, is_all_lost, range, request)
        : adopt_fetched_location(fetches, range, request);
  }
  if (is_all_lost) request.verdict = Verdict::unlocated;
  if (!has_value && request.location() != nullptr) request.place_text = describe_place(*request.location());
}

/// The receiver's own comes first, then the sender's; of those, one for the service dialled that was given a route.
static const Lookup* lookup_for(const Leg& leg) {
  const Hop ends = leg.hop().value_or(Hop{});
  const std::string_view uri = leg.message().uri;
  const std::string_view service = istarts_with(uri, "urn:service:") ? uri : "urn:service:sos";
  const auto rank = [&](const Lookup& lookup) {
    return std::tuple(lookup.host != host_of(ends.to), lookup.host != host_of(ends.from),
                      !iequals(lookup.service, service), !lookup.routing);
  };
  const Lookup* best = nullptr;
  for (const auto& lookup : leg.call->lookups) {
    if (is_own_lookup(*leg.call, *lookup) && (best == nullptr || rank(*lookup) < rank(*best))) best = lookup.get();
  }
  return best;
}

void apply_exchanges(const Leg& leg, Expiries& expiries) {
  if (!leg.references.empty()) apply_fetches(leg, expiries);
  if (const Lookup* lookup = leg.call->lookups.empty() ? nullptr : lookup_for(leg)) {
    leg.record().story.routing = lookup->routing;
    pass_on_doubt("this call's LoST lookup", *lookup, leg.start_line(), leg.record());
  }
  for (const auto& rival : leg.call->rival_exchanges)
    pass_on_doubt("an exchange that was for this call or for one beside it", *rival, leg.start_line(), leg.record());
}

}  // namespace pidflo::tools
