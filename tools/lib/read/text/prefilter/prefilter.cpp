// The fast half of Prefilter, which all input goes through.
#include "text/prefilter/prefilter.hpp"

#include "header_syntax.hpp"
#include "telephone.hpp"
#include "text/prefilter/letter_scan.hpp"
#include "text/syntax/start_line.hpp"
#include "text/syntax/text_search.hpp"
#include "text/transforms/encodings.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

/// One pass without a branch, since nearly all packets are media and have neither. Two letters of each word rule out
/// nearly as much as three, in half the time.
bool may_have_sip_or_geo(std::string_view bytes) {
  if (bytes.size() < looked_at) return true;
  const auto hits_at = [&](std::size_t at) {
    const Block first = folded_block(bytes.data() + at);
    const Block third = folded_block(bytes.data() + at + 2);
    return ((first == 's') & (third == 'p')) | ((first == 'g') & (third == 'o'));
  };
  const std::size_t last = bytes.size() - looked_at;
  auto hits = hits_at(last);
  for (std::size_t at = 0; at < last; at += sizeof(Block)) hits |= hits_at(at);
  return has_any_hit(hits);
}

/// Where the first `word` is that passes the test, which is given the bytes before it and those from it on.
template <char First, char Second, char Third, typename Test>
std::size_t find_in_context(std::string_view bytes, std::string_view word, Test test) {
  constexpr std::size_t context = 80;
  for (std::size_t at = bytes.find(word, skip_blocks_without<First, Second, Third>(bytes, 0)); at != npos;
       at = bytes.find(word, at + 1)) {
    if (test(text_before(bytes, at, context), bytes.substr(at, context))) return at;
  }
  return npos;
}

std::size_t find_refusal(std::string_view bytes) {
  return find_in_context<'4', '2', '4'>(bytes, "424", [](std::string_view before, std::string_view /*onwards*/) {
    constexpr std::size_t version_and_escaped_space = 9;
    return contains(text_before(before, before.size(), version_and_escaped_space), "2.0") && contains(before, "SIP");
  });
}

std::size_t find_emergency_mark(std::string_view bytes) {
  const auto names_emergency = [](std::string_view /*before*/, std::string_view onwards) {
    const std::string value = to_lower(onwards);
    return contains(value, "emergency") || contains(value, "esnet");
  };
  return std::min(find_in_context<'r', 'i', 'o'>(bytes, "riority", names_emergency),
                  find_in_context<'c', 'p', 'c'>(bytes, "cpc", names_emergency));
}

/// PJSIP pads the number with spaces.
bool ends_in_zero_length(std::string_view message) {
  constexpr std::string_view end = " 0\r\n\r\n";
  return ends_with(message, end) &&
         ends_with(trim_right(message.substr(0, message.size() - end.size())), "Content-Length:");
}

}  // namespace

std::size_t find_location_word(std::string_view bytes, std::size_t from) {
  while (from < bytes.size()) {
    from = skip_blocks_without<'g', 'e', 'o'>(bytes, from);
    for (const std::size_t end = std::min(bytes.size(), from + sizeof(Block)); from < end; ++from) {
      if (detail::lower(bytes[from]) != 'g') continue;
      const std::string_view rest = bytes.substr(from);
      if (istarts_with(rest, "geolocation") || istarts_with(rest, "geopriv")) return from;
    }
  }
  return npos;
}

bool has_trace_of_sip(std::string_view bytes) {
  return may_have_sip_or_geo(bytes) && (contains(bytes, "SIP/") || find_location_word(bytes) != npos);
}

std::size_t count_location_words(std::string_view bytes) {
  std::size_t count = 0;
  for (std::size_t at = find_location_word(bytes); at != npos; at = find_location_word(bytes, at + 1)) ++count;
  return count;
}

Prefilter::Prefilter(Context context) : context_(std::move(context)) {
  for (const std::string& number : context_.emergency_numbers) numbers_.push_back(detail::without_separators(number));
  for (const std::string& region : context_.regions) append(numbers_, emergency_numbers_in(region));
}

bool Prefilter::names_emergency(std::string_view line) const {
  std::string plain;
  for (const char c : line) {
    if (c != '-' && c != '.' && c != '(' && c != ')') plain += lower(c);
  }
  const auto has = [&](const std::string& number) { return !number.empty() && contains(plain, number); };
  return std::any_of(numbers_.begin(), numbers_.end(), has) || contains(plain, "sos");
}

bool Prefilter::may_mark_emergency(std::string_view line) const {
  // A folded header may go on with anything.
  if (is_blank(line[0])) return true;
  const char initial = lower(line[0]);
  if (initial == 't') {
    const std::optional<sip::Header> header = detail::parse_header_line(line);
    return !header || (header->is("To") && is_emergency_request("INVITE", detail::address_uri(header->value)));
  }
  if (initial == 'r') return istarts_with(line, "Resource-Priority");
  return (initial == 'f' || initial == 'p') && skip_blocks_without<'c', 'p', 'c'>(line, 0) < line.size();
}

std::size_t Prefilter::find(std::string_view bytes) const {
  std::size_t first = find_location_word(bytes);
  const std::size_t may_be_lost = skip_blocks_without<':', 'l', 'o'>(bytes.substr(0, first), 0);
  first = std::min(first, bytes.substr(0, first).find(":lost1", may_be_lost));
  first = std::min(first, find_encoded_sign(bytes.substr(0, first)));
  first = std::min(first, find_refusal(bytes.substr(0, first)));
  first = std::min(first, find_emergency_mark(bytes.substr(0, first)));
  for (std::size_t at = bytes.find("To"); at < first; at = bytes.find("To", at + 1)) {
    constexpr std::size_t through_the_uri = 120;
    const std::string_view header = bytes.substr(at, through_the_uri);
    const std::string_view value = header.substr(0, header.find('\n'));
    if ((starts_with(value, "To:") || istarts_with(value, "To%3A")) && names_emergency(value) &&
        !contains(value.substr(0, value.find("From")), "tag"))
      first = at;
  }
  for (const std::string_view method : {"INVITE", "MESSAGE"}) {
    for (std::size_t at = bytes.find(method); at < first; at = bytes.find(method, at + 1)) {
      constexpr std::size_t through_the_number = 48;
      if (names_emergency(bytes.substr(at, through_the_number))) first = at;
    }
  }
  return first;
}

bool Prefilter::is_quiet(std::string_view message) const {
  constexpr std::size_t within_all_limits = 8192;
  if (message.size() > within_all_limits || find_location_word(message) != npos) return false;
  message = trim_left(message);
  const std::string_view start_line = take_line(message);
  const bool may_call = may_start_call(start_line);
  if (starts_with(start_line, "SIP/2.0 424") || starts_with(start_line, "SIP/2.0 380")) return false;
  if (may_call) {
    const std::optional<detail::StartLine> request = detail::parse_start_line(start_line);
    if (!request || !request->regular || is_emergency_request(request->method, request->uri)) return false;
  }
  // Of other messages, only a body can matter.
  if (!may_call && ends_in_zero_length(message)) return true;
  for (std::string_view line = take_line(message); !line.empty(); line = take_line(message)) {
    const char initial = detail::lower(line[0]);
    if (may_call && may_mark_emergency(line)) return false;
    if ((initial == 'p' && istarts_with(line, "Priority")) || (initial == 'x' && istarts_with(line, "X-L")))
      return false;
  }
  // A document may be in another encoding, or have lost its namespaces.
  return message.empty() || starts_with(message, "v=0") ||
         !(contains(message, "pidf") || contains(message, "location-info"));
}

}  // namespace pidflo::tools
