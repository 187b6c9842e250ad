#include "calls/call_judge.hpp"

#include "calls/exchange_pairing.hpp"
#include "calls/exchange_rules.hpp"
#include "calls/furthest_legs.hpp"
#include "calls/hop_rules.hpp"
#include "calls/parties.hpp"
#include "calls/response_rules.hpp"
#include "codec_rules.hpp"
#include "judge_rules.hpp"
#include "provisioned.hpp"

namespace pidflo::tools {
namespace {

bool is_about_location(const Finding& finding) {
  return finding.impact == Impact::location;
}

void raise_to(Verdict verdict, Record& record) {
  if (record.verdict) record.verdict = std::max(*record.verdict, verdict);
}

bool is_emergency(const Call& call) {
  return std::any_of(call.legs.begin(), call.legs.end(), [](const auto& leg) { return leg->record().emergency; }) ||
         find_where(call.responses, [](const Response& each) { return each.asks_for_emergency_call; }) != nullptr;
}

/// It depends only on what the first leg says, so it is the same however the recording is cut or ordered.
std::string key_of(const Leg& first) {
  constexpr std::size_t key_digits = 12;
  constexpr std::size_t identifying_bytes = 512;
  const OwnedRecord& request = *first.request;
  // A paste may have variants of one message, which have no time and differ anywhere.
  return stable_hex(
      request.item.time ? concat(first.time().time_since_epoch().count(), first.call_id,
                                 std::string_view(request.bytes).substr(0, identifying_bytes))
                        : request.bytes,
      key_digits);
}

CallLabel label_of(const Call& call, Verdict verdict) {
  const Leg& first = *call.legs.front();
  CallLabel label{
      key_of(first), first.call_id, first.callers.empty() ? "" : first.callers.front(), verdict, call.ending.outcome};
  label.is_emergency = is_emergency(call);
  label.is_cut_short = call.is_cut_short;
  return label;
}

void mark_as_cut_short(Call& call, const ToolLimits& limits) {
  detail::Report report;
  report
      .add(detail::rules::limit_exceeded, {},
           concat("this call was not followed to its end: the open calls took more than ", limits.max_call_bytes,
                  " bytes (limit max_call_bytes), or it has too many messages"))
      .help("raise the limit with --limit, or lint the recording in pieces");
  call.legs.front()->record().add(report.take());
  call.ending = {};
  for (const auto& leg : call.legs) {
    leg->record().verdict = Verdict::unchecked;
    leg->record().unchecked = true;
  }
}

bool carries_nothing(const Leg& leg) {
  return leg.places.empty() && leg.message().header("Geolocation") == nullptr &&
         leg.record().verdict == Verdict::unlocated;
}

/// Makes a note of the finding that says so.
void excuse_missing_location(const Leg& leg) {
  for (Finding& finding : leg.record().findings) {
    if (!is_about_location(finding)) continue;
    finding.severity = Severity::note;
    finding.impact = Impact::form;
  }
}

bool has_lost_location(const Leg& leg) {
  const auto is_stripped = [](const Finding& finding) { return is_of(finding, rules::location_stripped); };
  return find_where(leg.record().findings, is_stripped) != nullptr ||
         (leg.parent != nullptr && carries_nothing(leg) && has_lost_location(*leg.parent));
}

/// Only the host that dropped the location is to blame, and not those after it.
void excuse_legs_after_loss(const Call& call) {
  for (const auto& leg : call.legs) {
    if (leg->parent != nullptr && carries_nothing(*leg) && has_lost_location(*leg->parent))
      excuse_missing_location(*leg);
  }
}

/// A host on the way may add the location that the caller's device did not have (RFC 6881 section 9.3).
void excuse_legs_before_location(const Leg& deciding) {
  if (deciding.record().verdict > Verdict::doubtful) return;
  for (const Leg* leg = deciding.parent; leg != nullptr; leg = leg->parent) {
    if (carries_nothing(*leg) && !has_lost_location(*leg)) excuse_missing_location(*leg);
  }
}

/// In a call that is sound where it ends, a fault that only its other messages have was made good.
void soften_faults_made_good(const Call& call, const std::vector<const Leg*>& furthest) {
  const auto stands = [&](const Finding& finding) {
    return std::any_of(furthest.begin(), furthest.end(), [&](const Leg* leg) {
      return find_where(leg->record().findings, [&](const Finding& f) { return f.rule == finding.rule; }) != nullptr;
    });
  };
  for (const SharedRecord& message : call.reported) {
    Record& record = *message->record;
    if (record.unchecked || !record.is_told_with_call) continue;
    // A fault of form in what was fetched is in the location that counts.
    const bool is_exchange = !record.story.call_id.empty();
    for (Finding& finding : record.findings) {
      if (stands(finding) || (is_exchange && !is_about_location(finding))) continue;
      finding.severity = std::min(finding.severity, Severity::warning);
      finding.impact = Impact::form;
    }
  }
}

/// Only now is it known whether a query was the call's. Returns the messages of those that were not.
std::vector<SharedRecord> adopt_lookups(Call& call) {
  std::vector<SharedRecord> foreign;
  for (const auto& lookup : call.lookups) {
    const bool is_own = is_own_lookup(call, *lookup);
    if (is_own && lookup->change) lookup->messages.front()->record->add({*lookup->change});
    append(is_own ? call.other_messages : foreign, lookup->messages);
  }
  for (const SharedRecord& message : foreign) message->record->story.call_id.clear();
  return foreign;
}

}  // namespace

void CallJudge::receive(Record& record) {
  const bool is_response = record.conveyed && record.conveyed->message.status != 0;
  if (is_response && !record.unchecked) record.verdict.reset();
  expiries_.note(record);
  // A leg is compared when its call is settled, since its record may not be kept until then.
  const bool is_leg = record.conveyed && is_dialling(record.conveyed->message);
  if (provisioned_ != nullptr && !is_leg && record.is_relevant()) compare_with_provisioned(record, *provisioned_);
}

void CallJudge::update_verdict(Record& record) const {
  // An emergency call that could not be checked is never passed over.
  if (!record.unchecked) apply_profile(options_.profile, record.findings);
  if (!record.item.is_payload() && record.gravest_doubt() != nullptr) raise_to(Verdict::doubtful, record);
}

void CallJudge::hide_unwanted_findings(Record& record) const {
  std::vector<Finding>& findings = record.findings;
  const auto is_unwanted = [&](const Finding& f) {
    return is_one_of(f.rule, settings_.ignore) || (!settings_.select.empty() && !is_one_of(f.rule, settings_.select));
  };
  if (!record.unchecked) findings.erase(std::remove_if(findings.begin(), findings.end(), is_unwanted), findings.end());
  std::stable_partition(findings.begin(), findings.end(), is_about_location);
}

void CallJudge::conclude(Record& record) {
  if (record.conveyed && !record.is_relevant()) record.verdict.reset();
  const std::optional<HttpFacts>& http = record.item.http;
  if (http && record.item.kind == Item::Kind::held && record.verdict && record.verdict != Verdict::referenced)
    expiries_.check(http->url, record.item.instant(), record.verdict != Verdict::unlocated, {}, record);
  update_verdict(record);
  hide_unwanted_findings(record);
}

void CallJudge::examine_if_needed(OwnedRecord& message) const {
  if (!message.record) message.record = std::make_unique<Record>(examine(message.source, message.item, options_));
  message.record->retransmission = message.is_retransmission;
}

void CallJudge::judge_legs(Call& call) {
  for (const auto& leg : call.legs) {
    Record& request = leg->record();
    for (const Response* response : leg->responses) note_location_error(*response, Severity::error, request);
    // The leg that it answers is not in the recording, and came after this one.
    for (const Response* stray : call.stray_responses) {
      if (leg->children.empty() && stray->transaction.has_sequence_of(leg->transaction))
        note_location_error(*stray, Severity::error, request);
    }
    if (provisioned_ != nullptr && call.is_dialled && request.is_relevant())
      compare_with_provisioned(request, *provisioned_);
    apply_exchanges(*leg, expiries_);
    update_verdict(request);
  }
}

void CallJudge::judge_outcome(Call& call, const std::vector<const Leg*>& furthest) const {
  const Outcome outcome = call.ending.outcome;
  if (is_failure(outcome)) {
    note_failure(call, call.deciding_leg->record());
    for (const auto& leg : call.legs) raise_to(Verdict::doubtful, leg->record());
  } else if (outcome == Outcome::answered) {
    note_hollow_answer(*call.deciding_leg);
    for (const Leg* leg : furthest) check_callback(*leg);
  }
  for (const Leg* leg : furthest) update_verdict(leg->record());
}

void CallJudge::judge_call(Call& call) {
  const HopComparison hops(call, options_.context);
  excuse_legs_after_loss(call);
  judge_legs(call);
  if (call.is_cut_short) mark_as_cut_short(call, settings_.limits);
  const std::vector<const Leg*> furthest = furthest_legs_of(call);
  for (const Leg* leg : furthest) {
    // A host whose answered try is not in the recording has likely done to that what it did to the others.
    const auto is_faulty = [](const Leg* each) { return each->record().verdict >= Verdict::doubtful; };
    const bool has_spoiled_a_try = std::any_of(leg->children.begin(), leg->children.end(), is_faulty);
    if (hops.is_spoiled(*leg) || has_spoiled_a_try) raise_to(Verdict::doubtful, leg->record());
    if (call.deciding_leg == nullptr || leg->record().verdict >= call.deciding_leg->record().verdict)
      call.deciding_leg = leg;
  }
  if (is_emergency(call)) judge_outcome(call, furthest);
  call.label = label_of(call, call.deciding_leg->record().verdict.value_or(Verdict::unchecked));
  for (const auto& leg : call.legs) {
    const Record& request = leg->record();
    const bool has_something_to_say =
        request.is_relevant() || request.gravest_doubt() != nullptr || leg.get() == call.deciding_leg;
    if (has_something_to_say || settings_.all) call.reported.push_back(leg->request);
  }
  for (const SharedRecord& message : call.other_messages) {
    update_verdict(*message->record);
    call.reported.push_back(message);
  }
  for (const SharedRecord& message : call.reported) {
    message->record->call = call.label;
    message->record->is_told_with_call = true;
  }
  excuse_legs_before_location(*call.deciding_leg);
  if (call.label.verdict <= Verdict::referenced && call.reported.size() > 1) soften_faults_made_good(call, furthest);
}

/// Their request is not in the recording, or was reported long ago.
static void judge_responses_alone(Call& call) {
  const std::optional<CallLabel>& before = call.reported_before;
  const bool is_answered =
      find_where(call.responses, [](const Response& each) { return each.is_success(); }) != nullptr;
  bool awaits_outcome = before && before->is_emergency && before->outcome == Outcome::unknown && !is_answered;
  for (const SharedRecord& message : call.other_messages) {
    Record& record = *message->record;
    if (!record.unchecked) record.verdict.reset();
    if (message->is_retransmission) continue;
    const Response response = response_of(record.conveyed.value().message, message->source, message->item, {});
    const bool is_failure = response.status >= 400 && !response.asks_again() && response.status != 487;
    if (response.location_error) {
      // A response by itself may be a sample, and is then no error.
      note_location_error(response, before ? Severity::error : Severity::warning, record);
    } else if (response.asks_for_emergency_call || (is_failure && std::exchange(awaits_outcome, false))) {
      note_late_failure(response, record);
    } else {
      continue;
    }
    record.verdict = std::max(record.verdict.value_or(Verdict::doubtful), Verdict::doubtful);
  }
}

void CallJudge::conclude(Call& call) {
  for (const auto& leg : call.legs) examine_if_needed(*leg->request);
  // Ordinary responses were kept in case their request would not come.
  std::vector<SharedRecord>& others = call.other_messages;
  if (!call.legs.empty())
    others.erase(
        std::remove_if(others.begin(), others.end(), [](const auto& each) { return !each->record; }), others.end());
  for (const SharedRecord& message : others) examine_if_needed(*message);
  std::vector<SharedRecord> alone = adopt_lookups(call);
  const auto is_relevant = [](const auto& leg) { return leg->record().is_relevant(); };
  const bool matters = std::any_of(call.legs.begin(), call.legs.end(), is_relevant) || is_emergency(call);
  if (call.is_dialled && matters && !call.legs.empty()) {
    judge_call(call);
  } else {
    if (call.legs.empty()) judge_responses_alone(call);
    if (matters) judge_legs(call);
    for (const auto& leg : call.legs) {
      if (!matters) leg->record().verdict.reset();
      alone.push_back(leg->request);
    }
    append(alone, call.other_messages);
  }
  for (const SharedRecord& message : alone) {
    Record* record = message->record.get();
    if (!(settings_.all || record->is_relevant() || record->verdict)) continue;
    if (!record->call && !(call.is_dialled && !call.legs.empty())) record->call = call.reported_before;
    update_verdict(*record);
    call.reported.push_back(message);
  }
  for (const SharedRecord& message : call.reported) hide_unwanted_findings(*message->record);
}

}  // namespace pidflo::tools
