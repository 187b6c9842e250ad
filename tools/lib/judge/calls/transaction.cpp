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

/// The value of a header in the head of a message; empty if there is none. A fold is not followed.
std::string_view find_value(std::string_view head, std::string_view name) {
  const char initial = lower(name[0]);
  take_line(head);
  for (std::string_view line = take_line(head); !line.empty(); line = take_line(head)) {
    const bool may_be_compact = line.size() > 1 && !is_alpha(line[1]);
    if (!may_be_compact && (lower(line[0]) != initial || !istarts_with(line, name))) continue;
    if (const auto header = detail::parse_header_line(line); header && header->is(name))
      return header->value.empty() ? take_line(head) : header->value;
  }
  return {};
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
  if (is_status_line(message)) {
    const std::string_view sequence = find_value(message, "CSeq");
    if (!ends_with(sequence, "INVITE") && !ends_with(sequence, "MESSAGE")) return 0;
  } else if (!may_start_call(message) && !starts_with(message, "CANCEL")) {
    return 0;
  }
  return hash_of_call_id(find_value(message, "Call-ID"));
}

}  // namespace pidflo::tools
