#include "calls/furthest_legs.hpp"

namespace pidflo::tools {
namespace {

using LegList = std::vector<const Leg*>;

template <typename Test>
LegList those(const LegList& legs, Test test) {
  LegList found;
  std::copy_if(legs.begin(), legs.end(), std::back_inserter(found), test);
  return found;
}

bool is_still_open(const Leg* leg) {
  return leg->ending.outcome == Outcome::unknown && !leg->is_superseded;
}

bool has_answer(const Leg* leg) {
  return leg->ending.outcome == Outcome::answered ||
         (leg->ending.outcome == Outcome::unknown &&
          std::any_of(leg->children.begin(), leg->children.end(), has_answer));
}

/// The answer came from further on if a further leg is answered, or is there without its responses.
void add_furthest_answered(const LegList& legs, LegList& furthest) {
  for (const Leg* leg : legs) {
    LegList further = those(leg->children, has_answer);
    if (further.empty()) further = those(leg->children, is_still_open);
    further.empty() ? furthest.push_back(leg) : add_furthest_answered(further, furthest);
  }
}

/// A try that was challenged or redirected, and then made again, says nothing of the call.
bool was_made_again(const Leg* leg) {
  const Response* response = leg->ending.response;
  const bool invited_retry = response != nullptr && (response->asks_again() || response->is_redirect());
  return (invited_retry && leg->is_superseded) || (leg->parent != nullptr && was_made_again(leg->parent));
}

LegList furthest_tried(const Call& call) {
  LegList ends;
  for (const auto& leg : call.legs) {
    if (leg->children.empty()) ends.push_back(leg.get());
  }
  if (LegList live = those(ends, [](const Leg* leg) { return !was_made_again(leg); }); !live.empty()) ends = live;
  std::size_t deepest = 0;
  for (const Leg* leg : ends) deepest = std::max(deepest, leg->depth());
  return those(ends, [&](const Leg* leg) { return leg->depth() == deepest || is_still_open(leg); });
}

}  // namespace

std::vector<const Leg*> furthest_legs_of(const Call& call) {
  if (call.ending.outcome != Outcome::answered) return furthest_tried(call);
  LegList furthest;
  add_furthest_answered(those(call.first_legs(), has_answer), furthest);
  return furthest;
}

}  // namespace pidflo::tools
