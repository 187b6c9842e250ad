#include "report/call_text.hpp"

#include "calls/parties.hpp"

namespace pidflo::tools {
namespace {

std::string describe_duration(Duration duration) {
  const auto milliseconds = std::chrono::round<std::chrono::milliseconds>(duration).count();
  return milliseconds < 1000 ? concat(milliseconds, " ms")
                             : concat(milliseconds / 1000, '.', milliseconds / 100 % 10, " s");
}

std::string describe_responses(const Leg& leg) {
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> parts;
  for (const Response* response : leg.responses) {
    // 100 Trying says something only where it is all that came.
    const bool says_little = response->status == 100 && leg.responses.size() > 1;
    if (says_little || (parts.size() >= most_shown && response != leg.ending.response)) continue;
    const std::optional<Duration> delay = delay_of(*response, leg);
    parts.push_back(concat(
        response->status, response->is_final() && !response->reason.empty() ? " " + response->reason : "",
        delay ? " after " + describe_duration(*delay) : ""));
  }
  if (parts.empty()) parts.emplace_back(leg.sendings.size() > 1 ? "no response" : "no response recorded");
  if (leg.cancelled_at) parts.emplace_back("cancelled");
  if (leg.sendings.size() > 1) parts.push_back(concat("sent ", leg.sendings.size(), " times"));
  return join(parts, ", ");
}

std::string describe_leg(const Leg& leg, const Leg& first) {
  const std::optional<Hop>& hop = leg.hop();
  const std::string place = leg.request->place().seen_from(first.request->source);
  std::string line = hop ? concat(hop->from, " -> ", hop->to, " (", place, ')') : place;
  const Leg* before = leg.parent != nullptr ? leg.parent : leg.earlier_try;
  const std::string dialled = dialled_in(leg.message().uri);
  if (before != nullptr && dialled != dialled_in(before->message().uri)) line += ", to " + dialled;
  if (before != nullptr && leg.call_id != before->call_id) line += ", Call-ID " + leg.call_id;
  const bool has_location =
      leg.record().location() != nullptr || !leg.places.empty() || leg.record().verdict != Verdict::unlocated;
  return concat(line, has_location ? "" : ", no location", ": ", describe_responses(leg));
}

}  // namespace

std::optional<Duration> delay_of(const Response& response, const Leg& leg) {
  return leg.request->item.time ? std::optional(std::max(response.time - leg.time(), Duration{})) : std::nullopt;
}

std::string describe_dialling(const Call& call) {
  const Leg& first = *call.legs.front();
  const Item& item = first.request->item;
  const Time second = std::chrono::floor<std::chrono::seconds>(first.time());
  return concat(
      item.time ? describe_time(second, item.time_given) + ", " : "",
      first.message().method == "MESSAGE" ? "text from " : "",
      call.label.caller.empty() ? "an unnamed caller" : call.label.caller, " to ", dialled_in(first.message().uri));
}

std::string describe_legs(const Call& call) {
  constexpr std::size_t deepest_indent = 8;
  std::string out;
  for (const auto& leg : call.legs) {
    out.append(2 * (2 + std::min(leg->depth(), deepest_indent)), ' ');
    out += printable(describe_leg(*leg, *call.legs.front())) + '\n';
  }
  return out;
}

}  // namespace pidflo::tools
