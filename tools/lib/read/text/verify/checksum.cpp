#include "text/verify/checksum.hpp"

#include "document_kind.hpp"
#include "edited_body.hpp"
#include "pidflo/codec.hpp"
#include "text/transforms/traced.hpp"

namespace pidflo::tools {

namespace {

bool any_value_has(std::string_view xml, std::string_view part) {
  const std::vector<std::string_view> values = values_in(xml);
  return std::any_of(values.begin(), values.end(), [&](std::string_view value) { return contains(value, part); });
}

bool has_cut_value(std::string_view xml) {
  // A quoting mark left after a cut closes the tag early, and the tag's own bracket becomes text.
  if (contains(xml, "\n>")) return true;
  for (std::size_t at = xml.find("=\""); at != npos; at = xml.find("=\"", at + 1)) {
    const std::string_view value = xml.substr(at + 2, xml.find('"', at + 2) - at - 2);
    if (contains(value, "\n") && !ends_with(xml.substr(0, at), "schemaLocation")) return true;
  }
  return any_value_has(xml, "\n");
}

std::string_view presence_in(std::string_view text) {
  const std::size_t start = std::min(text.find("presence"), text.size());
  return text.substr(start, start == text.size() ? 0 : text.rfind("presence") - start);
}

/// A time of day where no value has one is a piece of the log's own.
bool has_clock(std::string_view text) {
  constexpr std::string_view form = "00:00:00";
  constexpr std::size_t through_a_date = 32;
  for (std::size_t colon = text.find(':', 2); colon != npos && colon + 6 <= text.size();
       colon = text.find(':', colon + 1)) {
    std::string time(text.substr(colon - 2, form.size()));
    std::replace_if(time.begin(), time.end(), is_digit, '0');
    const std::size_t start = colon - 2 - std::min(colon - 2, through_a_date);
    const std::string before = to_lower(text.substr(start, colon - 2 - start));
    const std::string_view after = text.substr(colon + 6, 4);
    const bool is_in_token = (ends_with(before, "t") || ends_with(before, ":")) && !starts_with(after, " ");
    const bool is_value = is_in_token || starts_with(after, ":") || after == " GMT" || contains(before, "time") ||
                          contains(before, "expir") || contains(before, "date");
    if (time == form && !is_value) return true;
  }
  return false;
}

/// Dumps print each byte of a letter outside ASCII as a dot or a question mark, which leaves the length as it was.
bool has_lost_letters(std::string_view text) {
  const std::vector<std::string_view> values =
      values_in(text.substr(std::min(text.size(), text.find("location-info"))));
  return std::any_of(values.begin(), values.end(), [](std::string_view value) {
    const bool is_placeholder = value == "..." || is_one_of(value, {"??", "???"});
    return !is_placeholder &&
           (contains(value, "..") || contains(value, "??") || contains(value, "M-CM-") || contains(value, "M-BM-"));
  });
}

/// What a change of encoding makes of a letter outside ASCII. It changes the length too, by a few bytes.
bool has_recoded_letters(std::string_view text) {
  const std::vector<std::string_view> values =
      values_in(text.substr(std::min(text.size(), text.find("location-info"))));
  return std::any_of(values.begin(), values.end(), [](std::string_view value) {
    constexpr std::array<std::string_view, 5> marks{"?", "\xEF\xBF\xBD", "\\", "\xC3\x83", "\xC3\x82"};
    return !contains(value, "://") &&
           std::any_of(marks.begin(), marks.end(), [&](std::string_view mark) { return contains(value, mark); });
  });
}

bool is_sound(const sip::Header& header) {
  const std::string_view value = header.value;
  const bool is_address = header.is("From") || header.is("To") || header.is("Geolocation") || header.is("Content-ID");
  const bool is_balanced = std::count(value.begin(), value.end(), '<') == std::count(value.begin(), value.end(), '>');
  const bool is_escaped = contains(value, "&lt;") || istarts_with(value, "%3C") || contains(value, "=3D") ||
                          ends_with(value, "\\r\\n'") || ends_with(value, "\\r");
  const bool is_rest_of_name =
      starts_with(value, "<cid:") && !header.is("Geolocation") && ends_with("geolocation", header.name);
  // A Geolocation header with such a fault is the sender's more often than not.
  return is_alpha(header.name[0]) && !is_rest_of_name &&
         !is_one_of(header.name, {"sip", "cid", "https", "http", "tel", "urn"}) && !(is_address && is_escaped) &&
         (is_balanced || !is_address || header.is("Geolocation"));
}

bool has_heads_of_two_messages(const std::vector<sip::Header>& headers) {
  const auto is_repeated = [&](std::string_view name) {
    return std::count_if(headers.begin(), headers.end(), [&](const sip::Header& each) { return each.is(name); }) > 1;
  };
  return is_repeated("From") || is_repeated("To");
}

/// As when the log's next entry stands in for the rest, or a lone > was taken for a quoting mark.
bool has_cut_markup(std::string_view body, bool ends_properly) {
  const std::vector<std::string_view> lines = lines_of(body);
  const auto leaves_tag_open = [](std::string_view line, std::string_view next) {
    const std::size_t end_tag = line.rfind("</");
    return end_tag != npos && line.find('>', end_tag) == npos && trim(next).empty();
  };
  const bool ends_in_prose =
      !ends_properly && contains(body, "<") && !lines.empty() && lines.back().find_first_of("<>") == npos;
  return ends_in_prose || std::adjacent_find(lines.begin(), lines.end(), leaves_tag_open) != lines.end();
}

Proof::Length length_of(const sip::Message& message) {
  using Length = Proof::Length;
  const auto stated = parse_unsigned(message.value("Content-Length"));
  if (!stated) return message.header("Content-Length") == nullptr ? Length::unstated : Length::wrong;
  if (*stated == message.body.size() || (*stated == 0 && trim(message.body).empty())) return Length::as_it_stands;
  // Where both kinds of line end have survived, only the last can have been lost or added.
  const std::string_view text = trim_right(message.body);
  const auto returns = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\r'));
  if (returns > 0 && returns < detail::count_lines(text))
    return *stated >= text.size() && *stated <= text.size() + 2 ? Length::with_other_ends : Length::wrong;
  const detail::EditedBody body(message);
  if (body.has_with_crlf(*stated)) return Length::with_crlf;
  return body.usually_has(*stated) ? Length::with_other_ends : Length::wrong;
}

void count_faults(const std::vector<Finding>& findings, Proof& proof) {
  proof.has_sound_body = true;
  for (const Finding& finding : findings) {
    if (finding.severity == Severity::error) proof.errors.push_back(finding.range);
    if (finding.severity == Severity::error && finding.rule == "content-length-mismatch")
      proof.length = Proof::Length::wrong;
    if (is_one_of(finding.rule, {"text-unexpected", "xml-declaration-misplaced", "namespace-invalid"}))
      proof.has_misplaced_text = true;
    if (finding.rule == "body-indented") proof.is_indented = true;
    if (is_one_of(finding.rule, {"header-malformed", "sip-malformed"})) proof.has_sound_headers = false;
    if (is_one_of(finding.rule, {"xml-malformed", "multipart-unclosed", "boundary-unmatched", "boundary-in-content",
                                 "blank-line-missing", "blank-line-misplaced", "body-indented", "encoding-invalid",
                                 "content-type-missing"}))
      proof.has_sound_body = false;
  }
}

}  // namespace

std::vector<std::string_view> values_in(std::string_view xml) {
  std::vector<std::string_view> values;
  for (std::size_t end = xml.find("</"); end != npos; end = xml.find("</", end + 1)) {
    // A quoting mark that was left in the value is no end of a tag.
    const std::size_t tag = xml.substr(0, end).rfind('<');
    const std::size_t start = xml.substr(0, end).find('>', tag == npos ? 0 : tag);
    const std::string_view name = xml.substr(end, xml.find('>', end) - end);
    const bool is_free_text = ends_with(name, "posList") || ends_with(name, "note") || ends_with(name, "note-well");
    const std::string_view value = start == npos ? "" : trim(xml.substr(start + 1, end - start - 1));
    if (!is_free_text && !value.empty()) values.push_back(value);
    end = std::min(xml.size(), end + name.size());
  }
  return values;
}

Proof prove_message(std::string_view message, const Limits& limits) {
  const sip::Conveyance conveyed = sip::locations(message, {Mode::lenient, sip::Transport::text, false, limits});
  const std::vector<sip::Header>& headers = conveyed.message.headers;
  Proof proof{length_of(conveyed.message), !headers.empty() && std::all_of(headers.begin(), headers.end(), is_sound)};
  const bool has_viewers_markup =
      contains(conveyed.message.start_line, "</") || contains(conveyed.message.start_line, "<br");
  if (has_viewers_markup || has_heads_of_two_messages(headers)) proof.has_sound_headers = false;
  count_faults(conveyed.findings, proof);
  proof.has_cut_value = has_cut_value(presence_in(conveyed.message.body)) || has_clock(message);
  // Where the length is less sure, an indent that has slipped into a value counts too.
  constexpr std::string_view indent = "   ";
  const auto has_indent_in_type = [&](const sip::Part& part) { return contains(part.type, indent); };
  if (proof.length == Proof::Length::with_other_ends)
    proof.has_cut_value |=
        any_value_has(conveyed.message.body, indent) ||
        std::any_of(conveyed.message.parts.begin(), conveyed.message.parts.end(), has_indent_in_type);
  proof.has_cut_value |= std::any_of(
      conveyed.message.parts.begin(), conveyed.message.parts.end(),
      [](const sip::Part& part) { return contains(part.type.substr(0, part.type.find(';')), "\n"); });
  const std::string_view body = trim_right(conveyed.message.body);
  const bool needs_an_end = contains(body, "presence") || starts_with(body, "--");
  proof.ends_properly =
      !needs_an_end || ends_with(body, "presence>") || starts_with(body.substr(body.rfind('\n') + 1), "--");
  proof.has_cut_markup = !proof.has_sound_body && has_cut_markup(body, proof.ends_properly);
  proof.has_recoded_letters = has_recoded_letters(conveyed.message.body);
  proof.has_lost_letters =
      has_lost_letters(conveyed.message.body) || (proof.length < Proof::Length::with_crlf && proof.has_recoded_letters);
  proof.has_place = conveyed.primary_location() != nullptr;
  const bool has_document = std::any_of(
      conveyed.locations.begin(), conveyed.locations.end(),
      [](const sip::ConveyedLocation& location) { return location.document.has_value(); });
  proof.has_lost_document = !has_document && (!proof.errors.empty() || contains(message, "geopriv"));
  proof.content = hash_of(to_json(conveyed));
  proof.lacks_only_bytes =
      proof.length == Proof::Length::wrong && proof.has_sound_headers && proof.has_sound_body && has_document &&
      parse_unsigned(conveyed.message.value("Content-Length")) > detail::EditedBody(conveyed.message).with_crlf();
  // Without a length, nothing shows that the headers are all there, and the one cut off may be Geolocation.
  if (proof.length == Proof::Length::unstated &&
      (conveyed.message.header("Geolocation") == nullptr || !proof.errors.empty()))
    proof.length = Proof::Length::wrong;
  return proof;
}

Proof prove_document(std::string_view xml, const Limits& limits) {
  const DecodeOptions reading{Mode::lenient, false, "UTF-8", limits};
  const Item::Kind kind = kind_of_xml(xml);
  Proof proof{Proof::Length::with_crlf, true};
  proof.has_cut_value = has_cut_value(Item{kind}.is_exchange() ? xml : presence_in(xml)) || has_clock(xml);
  if (kind == Item::Kind::held) {
    count_faults(held::decode(xml, reading).findings(), proof);
  } else if (kind == Item::Kind::lost) {
    count_faults(lost::decode(xml, reading).findings(), proof);
  } else {
    const Result<Document> decoded = decode(xml, reading);
    count_faults(decoded.findings(), proof);
    proof.has_place = decoded && decoded->primary_location() != nullptr;
  }
  return proof;
}

bool has_wrong_length(std::string_view message, const Limits& limits) {
  const Result<sip::Message> parsed = sip::parse(message, sip::Transport::text, limits);
  return !parsed || length_of(*parsed) == Proof::Length::wrong;
}

}  // namespace pidflo::tools
