// The slow half of Prefilter, which tells calls from prose and from ordinary traffic.
#include "document_kind.hpp"
#include "text/prefilter/prefilter.hpp"
#include "text/syntax/text_search.hpp"
#include "text/transforms/encodings.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

constexpr std::size_t longest_request_line = 300;

/// In lower case, and without the white space and quotes that differ from one rendering to the next.
std::string without_layout(std::string_view text) {
  std::string squeezed;
  for (const char c : text) {
    if (!is_space(c) && c != '"' && c != '\'' && c != '\\') squeezed += detail::lower(c);
  }
  return squeezed;
}

bool has_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) { return contains(text, word); });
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

}  // namespace

bool has_time_of_day(std::string_view text) {
  constexpr std::string_view form = "0:00:00";
  const auto fits = [](char c, char model) { return model == '0' ? is_digit(c) : c == model; };
  return std::search(text.begin(), text.end(), form.begin(), form.end(), fits) != text.end();
}

bool Prefilter::is_emergency_request(std::string_view method, std::string_view uri) const {
  sip::Message request;
  request.method = method;
  request.uri = uri;
  return is_emergency_call(request, context_);
}

bool Prefilter::has_emergency_request(std::string_view plain) const {
  for (const std::string_view method : {"INVITE", "MESSAGE"}) {
    for (std::size_t at = plain.find(method); at != npos; at = plain.find(method, at + 1)) {
      const std::string_view rest = plain.substr(at + method.size(), 2 * longest_request_line);
      const std::string squeezed = without_layout(rest);
      const std::string line = without_layout(rest.substr(0, rest.find_first_of("\r\n#")));
      // The log may stop inside the version.
      const std::size_t last_word = line.rfind("sip/");
      const bool ends_line = last_word != npos && starts_with("sip/2.0", std::string_view(line).substr(last_word));
      const std::size_t version = ends_line ? last_word : squeezed.find("sip/2.0");
      if (version > longest_request_line) continue;
      std::string_view uri = std::string_view(squeezed).substr(0, version);
      if (starts_with(uri, "+")) uri = uri.substr(1, version - 2);  // a form's spaces
      if (!is_emergency_request(method, uri)) continue;

      if (ends_line || has_any(std::string_view(squeezed).substr(version), {"via:", "call-id:", "cseq:", "from:"}))
        return true;
    }
  }
  return false;
}

bool Prefilter::has_translated_request(std::string_view squeezed) const {
  constexpr std::size_t longest_head = 4096;
  const auto is_in_call = [&](std::size_t at) { return ends_in_call(text_before(squeezed, at, longest_head)); };
  for (const std::string_view mark : {"priority:emergency", "priority:esnet.", ";cpc=emergency"}) {
    for (std::size_t at = squeezed.find(mark); at != npos; at = squeezed.find(mark, at + 1)) {
      if (is_in_call(at)) return true;
    }
  }
  for (std::size_t at = squeezed.find("to:", 1); at != npos; at = squeezed.find("to:", at + 1)) {
    std::string_view rest = squeezed.substr(at + std::string_view("to:").size(), longest_request_line);
    if (!starts_with(rest, "sip:") && contains(take_until(rest, '<'), ":")) continue;
    const std::string_view uri = take_until(rest, '>');
    if (squeezed[at - 1] == '-' || starts_with(rest, ";tag=") || !is_emergency_request("INVITE", uri)) continue;
    if (is_in_call(at)) return true;
  }
  return false;
}

Candidate Prefilter::classify(std::string_view bytes) const {
  const std::string plain = without_any_escapes(bytes);
  const std::string squeezed = without_layout(plain);
  const bool among_headers =
      has_any(squeezed, {"via:sip/", "call-id:", "cseq:", "geolocation-routing:", "max-forwards:"});
  if (has_emergency_request(plain) || has_geolocation_header(plain, among_headers)) return Candidate::call;
  if (among_headers && (has_any(squeezed, {"geolocation-error:", "sip/2.0424"}) || has_translated_request(squeezed)))
    return Candidate::call;
  // A run that has lost its start is decoded out of step.
  if (!contains(plain, "geopriv") && has_encoded_geopriv(bytes)) return Candidate::call;
  // HELD and LoST are in no SIP message, whatever headers the log shows around them.
  const std::size_t exchange = find_exchange_namespace(squeezed);
  constexpr std::size_t through_the_name = 48;
  if (exchange != npos &&
      contains(std::string_view(squeezed).substr(exchange - std::min(exchange, through_the_name), through_the_name),
               "xmlns") &&
      has_any(squeezed, {"locationre", "findservice", "error", "redirect", "listservices", "getserviceboundary"}) &&
      !contains(squeezed, "content-id:"))
    return Candidate::document;
  const std::size_t info = squeezed.find("location-info>");
  const bool has_markup =
      (info != npos && squeezed.find("location-info>", info + 1) != npos && contains(squeezed, "</")) ||
      (contains(squeezed, "geopriv10") && contains(squeezed, "xmlns") && contains(squeezed, "presence")) ||
      has_last_end_tags(squeezed);
  if (!has_markup) return Candidate::none;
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
