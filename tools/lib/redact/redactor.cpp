#include "redactor.hpp"

#include "credentials.hpp"
#include "failure.hpp"
#include "header_syntax.hpp"
#include "sip_redaction.hpp"
#include "text/syntax/start_line.hpp"
#include "xml_redaction.hpp"

namespace pidflo::tools {

/// A national number counts only beside an address in its country, which the responses to the call do not have.
void Redactor::keep_emergency_numbers_of(const Item& item) {
  if (item.is_quiet || !may_start_call(item.bytes)) return;
  const sip::Conveyance call = sip::locations(item.bytes, {Mode::lenient, item.transport, false, context_.limits});
  sip::Conveyance dialled{{}, call.locations, {}, {}, {}};
  dialled.message.method = "INVITE";
  for (const std::string_view uri : {call.message.uri, detail::address_uri(call.message.value("To"))}) {
    // Without its parameters, which can mark any number as an emergency.
    const std::string user = detail::uri_user(uri);
    const std::string bare = concat("sip:", user, "@example.com");
    dialled.message.uri = bare;
    if (is_emergency_call(dialled, context_)) pseudonyms_.keep_dialled(user);
  }
}

/// A reader's finding is in our own words, but for the URI that it may quote.
std::string Redactor::without_uris(std::string_view sentence) {
  std::string out;
  while (!sentence.empty()) {
    const std::string_view word = sentence.substr(0, sentence.find(' ', 1));
    const bool is_uri = contains(word, "@") || contains(to_lower(word), "sip:") || contains(to_lower(word), "tel:");
    out += is_uri ? pseudonyms_.replace(word) : std::string(word);
    sentence.remove_prefix(word.size());
  }
  return out;
}

Item Redactor::redact(const Item& item) {
  if (item.is_payload())
    throw Failure("--redact is for calls and documents, and not for a sheet or a provider's payload");
  bytes_ = item.bytes;
  if (item.kind == Item::Kind::sip) {
    keep_emergency_numbers_of(item);
    mask_credentials(bytes_);
    bytes_ = redact_message(bytes_, item.transport, context_.limits, pseudonyms_);
  } else {
    mask_credentials_in_uris(bytes_);
    bytes_ = redact_xml(bytes_, pseudonyms_);
  }
  Item redacted = item;
  redacted.bytes = bytes_;
  if (redacted.http) {
    mask_credentials_in_uris(redacted.http->url);
    redacted.http->url = pseudonyms_.replace(redacted.http->url);
  }
  if (redacted.hop) {
    for (std::string* end : {&redacted.hop->from, &redacted.hop->to}) {
      if (!is_one_of(*end, {this_host, "previous hop", "next hop"})) *end = pseudonyms_.replace(*end);
    }
  }
  for (Finding& fault : redacted.faults) {
    for (std::string* text : {&fault.message, &fault.detail, &fault.help}) *text = without_uris(*text);
  }
  return redacted;
}

const std::string& Redactor::name_for(std::string_view source) {
  const auto known = names_.find(source);
  return known != names_.end() ? known->second
                               : names_.emplace(source, concat("input-", names_.size() + 1)).first->second;
}

}  // namespace pidflo::tools
