// The careful half of the prefilter, which tells calls from prose and from ordinary traffic.
#include "document_kind.hpp"
#include "text/prefilter/prefilter.hpp"
#include "text/syntax/clock.hpp"
#include "text/syntax/text_search.hpp"
#include "text/transforms/encodings.hpp"
#include "text/transforms/transforms.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

constexpr std::size_t longest_request_line = 300;

/// In lower case, with To in its long form, and without the white space and quotes that differ from one rendering to
/// the next.
std::string without_layout(std::string_view text) {
  std::string squeezed;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = lower(text[at]);
    if (!is_space(c) && c != '"' && c != '\'' && c != '\\') squeezed += c;
    const bool is_compact_to =
        c == 't' && at > 0 && !is_alnum(text[at - 1]) && starts_with(trim_left(text.substr(at + 1, 4)), ":");
    if (is_compact_to) squeezed += 'o';
  }
  return squeezed;
}

/// What is left of a document that has lost all before the end of its location.
bool has_last_end_tags(std::string_view squeezed) {
  // A holder's end tag lies between those two, as it would not in a sentence about them.
  for (const std::string_view name : {"geopriv>", "", "presence>"}) {
    for (bool is_found = false; !is_found;) {
      const std::size_t tag = squeezed.find("</");
      if (tag == npos) return false;
      squeezed.remove_prefix(tag + 2);
      constexpr std::size_t longest_name = 40;
      is_found = ends_with(squeezed.substr(0, squeezed.substr(0, longest_name).find('>') + 1), name);
    }
  }
  return true;
}

/// Whether the last message that starts in the text is an INVITE or a MESSAGE.
bool ends_in_call(std::string_view squeezed) {
  for (std::size_t at = squeezed.rfind("sip/2.0"); at != npos && at > 0; at = squeezed.rfind("sip/2.0", at - 1)) {
    const std::string_view next = squeezed.substr(at + std::string_view("sip/2.0").size());
    if (starts_with(next, "/")) continue;         // a Via
    if (span(next, is_digit) == 3) return false;  // a status
    const std::string_view line = text_before(squeezed, at, longest_request_line);
    return has_any(line, {"invitesip", "invitetel:", "inviteurn:", "messagesip", "messagetel:", "messageurn:"});
  }
  return false;
}

/// Whether a header is one that a routing script or a dial plan adds. A log that shows it being added has a time.
bool is_in_script(std::string_view before, std::string_view header) {
  if (has_any(header.substr(0, header.find('>')), {"$var(", "$avp(", "${"})) return true;
  return !has_time_of_day(before) && (ends_with(before, "(\"") || ends_with(before, "\"sip_h_"));
}

/// A header that stands at the end of a line, or among other headers, and is no mention of one in a sentence.
bool has_geolocation_header(std::string_view plain, bool among_headers) {
  for (std::size_t at = find_location_word(plain); at != npos; at = find_location_word(plain, at + 1)) {
    std::string_view rest = plain.substr(at, longest_request_line);
    const std::string line = without_layout(take_line(rest));
    const std::string value = without_layout(plain.substr(at, longest_request_line));
    const auto starts = [&](std::string_view scheme) {
      return starts_with(value, concat("geolocation:<", scheme)) ||
             starts_with(value, concat("geolocation=<", scheme)) ||
             starts_with(value, concat("geolocation:[<", scheme));
    };
    const bool has_uri =
        (starts("cid:") || starts("http") || starts("sip") || starts("pres:")) && !contains(line, "...>");
    const std::string_view lead = text_before(plain, at, longest_request_line);
    if (!among_headers && is_in_script(lead.substr(lead.rfind('\n') + 1), line)) continue;
    const bool ends_line = ends_with(line, ">") || contains(line, ">;") || contains(line, ">,") || contains(line, ">}");
    if (has_uri ? among_headers || ends_line : among_headers && starts_with(value, "geolocation:")) return true;
  }
  return false;
}

/// `rest` is what follows the method.
bool is_emergency_request_line(std::string_view method, std::string_view rest, const Prefilter& prefilter) {
  const std::string squeezed = without_layout(rest);
  const std::string line = without_layout(rest.substr(0, rest.find_first_of("\r\n#")));
  // The log may stop inside the version.
  const std::size_t last_word = line.rfind("sip/");
  const bool ends_line = last_word != npos && starts_with("sip/2.0", std::string_view(line).substr(last_word));
  const std::size_t version = ends_line ? last_word : squeezed.find("sip/2.0");
  if (version > longest_request_line) return false;
  std::string_view uri = std::string_view(squeezed).substr(0, version);
  if (starts_with(uri, "+")) uri = uri.substr(1, version - 2);  // a form's spaces
  return prefilter.is_emergency_request(method, uri) &&
         (ends_line ||
          has_any(std::string_view(squeezed).substr(version), {"via:", "v:sip/", "call-id:", "cseq:", "from:"}));
}

bool has_emergency_request(std::string_view plain, const Prefilter& prefilter) {
  for (const std::string_view method : {"INVITE", "MESSAGE"}) {
    for (std::size_t at = plain.find(method); at != npos; at = plain.find(method, at + 1)) {
      if (is_emergency_request_line(method, plain.substr(at + method.size(), 2 * longest_request_line), prefilter))
        return true;
    }
  }
  return false;
}

/// One whose number a proxy has changed, so that only a header tells of the emergency.
bool has_translated_request(std::string_view squeezed, const Prefilter& prefilter) {
  constexpr std::size_t longest_head = 4096;
  const auto is_in_call = [&](std::size_t at) { return ends_in_call(text_before(squeezed, at, longest_head)); };
  for (const std::string_view mark : {"priority:emergency", "priority:esnet.", ",esnet.", ";cpc=emergency"}) {
    for (std::size_t at = squeezed.find(mark); at != npos; at = squeezed.find(mark, at + 1)) {
      if (is_in_call(at)) return true;
    }
  }
  for (std::size_t at = squeezed.find("to:", 1); at != npos; at = squeezed.find("to:", at + 1)) {
    std::string_view rest = squeezed.substr(at + std::string_view("to:").size(), longest_request_line);
    if (!starts_with(rest, "sip:") && contains(take_until(rest, '<'), ":")) continue;
    const std::string_view uri = take_until(rest, '>');
    if (squeezed[at - 1] == '-' || starts_with(rest, ";tag=") || !prefilter.is_emergency_request("INVITE", uri))
      continue;
    if (is_in_call(at)) return true;
  }
  return false;
}

/// HELD and LoST are in no SIP message, whatever headers the log shows around them.
bool has_exchange(std::string_view squeezed) {
  constexpr std::size_t through_the_name = 48;
  const std::size_t at = find_exchange_namespace(squeezed);
  return at != npos && contains(text_before(squeezed, at, through_the_name), "xmlns") &&
         !contains(squeezed, "content-id:") &&
         has_any(squeezed, {"locationre", "findservice", "error", "redirect", "listservices", "getserviceboundary"});
}

bool has_location_markup(std::string_view squeezed) {
  return (count_occurrences(squeezed, "location-info>") > 1 && contains(squeezed, "</")) ||
         (contains(squeezed, "geopriv10") && contains(squeezed, "xmlns") && contains(squeezed, "presence")) ||
         has_last_end_tags(squeezed);
}

}  // namespace

Candidate Prefilter::classify(std::string_view bytes) const {
  const std::string plain = without_any_escapes(bytes);
  const std::string squeezed = without_layout(plain);
  const bool among_headers =
      has_any(squeezed, {"via:sip/", "v:sip/2.0", "call-id:", "cseq:", "geolocation-routing:", "max-forwards:"});
  if (has_emergency_request(plain, *this) || has_geolocation_header(plain, among_headers)) return Candidate::call;
  if (among_headers &&
      (has_any(squeezed, {"geolocation-error:", "sip/2.0424"}) || has_translated_request(squeezed, *this)))
    return Candidate::call;
  // A run that has lost its start is decoded out of step.
  if (!contains(plain, "geopriv") && has_encoded_geopriv(bytes)) return Candidate::call;
  if (has_exchange(squeezed)) return Candidate::document;
  if (!has_location_markup(squeezed)) return Candidate::none;
  return among_headers || has_any(squeezed, {"content-id:", "sip/2.0"}) ? Candidate::call : Candidate::document;
}

bool Prefilter::is_ordinary(std::string_view message, const Limits& limits) const {
  constexpr int bad_location_information = 424;
  const Result<sip::Message> parsed = sip::parse(message, sip::Transport::text, limits);
  if (!parsed || parsed->status == bad_location_information || is_emergency_call(*parsed, context_)) return false;
  return !has_any(without_layout(message), {"geolocation:", "geolocation-", "geopriv", "location-info", "x-latitude",
                                            "x-longitude", "cid:", "urn:service:"});
}

}  // namespace pidflo::tools
