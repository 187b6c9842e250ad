#include "calls/outcome.hpp"

namespace pidflo::tools {
namespace {

constexpr int request_timeout = 408;
constexpr int request_terminated = 487;

bool is_answered(const Leg& leg) {
  return leg.final_response() != nullptr && leg.final_response()->is_success();
}

bool is_pending(const Leg& leg) {
  return leg.final_response() == nullptr && !leg.is_superseded;
}

/// Whether the leg, or what its receiver made of it, may still end in another way.
bool is_undecided(const Leg& leg) {
  const auto any_child = [&](auto test) {
    return std::any_of(leg.children.begin(), leg.children.end(), [&](const Leg* child) { return test(*child); });
  };
  if (any_child([](const Leg& child) { return is_answered(child) && !is_undecided(child); })) return false;
  // A PBX may answer at once to play an announcement, and only then ring the answering point.
  if (is_answered(leg))
    return any_child([](const Leg& child) { return !child.responses.empty() && is_undecided(child); });
  return is_pending(leg);
}

Duration patience_after(const Response& final_response) {
  // A handset must register for emergency calls before it dials again.
  if (final_response.asks_for_emergency_call) return timers::transaction;
  return final_response.asks_again() || final_response.is_redirect() ? timers::relay : timers::grace;
}

Duration patience_for_outcome(const Call& call, const Coverage& coverage) {
  if (!call.is_dialled) return timers::relay;
  Duration patience = timers::grace;
  bool is_open = false;
  for (const Leg* leg : call.first_legs()) {
    if (is_answered(*leg) && !is_undecided(*leg)) return timers::grace;
    is_open = is_open || is_undecided(*leg);
    if (leg->has_failed() && !leg->is_superseded) patience = std::max(patience, patience_after(*leg->final_response()));
  }
  if (!is_open) return patience;
  const auto any_leg = [&](auto test) { return std::any_of(call.legs.begin(), call.legs.end(), test); };
  if (any_leg([](const auto& leg) { return is_pending(*leg) && !leg->responses.empty(); })) return timers::ringing;
  const bool is_sent_again = any_leg([](const auto& leg) { return leg->sendings.size() > 1; });
  return coverage.has_responses || is_sent_again ? timers::first_response : timers::relay;
}

/// A request that has lost a fragment is handed on only when its reader gives up on it, long after its responses.
bool awaits_request(const Call& call) {
  const bool has_dialog = std::any_of(call.legs.begin(), call.legs.end(), [](auto& leg) { return is_answered(*leg); });
  return std::any_of(call.stray_responses.begin(), call.stray_responses.end(), [&](const Response* response) {
    const auto has_its_sequence = [&](const auto& leg) {
      return leg->transaction.has_sequence_of(response->transaction);
    };
    return !has_dialog || std::any_of(call.legs.begin(), call.legs.end(), has_its_sequence);
  });
}

bool awaits_exchange(const Call& call, const Coverage& coverage) {
  const auto may_be_seen_fetched = [&](const auto& leg) {
    return std::any_of(leg->references.begin(), leg->references.end(), [&](const std::string& uri) {
      return coverage.has_http || istarts_with(uri, "http:");
    });
  };
  return (call.fetches.empty() && std::any_of(call.legs.begin(), call.legs.end(), may_be_seen_fetched)) ||
         std::any_of(call.lookups.begin(), call.lookups.end(), [](const auto& lookup) { return !lookup->is_answered; });
}

/// Whether the sender has kept sending for as long as it will.
bool has_run_out(const Leg& leg, Duration silence) {
  constexpr std::size_t fewest_sendings = 3;
  constexpr std::size_t sendings_within_timer_b = 7;
  const Duration waited = leg.sendings.back() - leg.time() + silence;
  return leg.sendings.size() >= sendings_within_timer_b ||
         (leg.sendings.size() >= fewest_sendings && (leg.is_superseded || waited >= timers::transaction));
}

Ending own_ending_of(const Leg& leg, Duration silence) {
  const Response* response = leg.final_response();
  if (is_answered(leg)) return {Outcome::answered, response, response->time};
  if (leg.cancelled_at && (response == nullptr || *leg.cancelled_at <= response->time))
    return {Outcome::cancelled, response, response != nullptr ? response->time : *leg.cancelled_at};
  if (response == nullptr) {
    const bool is_unanswered = leg.responses.empty() && leg.is_way_back_recorded && has_run_out(leg, silence);
    return is_unanswered ? Ending{Outcome::unanswered, nullptr, leg.sendings.back()} : Ending{};
  }
  if (response->status == request_terminated) return {Outcome::cancelled, response, response->time};
  return {response->status == request_timeout ? Outcome::unanswered : Outcome::refused, response, response->time};
}

Ending joint_ending_of(const std::vector<const Leg*>& tries, Duration silence);

/// Its own ending; or where that is not recorded, what follows from the legs that it caused.
Ending effective_ending_of(const Leg& leg, Duration silence) {
  const Response* response = leg.ending.response;
  const bool invites_retry =
      response != nullptr && (response->asks_again() || response->is_redirect()) && !response->asks_for_emergency_call;
  if (invites_retry && silence < timers::relay) return {};
  if (leg.ending.outcome != Outcome::unknown) return leg.ending;
  const Ending further = joint_ending_of(leg.children, silence);
  // The receiver has taken the call on and has not said that it failed, so it may yet try another way.
  const bool may_try_on = !leg.responses.empty() && silence < timers::transaction;
  return further.outcome == Outcome::answered || (!may_try_on && further.outcome != Outcome::cancelled)
             ? further
             : Ending{};
}

Ending joint_ending_of(const std::vector<const Leg*>& tries, Duration silence) {
  std::optional<Ending> last;
  bool is_any_open = false;
  for (const Leg* leg : tries) {
    const Ending ending = effective_ending_of(*leg, silence);
    if (ending.outcome == Outcome::answered) return ending;
    if (leg->is_superseded) continue;
    is_any_open = is_any_open || ending.outcome == Outcome::unknown;
    if (!last || last->time <= ending.time) last = ending;
  }
  return is_any_open ? Ending{} : last.value_or(Ending{});
}

/// Whether a response shows that the caller tried again, although that request is not in the recording.
bool has_unseen_retry(const Call& call, const Response& failure) {
  return std::any_of(call.stray_responses.begin(), call.stray_responses.end(), [&](const Response* stray) {
    return stray->is_success() || (stray->transaction.call_id == failure.transaction.call_id &&
                                   stray->transaction.sequence > failure.transaction.sequence);
  });
}

}  // namespace

Duration patience_with(const Call& call, const Coverage& coverage) {
  const Duration patience = patience_for_outcome(call, coverage);
  return awaits_request(call) || awaits_exchange(call, coverage)
             ? std::max(patience, timers::first_response)
             : patience;
}

void find_endings(Call& call) {
  for (const auto& leg : call.legs) leg->ending = own_ending_of(*leg, call.silence);
  call.ending = joint_ending_of(call.first_legs(), call.silence);
  const Response* response = call.ending.response;
  if (response != nullptr && !response->is_success() && has_unseen_retry(call, *response)) call.ending = {};
}

}  // namespace pidflo::tools
