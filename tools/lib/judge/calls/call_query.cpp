#include "calls/call_query.hpp"

#include "calls/parties.hpp"

namespace pidflo::tools {
namespace {

/// The time, with the year or the date that its log does not give taken from the bound.
Time completed_by(Time bound, Time time, TimeGiven given) {
  if (given == TimeGiven::whole || given == TimeGiven::without_zone) return time;
  const std::size_t missing = std::string_view(given == TimeGiven::without_year ? "2026-" : "2026-01-15T").size();
  const std::string text =
      Timestamp::from_time(bound).text.substr(0, missing) + Timestamp::from_time(time).text.substr(missing);
  return Timestamp{text}.time().value_or(bound);
}

/// What has no time may be from any.
bool is_in_span(const CallQuery& query, std::optional<Time> time, TimeGiven given) {
  if (!time) return true;
  return (!query.since || completed_by(*query.since, *time, given) >= *query.since) &&
         (!query.until || completed_by(*query.until, *time, given) <= *query.until);
}

bool has_caller(const CallQuery& query, const std::vector<std::string>& callers) {
  return query.callers.empty() || std::any_of(callers.begin(), callers.end(), [&](const std::string& caller) {
           return std::any_of(query.callers.begin(), query.callers.end(), [&](const std::string& wanted) {
             return is_same_caller(contains(wanted, ":") ? dialled_in(wanted) : wanted, caller);
           });
         });
}

bool has_call_id(const CallQuery& query, const std::vector<std::string>& call_ids) {
  const auto is_wanted = [&](const std::string& id) { return is_one_of(id, query.call_ids); };
  return query.call_ids.empty() || std::any_of(call_ids.begin(), call_ids.end(), is_wanted);
}

/// Of a message that is not whole, what is missing may be just what is looked for.
bool has_parties(const CallQuery& query, const std::vector<std::string>& callers,
                 const std::vector<std::string>& call_ids, bool is_whole) {
  return ((!is_whole && callers.empty()) || has_caller(query, callers)) &&
         ((!is_whole && call_ids.empty()) || has_call_id(query, call_ids));
}

}  // namespace

bool matches(const CallQuery& query, const Call& call) {
  if (query.is_empty()) return true;
  const Leg& first = *call.legs.front();
  const Item& item = first.request->item;
  std::vector<std::string> callers;
  for (const auto& leg : call.legs) append(callers, leg->callers);
  return is_in_span(query, item.time ? std::optional(first.time()) : std::nullopt, item.time_given) &&
         has_parties(query, callers, call.call_ids(), item.faults.empty());
}

bool matches(const CallQuery& query, const Record& record) {
  if (query.is_empty()) return true;
  std::vector<std::string> callers =
      record.conveyed ? callers_of(record.conveyed->message) : std::vector<std::string>{};
  std::vector<std::string> call_ids;
  if (const std::string id = record.header("Call-ID"); !id.empty()) call_ids.push_back(id);
  if (record.call) {
    callers.push_back(record.call->caller);
    call_ids.push_back(record.call->call_id);
  }
  return is_in_span(query, record.item.time, record.item.time_given) &&
         has_parties(query, callers, call_ids, record.item.faults.empty());
}

std::optional<Time> parse_time_bound(std::string_view text, bool is_end) {
  constexpr std::size_t date_size = std::string_view("2026-01-15").size();
  text = trim(text);
  const std::string_view rest = text.substr(std::min(text.size(), date_size + 1));
  const std::string_view clock = rest.substr(0, span(rest, [](char c) { return is_digit(c) || c == ':' || c == '.'; }));
  const std::string_view zone = trim(rest.substr(clock.size()));
  const std::string_view filling = is_end ? "23:59:59.999999" : "00:00:00.000000";
  const bool ends_at_a_field = clock.empty() || clock.size() == 5 || clock.size() >= 8;
  if (text.size() < date_size || !ends_at_a_field) return std::nullopt;
  if (text.size() > date_size && !is_one_of(text.substr(date_size, 1), {"T", "t", " "})) return std::nullopt;
  return Timestamp{concat(text.substr(0, date_size), 'T', clock, filling.substr(std::min(clock.size(), filling.size())),
                          zone.empty() ? "Z" : to_upper(zone))}
      .time();
}

}  // namespace pidflo::tools
