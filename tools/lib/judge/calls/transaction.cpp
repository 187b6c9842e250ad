#include "calls/transaction.hpp"

#include "header_syntax.hpp"
#include "text/syntax/start_line.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

Hash hash_of_call_id(std::string_view value) {
  value = trim(value);
  return value.empty() ? 0 : hash_of(value);
}

/// `via` is one value: "SIP/2.0/UDP 192.0.2.1:5060;branch=z9hG4bK1".
std::string sent_by_in(std::string_view via) {
  const std::string_view before_parameters = detail::before_parameters(via);
  std::string_view after_version = before_parameters.substr(before_parameters.rfind('/') + 1);
  take_word(after_version);
  return to_lower(trim(after_version));
}

struct CallHeaders {
  std::optional<std::string_view> call_id;
  std::optional<std::string_view> sequence;
};

/// Far faster than parsing the message. Of a folded value, it gives the first line that has any of it.
CallHeaders find_call_headers(std::string_view head, bool is_sequence_needed) {
  CallHeaders found;
  take_line(head);
  while (!found.call_id || (is_sequence_needed && !found.sequence)) {
    const std::string_view line = take_line(head);
    if (line.empty()) break;
    const auto has_name = [&](std::string_view name) {
      return istarts_with(line, name) && starts_with(trim_left(line.substr(name.size())), ":");
    };
    const auto value = [&] {
      const std::string_view own = trim(line.substr(line.find(':') + 1));
      return own.empty() ? take_line(head) : own;
    };
    const char initial = lower(line[0]);
    if (initial != 'c' && initial != 'i') continue;
    if (!found.call_id && (has_name("Call-ID") || has_name("i"))) found.call_id = value();
    if (!found.sequence && has_name("CSeq")) found.sequence = value();
  }
  return found;
}

}  // namespace

Transaction transaction_of(const sip::Message& message) {
  constexpr std::size_t most_vias = 32;
  std::string_view sequence = message.value("CSeq");
  Transaction transaction{hash_of_call_id(message.value("Call-ID")), parse_unsigned(take_word(sequence)).value_or(0)};
  for (const sip::Header& header : message.headers) {
    if (!header.is("Via")) continue;
    for (const std::string_view via : detail::split_items(header.value, ',')) {
      // A receiver adds parameters to the Via that it answers, so those must not count.
      if (transaction.vias.size() < most_vias)
        transaction.vias.push_back(
            combined(hash_of(sent_by_in(via)), hash_of(detail::find_parameter(via, "branch").value_or(""))));
    }
  }
  return transaction;
}

std::string sent_by_of(const sip::Message& message) {
  const std::string_view vias = message.value("Via");
  return sent_by_in(vias.substr(0, detail::find_separator(vias, ',')));
}

bool is_dialling(const sip::Message& message) {
  return is_one_of(message.method, {"INVITE", "MESSAGE"}) && !detail::find_parameter(message.value("To"), "tag");
}

Hash call_id_if_part_of_call(std::string_view message) {
  message = trim_left(message);
  const bool is_response = is_status_line(message);
  if (!is_response && !may_start_call(message) && !starts_with(message, "CANCEL")) return 0;
  const CallHeaders headers = find_call_headers(message, is_response);
  const std::string_view sequence = headers.sequence.value_or("");
  if (is_response && !ends_with(sequence, "INVITE") && !ends_with(sequence, "MESSAGE")) return 0;
  return hash_of_call_id(headers.call_id.value_or(""));
}

Hash call_id_in(std::string_view message) {
  return hash_of_call_id(find_call_headers(trim_left(message), false).call_id.value_or(""));
}

}  // namespace pidflo::tools
