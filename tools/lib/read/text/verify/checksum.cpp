#include "text/verify/checksum.hpp"

#include "codec_rules.hpp"
#include "document_kind.hpp"
#include "edited_body.hpp"
#include "pidflo/codec.hpp"
#include "rule.hpp"
#include "text/syntax/clock.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/text_search.hpp"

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

Fit fit_of(const sip::Message& message) {
  const auto stated = parse_unsigned(message.value("Content-Length"));
  if (!stated) return message.header("Content-Length") == nullptr ? Fit::unstated : Fit::none;
  if (*stated == message.body.size() || (*stated == 0 && trim(message.body).empty())) return Fit::as_it_stands;
  // Where both kinds of line end have survived, only the last can have been lost or added.
  const std::string_view text = trim_right(message.body);
  const auto returns = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\r'));
  if (returns > 0 && returns < detail::count_lines(text))
    return *stated >= text.size() && *stated <= text.size() + 2 ? Fit::with_other_ends : Fit::none;
  const detail::EditedBody body(message);
  if (body.has_with_crlf(*stated)) return Fit::with_crlf;
  return body.usually_has(*stated) ? Fit::with_other_ends : Fit::none;
}

/// What a finding of the codec says of the checksum.
enum class Damage { length, headers, body, indent, misplaced_text };

std::optional<Damage> damage_shown_by(const Finding& finding) {
  static const std::array<std::pair<const Rule&, Damage>, 15> damages{{
      {detail::rules::content_length_mismatch, Damage::length},
      {detail::rules::header_malformed, Damage::headers},
      {detail::rules::sip_malformed, Damage::headers},
      {detail::rules::xml_malformed, Damage::body},
      {detail::rules::multipart_unclosed, Damage::body},
      {detail::rules::boundary_unmatched, Damage::body},
      {detail::rules::boundary_in_content, Damage::body},
      {detail::rules::blank_line_missing, Damage::body},
      {detail::rules::blank_line_misplaced, Damage::body},
      {detail::rules::encoding_invalid, Damage::body},
      {detail::rules::content_type_missing, Damage::body},
      {detail::rules::body_indented, Damage::indent},
      {detail::rules::text_unexpected, Damage::misplaced_text},
      {detail::rules::xml_declaration_misplaced, Damage::misplaced_text},
      {detail::rules::namespace_invalid, Damage::misplaced_text},
  }};
  const auto* found = find_where(damages, [&](const auto& each) { return each.first.id == finding.rule; });
  return found != nullptr ? std::optional(found->second) : std::nullopt;
}

void count_faults(const std::vector<Finding>& findings, Checksum& checksum) {
  checksum.has_sound_body = true;
  for (const Finding& finding : findings) {
    const std::optional<Damage> damage = damage_shown_by(finding);
    if (finding.severity == Severity::error) checksum.errors.push_back(finding.range);
    if (finding.severity == Severity::error && damage == Damage::length) checksum.fit = Fit::none;
    if (damage == Damage::headers) checksum.has_sound_headers = false;
    if (damage == Damage::body || damage == Damage::indent) checksum.has_sound_body = false;
    if (damage == Damage::indent) checksum.is_indented = true;
    if (damage == Damage::misplaced_text) checksum.has_misplaced_text = true;
  }
}

bool has_sound_headers(const sip::Message& message) {
  const std::vector<sip::Header>& headers = message.headers;
  const bool has_viewers_markup = has_any(message.start_line, {"</", "<br"});
  return !headers.empty() && std::all_of(headers.begin(), headers.end(), is_sound) && !has_viewers_markup &&
         !has_heads_of_two_messages(headers);
}

bool has_cut_value(const sip::Message& message, Fit fit) {
  constexpr std::string_view indent = "   ";
  // Where the length is less sure, an indent that has slipped into a value counts too.
  const bool counts_indents = fit == Fit::with_other_ends;
  const auto has_cut_type = [&](const sip::Part& part) {
    return contains(part.type.substr(0, part.type.find(';')), "\n") || (counts_indents && contains(part.type, indent));
  };
  return has_cut_value(presence_in(message.body)) || (counts_indents && any_value_has(message.body, indent)) ||
         std::any_of(message.parts.begin(), message.parts.end(), has_cut_type);
}

bool ends_properly(std::string_view body) {
  const bool needs_an_end = contains(body, "presence") || starts_with(body, "--");
  return !needs_an_end || ends_with(body, "presence>") || starts_with(body.substr(body.rfind('\n') + 1), "--");
}

}  // namespace

Checksum checksum_of_message(std::string_view bytes, const Limits& limits) {
  const sip::Conveyance conveyed = sip::locations(bytes, {Mode::lenient, sip::Transport::text, false, limits});
  const sip::Message& message = conveyed.message;
  const bool has_document =
      find_where(conveyed.locations, [](const auto& each) { return each.document.has_value(); }) != nullptr;
  Checksum checksum{fit_of(message), has_sound_headers(message)};
  count_faults(conveyed.findings, checksum);
  checksum.has_cut_value = has_cut_value(message, checksum.fit) || has_loggers_clock(bytes);
  checksum.ends_properly = ends_properly(trim_right(message.body));
  checksum.has_cut_markup =
      !checksum.has_sound_body && has_cut_markup(trim_right(message.body), checksum.ends_properly);
  checksum.has_recoded_letters = has_recoded_letters(message.body);
  checksum.has_lost_letters =
      has_lost_letters(message.body) || (checksum.fit < Fit::with_crlf && checksum.has_recoded_letters);
  checksum.has_place = conveyed.primary_location() != nullptr;
  checksum.has_lost_document = !has_document && (!checksum.errors.empty() || contains(bytes, "geopriv"));
  checksum.content = hash_of(to_json(conveyed));
  checksum.lacks_only_bytes =
      checksum.fit == Fit::none && checksum.has_sound_headers && checksum.has_sound_body && has_document &&
      parse_unsigned(message.value("Content-Length")) > detail::EditedBody(message).with_crlf();
  // Without a length, nothing shows that the headers are all there, and the one cut off may be Geolocation.
  if (checksum.fit == Fit::unstated && (message.header("Geolocation") == nullptr || !checksum.errors.empty()))
    checksum.fit = Fit::none;
  return checksum;
}

Checksum checksum_of_document(std::string_view xml, const Limits& limits) {
  const DecodeOptions reading{Mode::lenient, false, "UTF-8", limits};
  const Item::Kind kind = kind_of_xml(xml);
  Checksum checksum{Fit::with_crlf, true};
  checksum.has_cut_value = has_cut_value(Item{kind}.is_exchange() ? xml : presence_in(xml)) || has_loggers_clock(xml);
  if (kind == Item::Kind::held) {
    count_faults(held::decode(xml, reading).findings(), checksum);
  } else if (kind == Item::Kind::lost) {
    count_faults(lost::decode(xml, reading).findings(), checksum);
  } else {
    const Result<Document> decoded = decode(xml, reading);
    count_faults(decoded.findings(), checksum);
    checksum.has_place = decoded && decoded->primary_location() != nullptr;
  }
  return checksum;
}

bool has_wrong_length(std::string_view message, const Limits& limits) {
  const Result<sip::Message> parsed = sip::parse(message, sip::Transport::text, limits);
  return !parsed || fit_of(*parsed) == Fit::none;
}

}  // namespace pidflo::tools
