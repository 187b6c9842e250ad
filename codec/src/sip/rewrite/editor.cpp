#include "sip/rewrite/editor.hpp"

#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "mending.hpp"
#include "sip/rewrite/applying.hpp"

namespace pidflo::detail {

constexpr Rule rules::rewrite_refused =
    RuleWithId("rewrite-refused")
        .severity(Severity::error)
        .condition("only when a message is rewritten or repaired")
        .citation("RFC 6442 section 4.1")
        .why(
            "The change would take a guess, break a signature, hide a doubt about the place, or give a faulty message.")
        .bad("replacing a document inside multipart/signed")
        .good("adding a document beside it");

/// The headers that an edit can change. Geolocation is one list, however many lines it came on.
static std::vector<sip::OutgoingHeader> editable_headers(const std::vector<LocationValue>& values, const Entity& body) {
  std::vector<std::string_view> texts;
  texts.reserve(values.size());
  for (const LocationValue& value : values) texts.emplace_back(value.text);
  std::vector<sip::OutgoingHeader> headers;
  if (!texts.empty()) headers.push_back({"Geolocation", join(texts, ", ")});
  append(headers, body.headers);
  return headers;
}

static std::vector<std::string_view> values_named(const std::vector<sip::OutgoingHeader>& headers,
                                                  std::string_view name) {
  std::vector<std::string_view> values;
  for (const sip::OutgoingHeader& header : headers) {
    if (is_same_header(header.name, name)) values.emplace_back(header.value);
  }
  return values;
}

Editor::Editor(const sip::Conveyance& conveyed, const Limits& limits)
    : body(read_body(conveyed.message)), conveyed_(conveyed), message_(conveyed.message), limits_(limits) {
  read_values();
  old_headers_ = editable_headers(values, body);
  mend_framing();
  if (is_refused()) return;
  for (LocationValue& value : values) mend_value(value);
  name_stray_document();
}

Report::Entry Editor::refuse(std::string_view slice, std::string_view why) {
  return refusals.add(rules::rewrite_refused, message_.range_of(slice), why);
}

void Editor::set_document(const sip::Part& part, std::string_view xml) {
  Entity& entity = *find_for_edit(body, part);
  for (const std::string_view name : {"Content-Transfer-Encoding", "Content-Encoding", "Content-MD5"})
    entity.remove_header(name);
  entity.set_header("Content-Type", std::string(pidf_media_type));
  entity.content = ended_with_crlf(xml);
}

bool Editor::is_free(std::string_view content_id) const {
  const auto has_it = [&](const sip::Part& part) { return part.content_id == content_id; };
  return find_where(message_.parts, has_it) == nullptr && find_where(message_.multiparts, has_it) == nullptr;
}

std::string Editor::derive_content_id(std::string_view content, std::string_view host) const {
  constexpr std::size_t digits = 16;
  if (ends_with(host, ".")) host.remove_suffix(1);
  const std::string all = concat(message_.value("Call-ID"), message_.value("CSeq"), message_.body, content);
  return concat(stable_hex(all, digits), '@', host.empty() ? "location.invalid" : host);
}

void Editor::change_headers(sip::Rewrite& rewrite) const {
  const std::vector<sip::OutgoingHeader> new_headers = editable_headers(values, body);
  const auto differs = [&](std::string_view name) {
    return values_named(old_headers_, name) != values_named(new_headers, name);
  };
  for (const sip::Header& header : message_.headers) {
    const bool is_editable = header.is("Geolocation") || describes_body(header);
    if (is_editable && differs(header.name) && !is_one_of(header.name, rewrite.drop))
      rewrite.drop.emplace_back(header.name);
  }
  for (const sip::OutgoingHeader& header : new_headers) {
    if (!differs(header.name)) continue;
    rewrite.add.push_back(header);
    if (added_routing && header.name == "Geolocation")
      rewrite.add.push_back({"Geolocation-Routing", *added_routing ? "yes" : "no"});
  }
}

void Editor::verify(const sip::Rewrite& rewrite) {
  std::vector<std::string_view> intended;
  if (body.is_multipart || !trim(body.content).empty()) list_leaves(body, intended);
  const sip::Conveyance result = frame_again(message_, rewrite, limits_);
  for (const Finding& finding : result.findings) {
    if (finding.severity == Severity::error) refuse({}, concat("the result would be faulty: ", finding.message));
  }
  // Only the first bare line end has a finding, so mending an LF would let a later CR through.
  for (std::string_view head = message_.bytes.substr(0, message_.range_of(message_.body).offset); !head.empty();) {
    const std::string_view line = take_line(head);
    if (contains(line, "\r")) refuse(line, "this line has a CR that some receivers take for a line end");
  }
  for (const sip::OutgoingHeader& header : rewrite.add) {
    if (header.name == "Geolocation" && split_items(header.value, ',').size() != values.size())
      refuse({}, "a Geolocation value lacks its closing bracket or quote, and would swallow those after it");
  }
  std::vector<std::string_view> found;
  for (const sip::Part& part : result.message.parts) found.push_back(part.content);
  if (!is_refused() && found != intended) refuse({}, "the result would be split into other parts than those intended");
}

Result<sip::Rewrite> Editor::finish() {
  if (breaks_signature(body))
    refuse(message_.start_line, "the change lies inside multipart/signed, and would break its signature");
  sip::Rewrite rewrite;
  if (!is_refused()) {
    write_edits(body);
    change_headers(rewrite);
    rewrite.body = body.content;
    rewrite.repairs = repairs_.take();
    verify(rewrite);
  }
  if (is_refused()) return {std::nullopt, refusals.take()};
  return {std::move(rewrite), {}};
}

Result<sip::Rewrite> mend_message(const sip::Conveyance& conveyed, const std::map<std::size_t, std::string>& documents,
                                  const Limits& limits) {
  Editor editor(conveyed, limits);
  for (const auto& [part, xml] : documents) {
    if (!editor.is_refused()) editor.set_document(conveyed.message.parts.at(part), xml);
  }
  return editor.finish();
}

}  // namespace pidflo::detail
