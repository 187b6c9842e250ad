#include "provisioned.hpp"

#include "address/street.hpp"
#include "describe.hpp"
#include "header_syntax.hpp"
#include "judge_rules.hpp"
#include "model_parts.hpp"
#include "providers_rules.hpp"
#include "report.hpp"

namespace pidflo::tools {

constexpr std::string_view prediction = "predicted from the provider's published matching rules";

constexpr Rule rules::address_not_provisioned =
    RuleWithId("address-not-provisioned")
        .severity(Severity::error)
        .impact(Impact::location)
        .condition("only with --provisioned")
        .citation(prediction)
        .why(
            "An address that matches none of the provisioned ones sends the call to "
            "a national call centre, not the local PSAP.")
        .bad("235 S WACKER DR, with 233 provisioned")
        .good("233 S WACKER DR");

constexpr Rule rules::address_not_standardised =
    RuleWithId("address-not-standardised")
        .severity(Severity::warning)
        .condition("only with --provisioned")
        .citation(prediction)
        .why("The address is the provisioned place, written differently. Bandwidth asks for its standardised form.")
        .bad("233 South Wacker Drive")
        .good("233 S WACKER DR");

/// Why a call cannot rely on what has this standing.
static std::string fate_of(Standing standing, std::string_view origin) {
  if (standing == Standing::validated) return concat("it was only validated, in ", origin);
  return concat(standing == Standing::refused ? "the provider refused it in " : "it was deleted in ", origin);
}

static std::string with_gaps(std::string_view help, const AddressBook& book) {
  return book.gaps().empty() ? std::string(help) : concat(help, "; but ", join(book.gaps(), ", and "));
}

static void doubt_standing(std::string_view what, Standing standing, std::string_view origin, detail::Report& report) {
  const auto doubt = [&](std::string_view message, std::string_view help) {
    report.add(rules::provisioning_pending, {}, message)
        .help(help)
        .severity(Severity::warning)
        .impact(Impact::location);
  };
  if (standing == Standing::pending) {
    doubt(concat(what, " was not active yet in ", origin),
          "wait until the provider says that it is active, and give that reply too");
  } else if (standing == Standing::maybe_refused) {
    doubt(
        concat(what, " has no reply, and the refusal in ", origin, " may be for it"), "give the reply to each request");
  } else if (standing == Standing::unlisted) {
    doubt(concat(what, " is missing from the provider's reply in ", origin),
          "it may be deleted, or never have been provisioned; ask the provider for its status");
  }
}

static void compare_address(Record& record, const CivicAddress& sent, const AddressBook& book, detail::Report& report) {
  constexpr std::string_view none_is_close =
      "provision it; no provisioned address is close enough to send in its place";
  const std::optional<AddressMatch> match = book.match(sent);
  if (!match || !may_match(match->standing)) {
    report
        .add(rules::address_not_provisioned, sent.source,
             concat("the address is not provisioned", match ? ": " + fate_of(match->standing, match->origin) : ""))
        .help(with_gaps(match ? "provision it, and give the provider's reply too" : none_is_close, book));
    return;
  }
  record.provisioned = match;
  if (match->differences.empty()) return;
  std::vector<std::string> differences;
  differences.reserve(match->differences.size());
  for (const AddressDifference& d : match->differences)
    differences.push_back(concat(d.field, " is ", quote(d.sent), ", provisioned ", quote(d.provisioned)));
  const Range where = detail::field_range(sent, match->differences[0].first_field);
  const std::string advice = concat("send it as ", match->address, " (", match->origin, ')');
  if (match->fit == AddressMatch::Fit::equivalent) {
    report
        .add(rules::address_not_standardised, where,
             concat("the address is not spelled as provisioned: ", join(differences, "; ")))
        .help(advice);
  } else {
    report
        .add(rules::address_not_provisioned, where, concat("the address is not provisioned: ", join(differences, "; ")))
        .help(with_gaps(
            match->is_plainly_meant ? "if it is the same place, " + advice : std::string(none_is_close), book));
  }
}

constexpr Rule rules::location_id_not_provisioned =
    RuleWithId("location-id-not-provisioned")
        .severity(Severity::error)
        .impact(Impact::location)
        .condition("only with --provisioned")
        .citation(prediction)
        .why("The id in Geolocation is not that of a provisioned address.")
        .bad("Geolocation: XYZ124")
        .good("Geolocation: XYZ123");

static void compare_ids(Record& record, const sip::Conveyance& conveyed, const AddressBook& book,
                        detail::Report& report) {
  using Kind = sip::ConveyedLocation::Kind;
  for (const sip::ConveyedLocation& value : conveyed.locations) {
    if (value.kind != Kind::opaque && value.kind != Kind::by_reference) continue;
    // How a reference embeds an id is not published, so one that ends in no known id proves nothing.
    auto match = book.find_id(
        std::string(value.kind == Kind::opaque ? value.uri : value.uri.substr(value.uri.find_last_of("/=:") + 1)));
    if (match ? !may_match(match->standing) : value.kind == Kind::opaque) {
      report
          .add(rules::location_id_not_provisioned, conveyed.message.range_of(value.uri),
               concat("the location id ", quote(match ? match->id : value.uri), " is not provisioned",
                      match ? ": " + fate_of(match->standing, match->origin) : ""))
          .help(with_gaps(match ? "provision the address again"
                                : "ids are in the provider's response, so give that to --provisioned too",
                          book));
    } else if (!record.provisioned) {
      record.provisioned = std::move(match);
    }
  }
}

constexpr Rule rules::endpoint_not_provisioned =
    RuleWithId("endpoint-not-provisioned")
        .severity(Severity::error)
        .impact(Impact::location)
        .condition("only with --provisioned")
        .citation(prediction)
        .why("The caller's id or number is not among the provisioned endpoints.")
        .bad("From: <sip:Desk0000118@example.com>")
        .good("From: <sip:Desk0000117@example.com>");

static void compare_caller(const sip::Message& message, const AddressBook& book, detail::Report& report) {
  const sip::Header* identity = detail::identity_header(message);
  if (identity == nullptr) return;
  const std::string user = detail::uri_user(detail::address_uri(identity->value));
  const Holding* endpoint = book.find_endpoint(user);
  // Telnyx takes the id from either header.
  if (endpoint == nullptr && !contains(message.value("Geolocation"), "<"))
    endpoint = book.find_endpoint(detail::uri_user(detail::address_uri(message.value("From"))));
  if (endpoint != nullptr && may_match(endpoint->standing))
    return doubt_standing("the endpoint", endpoint->standing, endpoint->origin, report);
  if (endpoint == nullptr && !book.lists_endpoints()) return;
  // Numbers and ids are provisioned by separate orders, and the files may hold only one of them.
  const bool is_sure = endpoint != nullptr || book.lists_kind_of(user);
  report
      .add(rules::endpoint_not_provisioned, message.range_of(detail::whole_line(*identity)),
           concat("the caller ", quote(user), " is not a provisioned endpoint",
                  endpoint != nullptr ? ": " + fate_of(endpoint->standing, endpoint->origin) : ""))
      .help(book.gaps().empty() ? "" : with_gaps("provision it", book))
      .severity(is_sure ? rules::endpoint_not_provisioned.severity : Severity::warning)
      .impact(is_sure ? Impact::location : Impact::form);
}

constexpr Rule rules::routed_by_number =
    RuleWithId("routed-by-number")
        .severity(Severity::note)
        .condition("only with --provisioned")
        .citation(prediction)
        .why(
            "The call carries no location, so the carrier routes it on the address that is provisioned for the "
            "caller's number. That is right as long as the caller has not moved.")
        .bad("a laptop's call with only its office's number")
        .good("a desk phone's call with its own number");

/// Most emergency calls are routed this way. It is no excuse for a location that was sent and cannot be used, nor
/// where the profile demands one.
static void locate_by_number(Record& record, const sip::Conveyance& conveyed, const AddressBook& book) {
  const sip::Header* identity = detail::identity_header(conveyed.message);
  const Finding* doubt = record.gravest_doubt();
  const bool has_sent_none = conveyed.locations.empty() && conveyed.message.header("Geolocation") == nullptr;
  if (!record.emergency || record.verdict != Verdict::unlocated || !has_sent_none || identity == nullptr ||
      (doubt != nullptr && doubt->severity == Severity::error))
    return;
  const Holding* endpoint = book.find_endpoint(detail::uri_user(detail::address_uri(identity->value)));
  const Holding* home =
      endpoint != nullptr && may_match(endpoint->standing) ? book.find_address_of(*endpoint) : nullptr;
  if (home == nullptr || !may_match(home->standing)) return;
  record.provisioned =
      AddressMatch{AddressMatch::Fit::exact, one_line(home->civic), home->id, home->origin, home->standing};
  record.own_documents.push_back(to_document({home->civic}));
  record.place_text = describe_place(*record.own_documents.back().locations().front().location);
  // What a carrier holds may still be no place to send help to.
  const Assessment place = assess_place(*record.own_documents.back().locations().front().location);
  record.verdict = place.verdict;
  detail::Report report;
  report.add(rules::routed_by_number, conveyed.message.range_of(detail::whole_line(*identity)),
             concat("this call carries no location, and is routed on its number's address, from ", home->origin));
  for (Finding finding : place.findings) {
    finding.range = {};
    finding.message = concat("the number's address: ", finding.message);
    if (finding.impact == Impact::location) report.add({finding});
  }
  record.add(report.take());
}

void compare_with_provisioned(Record& record, const AddressBook& book) {
  if (record.item.is_payload() || !record.item.faults.empty()) return;
  detail::Report report;
  for (const Document* document : record.documents()) {
    const CivicAddress* address = first_address(*document);
    if (address == nullptr) continue;
    compare_address(record, *address, book, report);
    break;
  }
  if (record.conveyed) {
    locate_by_number(record, *record.conveyed, book);
    compare_ids(record, *record.conveyed, book, report);
    if (record.conveyed->message.status == 0) compare_caller(record.conveyed->message, book, report);
  }
  if (record.provisioned && record.provisioned->fit != AddressMatch::Fit::nearest)
    doubt_standing("the address", record.provisioned->standing, record.provisioned->origin, report);
  for (Finding& finding : report.take()) record.findings.push_back(std::move(finding));
}

}  // namespace pidflo::tools
