#include "input.hpp"

#include "binary_file.hpp"
#include "capture/capture_reader.hpp"
#include "document_kind.hpp"
#include "json.hpp"
#include "sheets/sheet.hpp"
#include "text/http_paste.hpp"
#include "text/segmenter/escaped_lines.hpp"
#include "text/sipp_scenario.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/text_search.hpp"
#include "text/text_reader.hpp"

namespace pidflo::tools {
namespace {

bool starts_xml(std::string_view text) {
  return text.size() > 1 && text[0] == '<' && (text[1] == '?' || text[1] == '!' || text[1] == '_' || is_alpha(text[1]));
}

/// "[" also starts a time stamp, and "{" a line of a JSON log.
bool starts_json(std::string_view text) {
  if (text.empty() || starts_with(text, docker_record) || contains(text.substr(0, 65536), "SIP/2.0")) return false;
  const std::string_view next = trim_left(text.substr(1)).substr(0, 1);
  return text[0] == '{' || (text[0] == '[' && (next == "{" || next == "]"));
}

std::string_view without_http_head(std::string_view text) {
  return skip_http_heads(text).rest;
}

bool starts_document(std::string_view text) {
  const PastedHeads heads = skip_http_heads(text);
  const std::optional<Unchunked> chunks = heads.is_chunked ? unchunked(heads.rest) : std::nullopt;
  text = trim_left(chunks ? chunks->body : heads.rest);
  return starts_xml(text) || starts_json(text);
}

/// A page in place of the document that was asked for is the server's failure, and no faulty document.
Item pasted_item(std::string_view bytes, int status, bool utf8, TextPlace place) {
  const bool is_json = !starts_with(trim_left(bytes), "<");
  Item item{is_json ? kind_of_json(bytes) : kind_of_xml(bytes), bytes, sip::Transport::text, utf8, {place}};
  if (status != 0 && !is_json && iequals(root_name(bytes), "html")) {
    item.kind = Item::Kind::held;
    item.bytes = {};
    item.http.emplace(HttpFacts{status}).has_other_body = true;
  }
  return item;
}

std::size_t xml_length(std::string_view text) {
  return kind_of_xml(text) == Item::Kind::pidf ? text.size() : root_length(text);
}

/// A page, an incident or a list of log entries that has SIP or a document inside it, as text.
bool only_carries_a_location(std::string_view text, const Prefilter& prefilter) {
  const std::string_view content = trim_left(without_http_head(text));
  if (starts_json(content))
    return kind_of_json(content) != Item::Kind::telnyx_payload && !contains(content, "\"info\"") &&
           prefilter.classify(content) != Candidate::none;
  const std::string_view root = root_tag(content);
  // A shell's prompt may follow what curl has printed, and the rest of a log its first entry.
  const std::string_view after = content.substr(root_length(content));
  if (Item{kind_of_xml(content)}.is_exchange() && !trim(after).empty() &&
      (!starts_document(after) || contains(after, "SIP/2.0")))
    return content.data() != trim_left(text).data() || prefilter.find(after) != npos;
  if (ends_with(root, "presence") || kind_of_xml(content) != Item::Kind::pidf) return false;
  const bool is_escaped = contains(content, "&lt;") && !has_any(content, {":location-info>", "<location-info"});
  const bool has_document =
      is_escaped || find_presence_end_tag(content) != npos || find_exchange_namespace(content) != npos;
  return contains(content, "SIP/2.0") || (has_document && prefilter.classify(content) != Candidate::none) ||
         prefilter.classify(after) == Candidate::call;
}

/// All of an input that starts as a document, and a byte more if it is too long. Empty if it is a log in JSON, which on
/// a pipe must not be waited for.
std::string_view peek_documents(ByteStream& text, std::size_t limit) {
  constexpr std::string_view version = "SIP/2.0";
  const bool is_json = starts_json(trim_left(text.peek(1)));
  for (std::size_t searched = 0;;) {
    const std::string_view all = text.peek(searched + 1).substr(0, limit + 1);
    if (is_json && contains(all.substr(searched - std::min(searched, version.size())), version)) return {};
    if (all.size() == searched || all.size() > limit) return all;
    searched = all.size();
  }
}

InputKind read_text(ByteStream& text, bool marked, const ReadOptions& options, const ItemSink& sink) {
  const std::size_t limit = options.limits.max_document_bytes;
  std::string_view head = text.peek(64);
  if (trim_left(head).size() < 16 || without_http_head(head) != head) head = text.peek(limit);
  const std::string_view all = starts_document(head) ? peek_documents(text, limit) : "";
  const bool is_json = starts_json(trim_left(all));
  if (root_tag(all) == "scenario" && !is_json && all.size() <= limit) {
    read_sipp_scenario(all, sink);
    return InputKind::text;
  }
  const bool is_json_log = is_json && all.size() > limit && json_value_length(trim_left(all)) < limit &&
                           kind_of_json(all) == Item::Kind::other_json;
  if (!starts_document(all) && starts_as_csv_sheet(text.peek(64), options)) {
    read_csv_sheet(text, options, sink);
    return InputKind::sheet;
  }
  if (starts_xml(trim_left(all)) && iequals(root_name(all), "html"))
    return read_log(text, options, sink) > 0 ? InputKind::text : InputKind::web_page;
  if (!starts_document(all) || is_json_log || only_carries_a_location(all, options.prefilter))
    return read_log(text, options, sink) > 0 ? InputKind::text : InputKind::unrecognised;
  if (all.size() <= limit) {
    read_documents(all, marked, sink);
  } else {
    sink({is_json ? kind_of_json(all) : kind_of_xml(all), all});
  }
  return InputKind::documents;
}

InputKind kind_by_start(std::string_view head) {
  if (head.empty()) return InputKind::empty;
  if (starts_with(head, "%PDF-")) return InputKind::pdf;
  const bool is_picture =
      starts_with(head, "\x89PNG") || starts_with(head, "\xFF\xD8\xFF") || starts_with(head, "GIF8");
  return is_picture ? InputKind::picture : InputKind::unrecognised;
}

}  // namespace

std::string_view why_unread(InputKind kind) {
  switch (kind) {
    case InputKind::unrecognised:
      return "not a PIDF-LO document, a SIP message, a log with one, a capture, HELD, LoST, a provider payload or a "
             "sheet of addresses (--column maps its headings)";
    case InputKind::empty:
      return "empty; if it should be a capture, stop the capture before copying it";
    case InputKind::picture:
      return "a picture, whose text cannot be read; ask for the capture or the log itself";
    case InputKind::pdf:
      return "a PDF; ask for the capture or the log itself, or pipe in what pdftotext -layout makes of it";
    case InputKind::web_page:
      return "a web page without a call or a location; if it came from a download, that may have needed a login";
    default:
      return {};
  }
}

bool read_documents(std::string_view text, bool utf8, const ItemSink& sink) {
  if (!starts_document(text)) return false;
  const Item whole{Item::Kind::pidf, text};
  Locator locator(whole);
  for (std::string_view rest = text; !trim_left(rest).empty();) {
    const PastedHeads heads = skip_http_heads(rest);
    rest = heads.rest;
    const auto place = [&] { return locator.locate(static_cast<std::size_t>(rest.data() - text.data())).place; };
    if (const std::optional<Unchunked> chunks = heads.is_chunked ? unchunked(rest) : std::nullopt) {
      Item item = pasted_item(chunks->body, heads.status, utf8, place());
      item.is_on_one_line = true;
      sink(item);
      rest.remove_prefix(chunks->length);
      continue;
    }
    const bool json = !starts_with(trim_left(rest), "<");
    // Before a PIDF document, white space is a fault to report.
    if (json || rest.data() != text.data() || kind_of_xml(rest) != Item::Kind::pidf) rest = trim_left(rest);
    std::size_t length = json ? json_value_length(rest) : xml_length(rest);
    if (!starts_document(rest.substr(length)) || starts_with(trim_left(rest.substr(length)), "<!--"))
      length = rest.size();
    sink(pasted_item(rest.substr(0, length), heads.status, utf8, place()));
    rest.remove_prefix(length);
  }
  return true;
}

InputKind read_input(ByteStream& input, const std::string& fault, const ReadOptions& options, const ItemSink& sink) {
  if (is_capture(input.peek(4))) {
    read_capture(input, options, sink, fault);
    return InputKind::capture;
  }
  if (read_workbook_sheets(input, options, sink)) return InputKind::sheet;
  const InputKind if_unread = kind_by_start(input.peek(8));
  InputKind kind = InputKind::unrecognised;
  if (starts_as_utf16(input.peek(4)) || !is_binary(input.peek(64))) {
    bool marked = false;
    ByteStream text = as_plain_text(input, marked);
    kind = read_text(text, marked, options, sink);
  } else if (report_binary(input, options.prefilter, sink)) {
    kind = InputKind::documents;
  }
  if (!fault.empty()) throw Failure(fault);
  return kind == InputKind::unrecognised ? if_unread : kind;
}

}  // namespace pidflo::tools
