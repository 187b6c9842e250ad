#include "text/reader/bounds.hpp"

#include "document_kind.hpp"
#include "text/segmenter/message_lines.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/start_line.hpp"
#include "text/transforms/encodings.hpp"

namespace pidflo::tools {
namespace {

/// Of the start tag of the first presence document with a geopriv, which a sentence before it may mention too.
std::size_t find_presence_tag(std::string_view text) {
  constexpr int most_mentions = 16;
  std::size_t word = text.find("geopriv");
  for (int count = 0; count < most_mentions && word != npos; ++count, word = text.find("geopriv", word + 1)) {
    const std::size_t name = text.rfind("presence", word);
    const std::size_t tag = name != npos ? text.rfind('<', name) : npos;
    if (tag != npos && text.find('>', tag) > text.find("xmlns", tag)) return tag;
  }
  // Its namespaces are declared further out, or nowhere.
  const std::size_t name =
      contains(text, "geopriv") ? text.rfind("presence", text.rfind('<', text.find("geopriv>"))) : npos;
  return name != npos ? text.rfind('<', name) : npos;
}

std::size_t find_exchange_tag(std::string_view text) {
  const std::size_t name = find_exchange_namespace(text);
  const std::size_t tag = name != npos ? text.rfind('<', name) : npos;
  return tag < text.find("geopriv10") && Item{kind_of_xml(text.substr(tag))}.is_exchange() ? tag : npos;
}

}  // namespace

std::size_t likely_start(std::string_view logged, const Prefilter& prefilter) {
  const std::size_t candidate = std::min(prefilter.find(logged), logged.size() - 1);
  std::optional<std::size_t> start;
  for (const std::string_view word : {"INVITE", "MESSAGE", "UPDATE", "REGISTER", "NOTIFY", "PUBLISH", "INFO", "OPTIONS",
                                      "BYE", "REFER", "SUBSCRIBE"}) {
    for (const std::string_view scheme : {" sip", " urn:", " tel:", "%20", "+"}) {
      const std::size_t at = logged.rfind(concat(word, scheme), candidate);
      if (at != npos) start = std::max(start.value_or(0), at);
    }
  }
  return start.value_or(candidate);
}

std::size_t next_call_or_refusal(std::string_view logged, std::size_t from) {
  static constexpr std::array<std::string_view, 10> starts{
      "INVITE sip",  "INVITE urn",  "INVITE tel",  "INVITE%20",     "INVITE+",
      "MESSAGE sip", "MESSAGE urn", "SIP/2.0 424", "SIP/2.0%20424", "SIP%2F2.0%20424"};
  static const WordScanner scanner = [] {
    WordScanner made;
    for (const std::string_view start : starts) made.add(start);
    return made;
  }();
  const auto is_start = [&](std::size_t number, std::size_t at) {
    return starts_with(logged.substr(at), starts.at(number));
  };
  const std::size_t next = std::min(logged.size(), scanner.find(logged, from, is_start));
  return std::min(next, next_encoded_call(logged.substr(0, next), from));
}

std::size_t find_end_tag(std::string_view logged, std::size_t candidate) {
  constexpr std::size_t longest_tag = 1024;
  if (!contains(logged.substr(candidate, 16), "held") && !starts_with(logged.substr(candidate), ":lost1"))
    return find_presence_end_tag(logged, candidate);
  const std::string_view before = text_before(logged, candidate, longest_tag);
  std::string_view root;
  for (const std::string_view name :
       {"locationRe", "findService", "error", "redirect", "listServices", "getServiceBoundary"}) {
    const std::size_t at = before.rfind(name);
    if (at != npos && (root.empty() || before.data() + at > root.data()))
      root = before.substr(at, span(before.substr(at), is_alpha));
  }
  constexpr std::size_t longest_prefix = 12;
  for (std::size_t at = logged.find(root, candidate); !root.empty() && at != npos; at = logged.find(root, at + 1)) {
    const std::string_view lead = logged.substr(at - std::min(at, longest_prefix), longest_prefix);
    if ((contains(lead, "/") || contains(lead, "%2F")) && span(logged.substr(at), is_alpha) == root.size()) return at;
  }
  return candidate + longest_tag;
}

std::string_view from_first_message(std::string_view text, const Prefilter& prefilter) {
  std::string_view onwards;
  for (const std::string_view line : lines_of(text)) {
    const std::size_t start = find_start_line(line);
    if (start != npos) onwards = text.substr(offset_in(text, line) + start);
    const auto scope = may_start_call(onwards) ? Prefilter::Scope::candidates : Prefilter::Scope::besides_to;
    if (!onwards.empty() && prefilter.find(line.substr(start == npos ? 0 : start), scope) != npos) return onwards;
  }
  return {};
}

std::string_view message_in(std::string_view onwards, const Limits& limits) {
  const std::vector<std::string_view> lines = lines_of(onwards.substr(0, limits.max_message_bytes + 1));
  MessageLines message({std::string(lines.front()), {}});
  std::size_t size = lines.front().size() + 1;
  for (std::size_t i = 1; i < lines.size() && !message.complete(); ++i) {
    if (find_start_line(lines[i]) == 0 && !message.expects_embedded_message()) break;
    // What closes the string or the cell that the message is in may follow on its last line.
    if (const std::size_t length = message.closing_in(lines[i]); length > 0 && trim_right(lines[i]).size() > length)
      return onwards.substr(0, size + length);
    message.add({std::string(lines[i]), {}});
    size += lines[i].size() + 1;
  }
  Item item;
  std::string bytes;
  message.finish(bytes, item);
  const std::string_view whole = onwards.substr(0, bytes.size());
  constexpr std::string_view end_tag = "presence>";
  const std::size_t end = whole.rfind(end_tag);
  const bool has_tail =
      end != npos && whole.find("\n--", end) == npos && !trim(whole.substr(end + end_tag.size())).empty();
  return has_tail ? whole.substr(0, end + end_tag.size()) : whole;
}

std::string_view document_in(std::string_view text) {
  const std::size_t exchange = find_exchange_tag(text);
  const std::size_t tag = exchange != npos ? exchange : find_presence_tag(text);
  if (tag == npos) return {};
  const std::size_t declaration = text.rfind("<?xml", tag);
  const std::string_view prolog = declaration != npos ? text.substr(declaration, tag - declaration) : "";
  // With an element or a namespace between, the declaration is that of another document.
  const bool is_declared = declaration != npos && !contains(prolog, "xmlns") && root_tag(prolog).empty();
  const std::size_t start = is_declared ? declaration : tag;
  return text.substr(start, tag - start + root_length(text.substr(tag)));
}

}  // namespace pidflo::tools
