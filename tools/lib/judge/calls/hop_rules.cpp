#include "calls/hop_rules.hpp"

#include "calls/parties.hpp"
#include "describe.hpp"
#include "judge_rules.hpp"
#include "telephone.hpp"

namespace pidflo::tools {
namespace {

std::vector<std::string> blocks_of(const Record& request) {
  constexpr std::size_t most_blocks = 16;
  constexpr std::size_t longest_purpose = 64;
  std::vector<std::string> purposes;
  const auto add = [&](std::string_view purpose) {
    if (purposes.size() < most_blocks) purposes.push_back(printable(purpose.substr(0, longest_purpose)));
  };
  const auto add_all = [&](const additional_data::Found& found) {
    for (const additional_data::Block& block : found.blocks) add(additional_data::purpose_of(block));
    for (const additional_data::Reference& reference : found.references) add(reference.purpose);
  };
  add_all(additional_data::read(request.conveyed.value().message));
  for (const Document* document : request.documents()) {
    for (const HeldLocation& held : document->locations()) add_all(additional_data::read(*held.location));
  }
  return purposes;
}

/// NENA i3 section 4.2.1.7 has a router put its default location first.
bool is_default_location(const sip::ConveyedLocation& value) {
  const Location* primary = value.document ? value.document->primary_location() : nullptr;
  return primary != nullptr && primary->method && iequals(primary->method->value, "Default");
}

/// The host that took the call from the one leg and sent it on as the other.
std::string culprit_between(const Leg& earlier, const Leg& later) {
  const std::optional<Hop>& in = earlier.hop();
  const std::optional<Hop>& out = later.hop();
  const bool is_same_sender = !later.descends_from(earlier);
  if (!in || !out) return is_same_sender ? "the sender" : "an intermediary";
  if (!is_same_sender && host_of(in->to) != host_of(out->from))
    return concat("a hop between ", in->to, " and ", out->from);
  return host_of(out->from) == host_of(out->to) ? out->from : std::string(host_of(out->from));
}

std::string describe_earlier(const Leg& earlier, const Leg& later) {
  const std::optional<Hop>& hop = earlier.hop();
  return concat("in ", earlier.request->place().seen_from(later.request->source),
                hop ? concat(" (", hop->from, " -> ", hop->to, ')') : "");
}

bool has_doubt(const std::vector<Finding>& findings) {
  return find_where(findings, [](const Finding& finding) { return finding.impact == Impact::location; }) != nullptr;
}

}  // namespace

HopComparison::Contents HopComparison::contents_of(const Record& request) {
  constexpr std::size_t longest_description = 160;
  Contents contents{places_of(request), {}, request.location() != nullptr, {}, blocks_of(request)};
  for (const sip::ConveyedLocation& value : request.conveyed.value().locations) {
    if (contents.first_places.empty() && !is_default_location(value)) contents.first_places = places_of(value);
  }
  contents.in_words =
      detail::shortened(replace_all(describe_whereabouts(request), " (not fetched)", ""), longest_description);
  return contents;
}

HopComparison::HopComparison(const Call& call, const Context& context) : call_(call), context_(context) {
  if (call.legs.size() < 2) return;
  for (const auto& leg : call.legs) {
    if (leg->request->item.faults.empty()) contents_.emplace(leg.get(), contents_of(leg->record()));
  }
  for (const auto& leg : call.legs) {
    if (const Leg* source = source_of(*leg)) leg->record().add(changes_between(*source, *leg));
  }
}

const Leg* HopComparison::source_of(const Leg& leg) const {
  if (contents_.count(&leg) == 0) return nullptr;
  const Leg* parent = leg.parent;
  while (parent != nullptr && contents_.count(parent) == 0) parent = parent->parent;
  const auto has_places = [&](const Leg* each) {
    return contents_.count(each) > 0 && !contents_.at(each).places.empty();
  };
  // A sender may try again with a better location, but not with none.
  const bool has_dropped_its_own = !has_places(parent) && has_places(leg.earlier_try) && !has_places(&leg);
  return has_dropped_its_own ? leg.earlier_try : parent;
}

bool HopComparison::is_spoiled(const Leg& leg) const {
  if (contents_.count(&leg) == 0) return false;
  for (const Leg* step = leg.parent; step != nullptr; step = step->parent) {
    const Leg* source = source_of(*step);
    if (source != nullptr && has_doubt(changes_between(*source, *step)) && has_doubt(changes_between(*source, leg)))
      return true;
  }
  return false;
}

std::vector<Finding> HopComparison::changes_between(const Leg& earlier, const Leg& later) const {
  detail::Report report;
  compare_places(earlier, later, report);
  if (later.descends_from(earlier)) {
    compare_blocks(earlier, later, report);
    compare_numbers(earlier, later, report);
  }
  return report.take();
}

constexpr Rule rules::location_stripped =
    RuleWithId("location-stripped")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 6442 section 4.1")
        .why(
            "The call had a location on one hop and has none on a later one. Proxies and "
            "SBCs that rebuild the body cause this.")
        .bad("Geolocation and PIDF-LO in, SDP alone out")
        .good("the header and the part passed on unchanged");

constexpr Rule rules::location_changed =
    RuleWithId("location-changed")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 6442 section 4.1")
        .why("An intermediary may add a location, but one that it alters or replaces is no longer the caller's.")
        .bad("41.880691 in, 41.88 out")
        .good("the same values on both hops");

constexpr Rule rules::location_displaced =
    RuleWithId("location-displaced")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 6442 section 4.1")
        .why(
            "Receivers take the first location, so an intermediary puts one that it adds last. Only a router's default "
            "location goes first, as NENA i3 has it.")
        .bad("Geolocation: <cid:proxy@example.com>,<cid:caller@example.com>")
        .good("Geolocation: <cid:caller@example.com>,<cid:proxy@example.com>");

/// Whether the places are those that were fetched from the call's reference.
static bool is_what_was_fetched(const Call& call, const Places& places) {
  return std::any_of(call.fetches.begin(), call.fetches.end(), [&](const auto& fetch) {
    const Location* fetched = fetch->documents.empty() ? nullptr : fetch->documents.front().primary_location();
    return fetched != nullptr && keeps(places, places_of(essence_of(*fetched)));
  });
}

void HopComparison::compare_places(const Leg& earlier, const Leg& later, detail::Report& report) const {
  const Contents& before = contents_.at(&earlier);
  const Contents& after = contents_.at(&later);
  const auto add = [&](const Rule& rule, std::string_view deed) {
    return report.add(rule, later.start_line(), concat(culprit_between(earlier, later), deed))
        .detail(concat(describe_earlier(earlier, later), " it was ", before.in_words))
        .help("have it pass on the Geolocation header and the PIDF-LO part unchanged");
  };
  const auto is_callers = [&](Hash place) { return is_one_of(place, before.places); };
  if (before.places.empty()) return;
  if (after.places.empty() && &earlier == later.earlier_try) {
    add(rules::location_stripped, " left this call's location out when it tried again")
        .help("have it send the Geolocation header and the PIDF-LO part on every try");
  } else if (after.places.empty()) {
    add(rules::location_stripped, " removed this call's location");
  } else if (keeps(after.places, before.places)) {
    if (after.first_places.empty() || std::any_of(after.first_places.begin(), after.first_places.end(), is_callers))
      return;
    add(rules::location_displaced, " put its own location before the caller's")
        .help("have it add its value at the end of Geolocation");
  } else if (!before.has_value && is_what_was_fetched(call_, after.places)) {
    add(rules::location_changed, " replaced this call's reference with the location behind it")
        .severity(Severity::warning)
        .impact(Impact::form);
  } else {
    add(rules::location_changed, " changed this call's location");
  }
}

constexpr Rule rules::additional_data_dropped =
    RuleWithId("additional-data-dropped")
        .severity(Severity::warning)
        .citation("RFC 7852 section 6")
        .why(
            "The call had this additional data on one hop and lacks it on a later one. SBCs that rebuild the body "
            "cause this.")
        .bad("Call-Info and a ProviderInfo part in, neither out")
        .good("the header and the part passed on unchanged");

void HopComparison::compare_blocks(const Leg& earlier, const Leg& later, detail::Report& report) const {
  std::vector<std::string> dropped = contents_.at(&earlier).blocks;
  for (const std::string& kept : contents_.at(&later).blocks) {
    const auto found =
        std::find_if(dropped.begin(), dropped.end(), [&](const std::string& each) { return iequals(each, kept); });
    if (found != dropped.end()) dropped.erase(found);
  }
  if (dropped.empty()) return;
  report
      .add(rules::additional_data_dropped, later.start_line(),
           concat(culprit_between(earlier, later), " dropped additional data: ", join(dropped, ", ")))
      .detail(concat("it was there ", describe_earlier(earlier, later)))
      .help("have it pass on every Call-Info header and every body part");
}

constexpr Rule rules::emergency_number_changed =
    RuleWithId("emergency-number-changed")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 6881 section 9.3")
        .why(
            "A hop cut digits off the emergency number, as a rule that strips the outside-line 9 does. The next host "
            "routes on the Request-URI, and may not know the call for what it is.")
        .bad("sip:933@example.com in, sip:33@example.com out")
        .good("sip:9933@example.com in, sip:933@example.com out");

void HopComparison::compare_numbers(const Leg& earlier, const Leg& later, detail::Report& report) const {
  const auto is_emergency_uri = [&](const Leg& leg) {
    // The number alone, without To and the other marks, but for the country of the address.
    sip::Conveyance request{{}, earlier.record().conveyed.value().locations, {}, {}, {}};
    request.message.method = "INVITE";
    request.message.uri = leg.message().uri;
    return is_emergency_call(request, context_);
  };
  const std::string before = detail::without_separators(dialled_in(earlier.message().uri));
  const std::string after = detail::without_separators(dialled_in(later.message().uri));
  if (before == after || !detail::is_telephone_number(before) || !detail::is_telephone_number(after)) return;
  const auto is_part_of_number = [&](std::string_view digits) {
    return !digits.empty() && (ends_with(before, digits) || starts_with(detail::digits_of(before), digits));
  };
  // The hop may also have put "+" or "+1" in front of what was left.
  const bool is_cut =
      is_part_of_number(detail::digits_of(after)) || (starts_with(after, "+1") && is_part_of_number(after.substr(2)));
  if (!is_cut || !is_emergency_uri(earlier) || is_emergency_uri(later)) return;
  report
      .add(rules::emergency_number_changed, later.message().range_of(later.message().uri),
           concat(culprit_between(earlier, later), " turned the emergency number ", before, " into ", after))
      .detail(concat("it was whole ", describe_earlier(earlier, later)))
      .help("match emergency numbers before any rule that strips a prefix");
}

}  // namespace pidflo::tools
