#include "calls/pairing.hpp"

namespace pidflo::tools {
namespace {

using By = LegIndex::By;

/// What two legs have in common, from the weakest to the strongest.
enum class Evidence { none, place, caller, caller_and_place, shared_id };

Evidence evidence_for(const Leg& incoming, const Leg& outgoing) {
  const auto is_shared = [&](Hash id) {
    return id == incoming.transaction.call_id || is_one_of(id, incoming.shared_ids);
  };
  if (std::any_of(outgoing.shared_ids.begin(), outgoing.shared_ids.end(), is_shared)) return Evidence::shared_id;
  const bool has_same_place = !incoming.places.empty() && keeps(outgoing.places, incoming.places);
  if (has_same_caller(incoming, outgoing)) return has_same_place ? Evidence::caller_and_place : Evidence::caller;
  return has_same_place ? Evidence::place : Evidence::none;
}

/// Whether the recording shows nothing that this leg follows from.
bool is_unexplained(const Leg& leg) {
  arrange(*leg.call);
  return leg.call->is_dialled && leg.parent == nullptr && leg.earlier_try == nullptr;
}

bool has_failed_by(const Leg& leg, Time time) {
  return leg.has_failed() && leg.final_response()->time <= time;
}

/// Whether the receiver of `incoming` was in a position to send `outgoing` for it.
bool may_have_caused(const Leg& incoming, const Leg& outgoing) {
  if (incoming.call == outgoing.call || !incoming.call->is_dialled) return false;
  // An agent with two addresses is recognised only by an id that it passes on.
  const bool is_adjacent =
      leads_to(incoming, outgoing) ||
      (!has_same_sender(incoming, outgoing) && evidence_for(incoming, outgoing) == Evidence::shared_id);
  const Duration delay = outgoing.time() - incoming.time();
  if (!is_adjacent || delay < -timers::skew) return false;
  arrange(*incoming.call);
  // A log's times may be whole seconds, so a failure at the very time may have come later.
  if (has_failed_by(incoming, outgoing.time() - Duration(1)) || incoming.is_superseded) return false;
  const Response* answer = incoming.final_response();
  const bool is_failing_over = !incoming.children.empty() && (answer == nullptr || answer->time >= outgoing.time());
  return delay <= timers::relay || is_failing_over;
}

/// The legs in that span of time that have a caller, a place or an id in common with this one.
std::vector<Leg*> legs_like(const Leg& leg, Time from, Time to, const LegIndex& index) {
  std::vector<Leg*> found;
  for (const By topic : {By::shared_id, By::caller, By::rough_place, By::reference}) {
    for (const Hash value : index.values_of(leg, topic)) index.find(topic, value, from, to, found);
  }
  return found;
}

/// Whether another leg at about that time has better evidence of being the one that `incoming` was relayed as.
bool has_likelier_relay(const Leg& incoming, const Leg& outgoing, const LegIndex& index) {
  const Evidence evidence = evidence_for(incoming, outgoing);
  if (evidence >= Evidence::caller_and_place) return false;
  const std::vector<Leg*> others = legs_like(incoming, outgoing.time(), outgoing.time() + timers::skew, index);
  return std::any_of(others.begin(), others.end(), [&](const Leg* other) {
    return evidence_for(incoming, *other) > evidence && may_have_caused(incoming, *other) && is_unexplained(*other);
  });
}

/// What a further leg would be to an incoming one, from the least likely to the most.
enum class Vacancy { none, fork, failover, first_relay };

Vacancy vacancy_at(const Leg& incoming, const Leg& outgoing) {
  constexpr std::chrono::milliseconds within_one_fork(200);
  Vacancy vacancy = Vacancy::first_relay;
  for (const Leg* child : incoming.children) {
    const Duration age = outgoing.time() - child->time();
    if (age < -timers::skew) continue;
    // Silence says something only where responses are recorded.
    const bool is_silent =
        child->responses.empty() && age > timers::skew && (child->sendings.size() > 1 || !incoming.responses.empty());
    if (has_failed_by(*child, outgoing.time()) || is_silent || child->is_superseded) {
      vacancy = std::min(vacancy, Vacancy::failover);
    } else {
      vacancy = std::min(vacancy, std::chrono::abs(age) < within_one_fork ? Vacancy::fork : Vacancy::none);
    }
  }
  return vacancy;
}

/// The greater, the likelier.
using Likelihood = std::tuple<bool, bool, bool, Evidence, Vacancy>;

std::optional<Likelihood> likelihood_of_relay(const Leg& incoming, const Leg& outgoing, const LegIndex& index) {
  if (!may_have_caused(incoming, outgoing)) return std::nullopt;
  const Evidence evidence = evidence_for(incoming, outgoing);
  const Vacancy vacancy = vacancy_at(incoming, outgoing);
  const bool is_certain = evidence == Evidence::shared_id;
  const bool is_vacant = vacancy > Vacancy::fork;
  const bool is_fork = vacancy == Vacancy::fork && evidence >= Evidence::caller;
  if (evidence == Evidence::none || !(is_certain || is_vacant || is_fork)) return std::nullopt;
  if (has_likelier_relay(incoming, outgoing, index)) return std::nullopt;
  return Likelihood(is_certain, incoming.time() <= outgoing.time(), vacancy == Vacancy::first_relay, evidence, vacancy);
}

struct Choice {
  const Leg* leg = nullptr;  ///< Null if none fits, or if the best fit is shared by two calls.
  bool is_ambiguous = false;
};

template <typename LikelihoodOf>
Choice choose_among(const std::vector<Leg*>& candidates, LikelihoodOf likelihood_of) {
  Choice choice;
  decltype(likelihood_of(*candidates.front())) best;
  for (const Leg* candidate : candidates) {
    const auto likelihood = likelihood_of(*candidate);
    if (!likelihood || likelihood < best) continue;
    if (likelihood > best) choice = {candidate, false};
    best = likelihood;
    choice.is_ambiguous = choice.is_ambiguous || candidate->call != choice.leg->call;
    if (candidate->time() > choice.leg->time()) choice.leg = candidate;
  }
  return choice.is_ambiguous ? Choice{nullptr, true} : choice;
}

Choice find_relayed(const Leg& outgoing, const LegIndex& index) {
  const Time from = outgoing.time() - timers::ringing;
  const Time to = outgoing.time() + timers::skew;
  const std::optional<Hop>& hop = outgoing.hop();
  if (outgoing.shared_ids.empty() && !(hop && index.has(By::receiver, hash_of(host_of(hop->from))))) return {};
  return choose_among(legs_like(outgoing, from, to, index), [&](const Leg& incoming) {
    return likelihood_of_relay(incoming, outgoing, index);
  });
}

/// A machine tries again at once, or elsewhere. A person who redials takes longer, and goes the same way.
bool is_retry(const Leg& failed, const Leg& next) {
  constexpr std::chrono::milliseconds faster_than_a_person(500);
  if (failed.call == next.call || !has_same_caller(failed, next)) return false;
  arrange(*failed.call);
  if (failed.parent != nullptr || failed.is_superseded) return false;
  const Response* response = failed.final_response();
  const Duration delay = next.time() - (response != nullptr ? response->time : failed.sendings.back());
  if (delay < Duration{}) return false;
  // The handset may have another address for emergency calls.
  if (response != nullptr && response->asks_for_emergency_call) return next.is_relevant && delay <= timers::transaction;
  const std::optional<Hop>& first = failed.hop();
  const std::optional<Hop>& second = next.hop();
  if (!first || !second || !has_same_sender(failed, next)) return false;
  const bool goes_elsewhere = first->to != second->to && failed.places == next.places;
  if (response == nullptr)
    return goes_elsewhere && failed.responses.empty() &&
           next.time() - failed.time() <= timers::transaction + timers::skew;
  if (response->is_success() || failed.cancelled_at || delay > faster_than_a_person) return false;
  return goes_elsewhere || response->is_redirect() || response->asks_again();
}

Choice find_replaced(const Leg& next, const LegIndex& index) {
  std::vector<Leg*> failed;
  for (const Hash caller : index.values_of(next, By::caller))
    index.find(By::caller_of_failed_call, caller, next.time() - timers::ringing, next.time(), failed);
  return choose_among(failed, [&](const Leg& leg) { return is_retry(leg, next) ? std::optional(true) : std::nullopt; });
}

}  // namespace

Call* pair_across_call_ids(Leg& leg, const LegIndex& index) {
  if (!is_unexplained(leg)) return nullptr;
  const Choice relayed = find_relayed(leg, index);
  leg.relayed_from = relayed.leg;
  if (relayed.leg != nullptr || relayed.is_ambiguous) return relayed.leg != nullptr ? relayed.leg->call : nullptr;
  leg.retry_of = find_replaced(leg, index).leg;
  return leg.retry_of != nullptr ? leg.retry_of->call : nullptr;
}

}  // namespace pidflo::tools
