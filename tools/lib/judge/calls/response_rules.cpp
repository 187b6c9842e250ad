#include "calls/response_rules.hpp"

#include "calls/exchange_pairing.hpp"
#include "calls/parties.hpp"
#include "header_syntax.hpp"
#include "judge_rules.hpp"
#include "report.hpp"
#include "telephone.hpp"

namespace pidflo::tools {

static Range start_line_of(const Record& record) {
  const sip::Message& message = record.conveyed.value().message;
  return message.range_of(message.start_line);
}

static std::string describe_origin(const Response& response, const Record& blamed) {
  return concat("the answer is in ", response.place.seen_from(blamed.source),
                response.hop ? concat(", from ", response.hop->from) : "",
                response.warning.empty() ? "" : concat(", and says ", quote(response.warning)));
}

static std::string_view meaning_of(int code) {
  switch (code) {
    case 100:
      return "it cannot process the location";
    case 200:
      return "it needs permission to use the location";
    case 201:
      return "it needs permission to pass the location on";
    case 202:
      return "it needs permission to route on the location";
    case 300:
      return "it could not fetch the location";
    default:
      return "it cannot use the location";
  }
}

constexpr Rule rules::location_refused =
    RuleWithId("location-refused")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 6442 sections 4.3 and 4.4")
        .why(
            "The receiver answered with 424 or Geolocation-Error, so it did not use the location, however sound that "
            "looks.")
        .bad("SIP/2.0 424 Bad Location Information")
        .good("SIP/2.0 200 OK, without Geolocation-Error");

void note_location_error(const Response& response, Severity severity, Record& blamed) {
  const auto is_noted = [](const Finding& finding) { return is_of(finding, rules::location_refused); };
  if (!response.location_error || find_where(blamed.findings, is_noted) != nullptr) return;
  const sip::Message& message = blamed.conveyed.value().message;
  const int code = *response.location_error;
  const sip::Header* header = message.header("Geolocation");
  detail::Report report;
  report
      .add(rules::location_refused,
           message.range_of(header != nullptr ? detail::whole_line(*header) : message.start_line),
           concat("the call was answered with ", response.status,
                  code != 0 ? concat(" and Geolocation-Error ", code) : "", ": ", meaning_of(code)))
      .severity(severity)
      .detail(describe_origin(response, blamed))
      .help(response.status == 424 ? "this receiver did not take the call; ask it what it needs"
                                   : "ask the receiver what it needs");
  blamed.add(report.take());
}

constexpr Rule rules::call_refused =
    RuleWithId("call-refused")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 3261 section 13.2.2.3")
        .why(
            "The emergency call ended with a failure, and no further try follows, so it reached nobody however good "
            "its "
            "location. A challenge that is met, or a failover that works, is no fault.")
        .bad("503 from each carrier")
        .good("503 from one carrier, and 200 from the next");

constexpr Rule rules::emergency_redirected =
    RuleWithId("emergency-redirected")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 3261 section 21.3.5")
        .why(
            "An IMS network answered that the number is an emergency number, which the device must dial again as an "
            "emergency call. None follows here, but the device may have made it over another network.")
        .bad("380 with an alternative-service of type emergency, and nothing more")
        .good("the same, and then an INVITE to urn:service:sos");

/// The likely reason for a refusal and its cure, where the status gives one.
static std::string_view advice_on(const Response& refusal, const sip::Message& request) {
  const bool is_multipart = istarts_with(request.value("Content-Type"), "multipart/");
  if (refusal.asks_again())
    return "the sender did not meet this demand; a proxy should not challenge an emergency call";
  switch (refusal.status) {
    case 380:
      return "the network wants the call made in another way, and the device did not do that";
    case 403:
      return "the receiver does not allow this caller or trunk to make emergency calls; check that the number is "
             "registered for them";
    case 404:
    case 484:
      return "the receiver has no route for this number; check the form in which it expects it";
    case 413:
    case 513:
      return "the request is too large for the receiver, which the location makes likely; use TCP, or send a reference";
    case 415:
      return is_multipart ? "the receiver likely takes no multipart body; have it accept one, or send a reference"
                          : "the receiver does not take this type of body";
    case 420:
      return "the receiver does not know an extension that Require names";
    case 488:
    case 606:
      return "the receiver did not accept the SDP; one that cannot read a multipart body may say this too";
    default:
      return refusal.is_redirect() ? "the sender did not follow the redirect"
                                   : "ask the receiver why, and have a second route for emergency calls that works";
  }
}

/// Empty unless LoST was asked for the call and named no answering point.
static std::string lookup_failure_of(const Call& call) {
  std::string failure;
  for (const auto& lookup : call.lookups) {
    if (!is_own_lookup(call, *lookup) || !lookup->is_answered) continue;
    if (lookup->routing) return {};
    failure = concat("the likely reason is that LoST named no answering point: ", lookup->fault);
  }
  return failure;
}

static void add_refusal(const Response& refusal, std::string_view known_reason, const sip::Message& request,
                        Record& blamed) {
  detail::Report report;
  if (refusal.asks_for_emergency_call && !blamed.emergency) {
    report
        .add(rules::emergency_redirected, start_line_of(blamed),
             "the network answered with 380 that this is an emergency number, and no emergency call follows")
        .detail(describe_origin(refusal, blamed))
        .help("have the device know the number, or capture its emergency bearer too");
  } else {
    report
        .add(rules::call_refused, start_line_of(blamed),
             trim(concat("the emergency call was refused with ", refusal.status, ' ', refusal.reason)))
        .detail(describe_origin(refusal, blamed))
        .help(known_reason.empty() ? advice_on(refusal, request) : known_reason);
  }
  blamed.add(report.take());
}

constexpr Rule rules::call_unanswered =
    RuleWithId("call-unanswered")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 3261 section 17.1.1.2")
        .why(
            "The emergency call timed out, so it reached nobody. An INVITE with a location often needs IP fragments "
            "over UDP, and firewalls drop those.")
        .bad("an INVITE that is sent seven times, and no response")
        .good("100 Trying, 180 Ringing, 200 OK");

/// RFC 3261 section 18.1.1.
static bool is_too_large_for_udp(const Leg& leg) {
  constexpr std::size_t largest_for_udp = 1300;
  const Item& item = leg.request->item;
  std::string_view via = leg.message().value("Via");
  const bool is_udp = item.transport == sip::Transport::datagram ||
                      (item.transport != sip::Transport::stream && ends_with(to_upper(take_word(via)), "/UDP"));
  return is_udp && (item.bytes.size() > largest_for_udp || item.is_fragmented);
}

static void add_silence(const Leg& last_try, Record& blamed) {
  const std::optional<Hop>& hop = last_try.hop();
  const std::string receiver = hop ? hop->to : "the receiver";
  const bool is_silent = last_try.responses.empty();
  detail::Report report;
  report.add(rules::call_unanswered, start_line_of(blamed), "the emergency call was never answered")
      .detail(is_silent ? concat("it was sent ", counted(last_try.sendings.size(), "time"), " to ", receiver,
                                 ", which did not respond")
                        : concat("it timed out at ", receiver))
      .help(is_silent && is_too_large_for_udp(last_try)
                ? "this request is too large for UDP without IP fragments, which many firewalls drop; send it over TCP"
                : "check that the receiver is up and can be reached, and give emergency calls a second route");
  blamed.add(report.take());
}

/// The last leg on which the call went no further.
static const Leg& last_try_of(const std::vector<const Leg*>& tries) {
  const auto rank_of = [](const Leg* leg) { return std::pair(!leg->is_superseded, leg->time()); };
  const Leg* last = *std::max_element(
      tries.begin(), tries.end(), [&](const Leg* a, const Leg* b) { return rank_of(a) < rank_of(b); });
  return last->children.empty() ? *last : last_try_of(last->children);
}

void note_failure(const Call& call, Record& blamed) {
  const Leg& last_try = last_try_of(call.first_legs());
  if (call.ending.outcome == Outcome::unanswered) return add_silence(last_try, blamed);
  // Proxies pass a 503 back as 500, so the furthest refusal says most.
  const Response* refusal =
      last_try.ending.outcome == Outcome::refused ? last_try.ending.response : call.ending.response;
  // That the location was refused has been said.
  if (refusal->status == 424 && blamed.gravest_doubt() != nullptr && has_errors(blamed.findings)) return;
  add_refusal(*refusal, lookup_failure_of(call), last_try.message(), blamed);
}

void note_late_failure(const Response& response, Record& its_record) {
  add_refusal(response, {}, its_record.conveyed.value().message, its_record);
}

void note_hollow_answer(const Leg& answered) {
  const auto has_failed_later = [&](const Leg* onward) {
    return is_failure(onward->ending.outcome) && (onward->is_superseded || onward->ending.time > answered.ending.time);
  };
  if (answered.children.empty() || !std::all_of(answered.children.begin(), answered.children.end(), has_failed_later))
    return;
  const Leg& last_try = last_try_of(answered.children);
  detail::Report report;
  report
      .add(rules::call_refused, answered.start_line(),
           concat(answered.hop() ? answered.hop()->to : "the receiver",
                  " answered the emergency call itself, and then failed to send it on"))
      .severity(Severity::warning)
      .detail(concat("its last try is in ", last_try.request->place().seen_from(answered.request->source)))
      .help("unless it has a route that is not in this recording, the caller reached only an announcement");
  answered.record().add(report.take());
}

constexpr Rule rules::callback_missing =
    RuleWithId("callback-missing")
        .severity(Severity::warning)
        .citation("RFC 6881 sections 9.2 and 10")
        .why(
            "If the call drops, the dispatcher calls back on the number in P-Asserted-Identity or From. This is only a "
            "note for a SIP address, or for an extension that is still within a private network.")
        .bad("From: <sip:anonymous@anonymous.invalid> alone")
        .good("the same, with P-Asserted-Identity: <sip:+12025550100@example.com>");

/// RFC 1918.
static bool is_private_address(std::string_view address) {
  const std::uint64_t first = parse_unsigned(take_until(address, '.')).value_or(0);
  const std::uint64_t second = parse_unsigned(take_until(address, '.')).value_or(0);
  return first == 10 || (first == 172 && second / 16 == 1) || (first == 192 && second == 168);
}

static bool is_withheld(std::string_view caller) {
  return caller.find_first_not_of("0+") == npos ||
         is_one_of(to_lower(caller),
                   {"anonymous", "unknown", "unavailable", "restricted", "private", "withheld", "asterisk"});
}

void check_callback(const Leg& answered) {
  const sip::Message& message = answered.message();
  if (!answered.request->item.faults.empty() || !callback_of(message).empty()) return;
  const std::string* named =
      find_where(answered.callers, [](const std::string& caller) { return !is_withheld(caller); });
  // A PBX gives the call its outside number on the next leg, which may not be in the recording.
  const bool may_be_inside =
      answered.hop() && (is_private_address(answered.hop()->to) || answered.hop()->to == this_host);
  const bool is_grave = named == nullptr || (detail::is_telephone_number(*named) && !may_be_inside);
  const sip::Header* identity = detail::identity_header(message);
  detail::Report report;
  report
      .add(rules::callback_missing,
           identity != nullptr ? message.range_of(detail::whole_line(*identity)) : answered.start_line(),
           concat("the call was answered without a number to call back: the caller is ",
                  named != nullptr ? "only " + quote(*named) : "withheld"))
      .severity(is_grave ? Severity::warning : Severity::note)
      .help("send the caller's whole number in P-Asserted-Identity");
  answered.record().add(report.take());
}

}  // namespace pidflo::tools
