#include "text/reader/candidate_end.hpp"

#include "text/syntax/text_search.hpp"
#include "text/transforms/encodings.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

std::size_t next_call_or_refusal(std::string_view text, std::size_t from) {
  std::size_t next = text.size();
  for (const std::string_view start : {"INVITE sip", "INVITE urn", "INVITE tel", "INVITE%20", "INVITE+", "MESSAGE sip",
                                       "MESSAGE urn", "SIP/2.0 424", "SIP/2.0%20424", "SIP%2F2.0%20424"})
    next = std::min(next, text.find(start, from));
  return std::min(next, next_encoded_call(text.substr(0, next), from));
}

std::size_t find_end_tag(std::string_view text, std::size_t sign) {
  constexpr std::size_t longest_tag = 1024;
  if (!contains(text.substr(sign, 16), "held") && !starts_with(text.substr(sign), ":lost1"))
    return text.find("presence", sign);
  const std::string_view before = text_before(text, sign, longest_tag);
  std::string_view root;
  for (const std::string_view name :
       {"locationRe", "findService", "error", "redirect", "listServices", "getServiceBoundary"}) {
    const std::size_t at = before.rfind(name);
    if (at != npos && (root.empty() || before.data() + at > root.data()))
      root = before.substr(at, span(before.substr(at), is_alpha));
  }
  constexpr std::size_t longest_prefix = 12;
  for (std::size_t at = text.find(root, sign); !root.empty() && at != npos; at = text.find(root, at + 1)) {
    const std::string_view lead = text.substr(at - std::min(at, longest_prefix), longest_prefix);
    if ((contains(lead, "/") || contains(lead, "%2F")) && span(text.substr(at), is_alpha) == root.size()) return at;
  }
  return sign + longest_tag;
}

}  // namespace pidflo::tools
