// The fast half of the prefilter, which all input goes through.
#include "text/prefilter/prefilter.hpp"

#include "header_syntax.hpp"
#include "telephone.hpp"
#include "text/syntax/letter_scan.hpp"
#include "text/syntax/start_line.hpp"
#include "text/transforms/encodings.hpp"

namespace pidflo::tools {
namespace {

using Scope = Prefilter::Scope;

/// A word that was found, and the text around it.
struct Match {
  const Prefilter& prefilter;
  std::string_view before;
  std::string_view onwards;

  [[nodiscard]] std::string_view rest_of_line() const { return onwards.substr(0, onwards.find('\n')); }
};

bool is_status(const Match& match) {
  constexpr std::size_t version_and_escaped_space = 9;
  return contains(text_before(match.before, match.before.size(), version_and_escaped_space), "2.0") &&
         contains(match.before, "SIP");
}

bool has_emergency_value(const Match& match) {
  return has_any(to_lower(match.onwards), {"emergency", "esnet"});
}

bool has_emergency_uri(const Match& match) {
  constexpr std::size_t through_the_number = 64;
  return match.prefilter.may_name_emergency(match.onwards.substr(0, through_the_number));
}

bool has_emergency_field(const Match& match) {
  return match.prefilter.may_name_emergency(match.rest_of_line()) || match.prefilter.may_name_emergency(match.before);
}

/// After a line end that is escaped, a header's name follows a letter or a digit.
bool starts_header_name(std::string_view before) {
  const auto ends = [&](std::string_view line_end) { return ends_with(before, line_end); };
  return before.empty() || !is_alnum(before.back()) || ends("\\n") || ends("#012") || ends("0A") || ends("0a");
}

/// Only the request that starts a call has no tag there.
bool is_emergency_to(const Match& match) {
  const std::string_view name = match.onwards.substr(0, span(match.onwards, is_alpha));
  const std::string_view colon = trim_left(match.onwards.substr(name.size()));
  if (!starts_with(colon, ":") && !istarts_with(colon, "%3A")) return false;
  if (name != "To" && !starts_header_name(match.before)) return false;
  std::size_t end = match.onwards.find('\n');
  while (end < match.onwards.size() - 1 && is_blank(match.onwards[end + 1])) end = match.onwards.find('\n', end + 1);
  const std::string_view value = match.onwards.substr(0, end);
  // Where line ends are lost, the value runs on into From, which has a tag of its own.
  const std::string_view own = value.substr(0, std::min(value.find("From"), value.find("f:")));
  return !has_any(own, {";tag", "%3Btag", "%3btag"}) && match.prefilter.may_name_emergency(value);
}

struct Pattern {
  enum class Case { exact, any };

  std::string_view word;
  Case letter_case;
  bool (*fits)(const Match&) = nullptr;  ///< What its surroundings must show, if anything.
  Scope scope = Scope::besides_to;
};

/// The same words in base64 and the like are `encoded_words`.
constexpr std::array<Pattern, 18> patterns{{
    {"geolocation", Pattern::Case::any},
    {"geopriv", Pattern::Case::any},
    {"location-info", Pattern::Case::exact},
    {":lost1", Pattern::Case::exact},
    {"424", Pattern::Case::exact, is_status},
    {"priority", Pattern::Case::any, has_emergency_value},
    {"cpc", Pattern::Case::any, has_emergency_value},
    {"INVITE", Pattern::Case::exact, has_emergency_uri},
    {"MESSAGE", Pattern::Case::exact, has_emergency_uri},
    {"to:", Pattern::Case::any, is_emergency_to, Scope::candidates},
    {"to%", Pattern::Case::any, is_emergency_to, Scope::candidates},
    {"to ", Pattern::Case::any, is_emergency_to, Scope::candidates},
    {"t:", Pattern::Case::any, is_emergency_to, Scope::candidates},
    {"t :", Pattern::Case::any, is_emergency_to, Scope::candidates},
    {"INVITE", Pattern::Case::exact, has_emergency_field, Scope::unusual},
    {"MESSAGE", Pattern::Case::exact, has_emergency_field, Scope::unusual},
    {"SIP/2", Pattern::Case::exact, nullptr, Scope::unusual},
    {"\x1B", Pattern::Case::exact, nullptr, Scope::unusual},
}};

/// Whether a header may be what makes an emergency call of an INVITE or a MESSAGE to an ordinary `request_uri`.
bool may_mark_emergency(std::string_view line, std::string_view request_uri, const Prefilter& prefilter) {
  // A folded header may go on with anything.
  if (is_blank(line[0])) return true;
  const char initial = lower(line[0]);
  if (initial == 't') {
    const std::optional<sip::Header> header = detail::parse_header_line(line);
    if (!header || !header->is("To")) return !header;
    const std::string_view uri = detail::address_uri(header->value);
    return uri != request_uri && prefilter.is_emergency_request("INVITE", uri);
  }
  if (initial == 'r') return istarts_with(line, "Resource-Priority");
  return (initial == 'f' || initial == 'p') && skip_blocks_without<'c', 'p', 'c'>(line, 0) < line.size();
}

/// Priority, or X-Latitude and X-Longitude.
bool is_of_note(std::string_view line) {
  const char initial = lower(line[0]);
  return (initial == 'p' && istarts_with(line, "Priority")) || (initial == 'x' && istarts_with(line, "X-L"));
}

/// PJSIP pads the number with spaces.
bool ends_in_zero_length(std::string_view message) {
  constexpr std::string_view end = " 0\r\n\r\n";
  return ends_with(message, end) &&
         ends_with(trim_right(message.substr(0, message.size() - end.size())), "Content-Length:");
}

}  // namespace

Prefilter::Prefilter(Context context) : context_(std::move(context)) {
  for (const std::string& number : context_.emergency_numbers) numbers_.push_back(detail::without_separators(number));
  for (const std::string& region : context_.regions) append(numbers_, emergency_numbers_in(region));
}

bool Prefilter::is_emergency_request(std::string_view method, std::string_view uri) const {
  sip::Message request;
  request.method = method;
  request.uri = uri;
  return is_emergency_call(request, context_);
}

bool Prefilter::may_name_emergency(std::string_view text) const {
  std::string plain;
  for (const char c : detail::percent_decode(text)) {
    if (c != '-' && c != '.' && c != '(' && c != ')') plain += lower(c);
  }
  const auto has = [&](const std::string& number) { return !number.empty() && contains(plain, number); };
  return std::any_of(numbers_.begin(), numbers_.end(), has) || contains(plain, "sos");
}

std::size_t Prefilter::find(std::string_view bytes, Scope scope) const {
  constexpr std::size_t context_before = 80;
  constexpr std::size_t longest_header = 256;
  static const WordScanner scanner = [] {
    WordScanner made;
    for (const Pattern& each : patterns) made.add(each.word, each.letter_case == Pattern::Case::any);
    for (const EncodedWord& each : encoded_words) made.add(each.start);
    return made;
  }();
  return scanner.find(bytes, 0, [&](std::size_t number, std::size_t at) {
    const std::string_view onwards = bytes.substr(at);
    if (number >= patterns.size()) return encoded_words.at(number - patterns.size()).starts(onwards);
    const Pattern& pattern = patterns.at(number);
    const bool is_there =
        pattern.letter_case == Pattern::Case::any
            ? istarts_with(onwards, pattern.word)
            : starts_with(onwards, pattern.word);
    return is_there && pattern.scope <= scope &&
           (pattern.fits == nullptr ||
            pattern.fits({*this, text_before(bytes, at, context_before), onwards.substr(0, longest_header)}));
  });
}

bool Prefilter::is_quiet(std::string_view message) const {
  constexpr std::size_t within_all_limits = 8192;
  if (message.size() > within_all_limits || find_location_word(message) != npos) return false;
  if (starts_with(message, utf8_bom)) message.remove_prefix(utf8_bom.size());
  message = trim_left(message);
  const std::string_view start_line = take_line(message);
  if (starts_with(start_line, "SIP/2.0 424") || starts_with(start_line, "SIP/2.0 380")) return false;
  std::optional<detail::StartLine> request;
  if (may_start_call(start_line)) {
    request = detail::parse_start_line(start_line);
    if (!request || !request->regular || is_emergency_request(request->method, request->uri)) return false;
  } else if (ends_in_zero_length(message)) {
    return true;  // of other messages, only a body can matter
  }
  for (std::string_view line = take_line(message); !line.empty(); line = take_line(message)) {
    if (is_of_note(line) || (request && may_mark_emergency(line, request->uri, *this))) return false;
  }
  // A document may be in another encoding, or have lost its namespaces.
  return message.empty() || starts_with(message, "v=0") || !has_any(message, {"pidf", "location-info"});
}

}  // namespace pidflo::tools
