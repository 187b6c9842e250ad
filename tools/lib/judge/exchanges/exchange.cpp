#include "exchanges/exchange.hpp"

#include "header_syntax.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

std::string challenge_text(int status) {
  return concat("the server answered with ", status, ", and no later try is seen to work");
}

struct RefusedSubscription {
  std::string uri;
  std::string fault;
  bool is_challenge = false;
};

std::optional<RefusedSubscription> refused_subscription_in(const Item& item) {
  if (item.kind != Item::Kind::sip || !may_refuse_subscription(item.bytes)) return std::nullopt;
  const Result<sip::Message> message = sip::parse(item.bytes, item.transport);
  if (!message) return std::nullopt;
  const auto uri_in = [&](std::string_view header) { return std::string(detail::address_uri(message->value(header))); };
  const std::string state = to_lower(message->value("Subscription-State"));
  const std::string_view reason = detail::find_parameter(state, "reason").value_or("");
  if (message->method == "NOTIFY" && is_one_of(reason, {"noresource", "rejected"}))
    return RefusedSubscription{uri_in("From"), concat("the subscription was ended as ", reason)};
  if (message->status == 0 || !ends_with(message->value("CSeq"), "SUBSCRIBE")) return std::nullopt;
  if (is_one_of(message->status, std::array{401, 407, 423}))
    return RefusedSubscription{uri_in("To"), challenge_text(message->status), true};
  return RefusedSubscription{uri_in("To"), concat("the subscription was refused with ", message->status)};
}

bool is_notification(const OwnedRecord& message) {
  const Record* record = message.record.get();
  return record != nullptr && record->conveyed && record->conveyed->message.method == "NOTIFY" &&
         !record->documents().empty();
}

std::vector<Document> documents_to_keep(const Record& answer) {
  constexpr std::size_t largest_kept = 16384;
  std::vector<Document> kept;
  if (answer.item.bytes.size() <= largest_kept) {
    for (const Document* document : answer.documents()) kept.push_back(*document);
  } else if (const Location* place = answer.location()) {
    // Of a large document, where the caller is will do.
    kept.push_back(make_document(std::string(anonymous_entity), essence_of(*place)));
  }
  return kept;
}

}  // namespace

void take_fault(const Record& record, Exchange& exchange) {
  const Finding* doubt = record.gravest_doubt();
  if (doubt == nullptr || !exchange.fault.empty()) return;
  exchange.fault = doubt->message;
  exchange.fault_place = place_of(record.source, record.item);
}

std::string fetched_uri(const OwnedRecord& message) {
  const Item& item = message.item;
  if (item.kind == Item::Kind::held) return item.http ? item.http->url : "";
  if (is_notification(message)) return std::string(detail::address_uri(message.record->header("From")));
  const std::optional<RefusedSubscription> refusal = refused_subscription_in(item);
  return refusal ? refusal->uri : "";
}

std::string fetcher_of(const Item& item) {
  const bool is_request = item.http && item.http->status == 0;
  return std::string(item.hop ? host_of(is_request ? item.hop->from : item.hop->to) : "");
}

std::optional<Fetch> fetch_of(const OwnedRecord& message) {
  const Item& item = message.item;
  Fetch fetch{{fetcher_of(item), message.stamp.time}};
  if (item.http && item.http->asked) fetch.asked = *item.http->asked;
  fetch.answered = message.stamp.time;
  fetch.place = fetch.fault_place = message.place();
  if (item.http && item.http->is_challenge()) {
    fetch.fault = challenge_text(item.http->status);
    fetch.is_challenge = true;
  } else if (const auto refusal = is_notification(message) ? std::nullopt : refused_subscription_in(item)) {
    fetch.fault = refusal->fault;
    fetch.is_challenge = refusal->is_challenge;
  } else {
    const std::optional<Verdict> verdict = message.record ? message.record->verdict : std::nullopt;
    if (!verdict || verdict == Verdict::referenced || verdict == Verdict::unchecked) return std::nullopt;
    fetch.verdict = *verdict;
    fetch.documents = documents_to_keep(*message.record);
    take_fault(*message.record, fetch);
  }
  return fetch;
}

}  // namespace pidflo::tools
