// Turns the messages of a call into a tree of legs.
#include "calls/call.hpp"

namespace pidflo::tools {
namespace {

using Legs = std::vector<std::unique_ptr<Leg>>;

/// The place in the input decides only between messages that say nothing else of their order.
auto order_of(const Leg& leg) {
  return std::tuple(
      leg.time(), leg.transaction.vias.size(), leg.transaction.sequence, leg.request->stamp.arrival.serial);
}

/// The leg that a response goes back on; null if that is not in the recording.
Leg* leg_answered_by(const Response& response, const Legs& legs) {
  const auto fit_of = [&](const Leg& leg) {
    const std::optional<Hop>& out = leg.hop();
    const std::optional<Hop>& back = response.hop;
    if (!out || !back) return 0;
    return static_cast<int>(host_of(out->to) == host_of(back->from)) +
           static_cast<int>(host_of(out->from) == host_of(back->to)) + static_cast<int>(out->to == back->from);
  };
  Leg* best = nullptr;
  for (const auto& leg : legs) {
    // A paste may have been trimmed of its Via.
    const bool is_its_own =
        response.transaction.vias.empty() || leg->transaction.vias.empty()
            ? response.transaction.has_sequence_of(leg->transaction)
            : response.transaction.is(leg->transaction);
    if (is_its_own && (best == nullptr || fit_of(*leg) > fit_of(*best))) best = leg.get();
  }
  return best;
}

void hand_out_responses(Call& call) {
  std::stable_sort(call.responses.begin(), call.responses.end(), [](const Response& a, const Response& b) {
    return std::pair(a.time, a.status) < std::pair(b.time, b.status);
  });
  call.stray_responses.clear();
  for (const Response& response : call.responses) {
    Leg* leg = leg_answered_by(response, call.legs);
    (leg != nullptr ? leg->responses : call.stray_responses).push_back(&response);
  }
  for (const auto& leg : call.legs) {
    for (const Cancellation& cancellation : call.cancellations) {
      if (cancellation.transaction.is(leg->transaction))
        leg->cancelled_at = std::min(cancellation.time, leg->cancelled_at.value_or(cancellation.time));
    }
  }
}

/// Why one leg may have caused another, from the weakest reason to the strongest.
enum class Link { none, same_request, address, via };

bool has_passed_through(const Transaction& request, const Transaction& earlier) {
  const std::vector<Hash>& vias = request.vias;
  return vias.size() > 1 && std::find(vias.begin() + 1, vias.end(), earlier.top_via()) != vias.end();
}

Link link_between(const Leg& parent, const Leg& child) {
  const Transaction& before = parent.transaction;
  const Transaction& after = child.transaction;
  if (&parent == &child || before.call_id != after.call_id || parent.descends_from(child)) return Link::none;
  if (has_passed_through(after, before)) return Link::via;
  if (has_passed_through(before, after)) return Link::none;
  if (leads_to(parent, child)) return Link::address;
  // Two branches of a fork have the same Via at the bottom, and neither has the other's at the top.
  const bool is_other_branch = after.vias.size() > 1 && !before.vias.empty() && before.vias.back() == after.vias.back();
  // Without times, Max-Forwards tells, since each hop counts it down.
  const bool counts_hops = !parent.request->item.time && parent.max_forwards != child.max_forwards &&
                           parent.max_forwards > 0 && child.max_forwards > 0;
  const bool is_earlier = counts_hops ? parent.max_forwards > child.max_forwards : order_of(parent) < order_of(child);
  const bool may_be_further_up =
      before.sequence == after.sequence && is_earlier && !has_same_sender(parent, child) && !is_other_branch;
  return may_be_further_up ? Link::same_request : Link::none;
}

const Leg* find_parent(const Leg& child, const Legs& legs) {
  const auto rank_of = [&](const Leg& parent) {
    return std::tuple(link_between(parent, child), parent.transaction.vias.size(), leads_to(parent, child),
                      parent.transaction.sequence == child.transaction.sequence, parent.time() <= child.time());
  };
  const Leg* best = nullptr;
  for (const auto& leg : legs) {
    if (link_between(*leg, child) != Link::none && (best == nullptr || rank_of(*leg) >= rank_of(*best)))
      best = leg.get();
  }
  if (best == nullptr && child.relayed_from != nullptr && !child.relayed_from->descends_from(child))
    return child.relayed_from;
  return best;
}

Leg* find_earlier_try(const Leg& leg, const Legs& legs) {
  const auto turn_of = [](const Leg& each) { return std::pair(each.transaction.sequence, order_of(each)); };
  Leg* latest = nullptr;
  for (const auto& other : legs) {
    if (other.get() == leg.retry_of && latest == nullptr) latest = other.get();
    const bool is_earlier_try =
        other->transaction.call_id == leg.transaction.call_id && has_same_sender(*other, leg) &&
        turn_of(*other) < turn_of(leg) && (leg.parent == nullptr || leg.parent == other->parent);
    if (is_earlier_try && (latest == nullptr || latest == leg.retry_of || turn_of(*latest) < turn_of(*other)))
      latest = other.get();
  }
  return latest;
}

/// A fork's branches go out together, and stay alive side by side.
bool supersedes(const Leg& later, const Leg& earlier) {
  const bool was_silent = earlier.responses.empty() && later.time() - earlier.time() > timers::skew;
  const bool is_new_request = later.transaction.sequence != earlier.transaction.sequence;
  return earlier.has_failed() || was_silent || (is_new_request && earlier.final_response() == nullptr);
}

void link_tries(const Legs& legs) {
  for (const auto& leg : legs) {
    Leg* earlier = find_earlier_try(*leg, legs);
    if (earlier == nullptr) continue;
    leg->earlier_try = earlier;
    earlier->is_superseded = earlier->is_superseded || supersedes(*leg, *earlier);
    // A back-to-back agent that is challenged tries again for the same incoming leg.
    const Leg* parent = earlier->parent;
    if (leg->parent == nullptr && parent != nullptr && parent != leg.get() && !parent->descends_from(*leg))
      leg->parent = parent;
  }
}

/// Moves the children of `parent` to `ordered`, each followed by its own.
void take_descendants(Leg* parent, Legs& legs, Legs& ordered) {
  for (auto& leg : legs) {
    if (!leg || leg->parent != parent) continue;
    Leg* child = ordered.emplace_back(std::move(leg)).get();
    if (parent != nullptr) parent->children.push_back(child);
    take_descendants(child, legs, ordered);
  }
}

}  // namespace

void arrange(Call& call) {
  if (std::exchange(call.is_arranged, true)) return;
  Legs& legs = call.legs;
  for (const auto& leg : legs) {
    leg->parent = leg->earlier_try = nullptr;
    leg->children.clear();
    leg->responses.clear();
    leg->is_superseded = false;
  }
  std::sort(legs.begin(), legs.end(), [](const auto& a, const auto& b) { return order_of(*a) < order_of(*b); });
  hand_out_responses(call);
  if (legs.size() < 2) return;
  // The latest first, so that where a call comes back to a host, the way out is the parent of the way back.
  for (auto leg = legs.rbegin(); leg != legs.rend(); ++leg) (*leg)->parent = find_parent(**leg, legs);
  link_tries(legs);
  Legs ordered;
  take_descendants(nullptr, legs, ordered);
  legs = std::move(ordered);
}

}  // namespace pidflo::tools
