// What an Editor does before any edit: it mends what has one reading, and refuses what has several.
#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "namespaces.hpp"
#include "sip/mime_writing.hpp"
#include "sip/rewrite/editor.hpp"

namespace pidflo::detail {

/// ";name=value" for each.
static std::string_view parameters_in(std::string_view value) {
  return value.substr(find_separator(value, ';'));
}

static bool is_location_part(const sip::Part& part, const sip::ConveyedLocation& value) {
  return value.document || is_media_type(part.type, pidf_media_type) || contains(part.content, uri_of(Ns::pidf));
}

/// Whether it was meant to name a part, and names no document: a cid, or a Content-ID without that scheme.
static bool dangles(const LocationValue& value) {
  if (value.as_read == nullptr || value.document != nullptr) return false;
  return value.as_read->kind == sip::ConveyedLocation::Kind::by_value ||
         (value.as_read->kind == sip::ConveyedLocation::Kind::opaque && contains(value.as_read->uri, "@"));
}

void Editor::note_repair(const Rule& rule, std::string_view slice, std::string_view fault, std::string_view remedy) {
  repairs_.add(rule, message_.range_of(slice), fault).recovery(remedy);
}

void Editor::mend_framing() {
  bool needs_reframing = false;
  for (Finding finding : conveyed_.findings) {
    // Receivers skip a malformed line among SIP's own headers, and that is left as it is.
    const bool is_harmless =
        finding.severity != Severity::error && !message_.range_of(message_.body).holds(finding.range.offset);
    const bool is_unseen =
        has(finding, Trait::hides_findings) || message_.start_line.empty() || is_of(finding, rules::sip_malformed);
    if (!is_unseen && (!has(finding, Trait::of_framing) || is_harmless)) continue;
    if (is_unseen || !has(finding, Trait::has_one_reading) || finding.recovery.empty()) {
      finding.severity = Severity::error;
      refusals.add({finding});
      continue;
    }
    needs_reframing = needs_reframing || !has(finding, Trait::of_length);
    finding.recovery = has(finding, Trait::of_length) ? "stated the length of the body" : "wrote the framing afresh";
    repairs_.add({finding});
  }
  if (needs_reframing) reframe(body);
}

void Editor::read_values() {
  for (const sip::Header& header : message_.headers) {
    if (!header.is("Geolocation")) continue;
    for (const std::string_view item : split_items(header.value, ',')) {
      if (item.empty()) continue;
      if (values.size() == limits_.max_headers)
        return refusals.exceeded("max_headers", limits_.max_headers, "Geolocation values", message_.range_of(item));
      LocationValue& value = values.emplace_back(LocationValue{unfolded(item)});
      value.as_read = find_where(conveyed_.locations, [&](const sip::ConveyedLocation& each) {
        return !each.uri.empty() && message_.range_of(item).holds(message_.range_of(each.uri).offset);
      });
      if (value.as_read == nullptr || !value.as_read->part) continue;
      const sip::Part& part = message_.parts.at(*value.as_read->part);
      if (is_location_part(part, *value.as_read)) value.document = &part;
    }
  }
}

void Editor::mend_value(LocationValue& value) {
  if (value.as_read == nullptr || value.as_read->kind == sip::ConveyedLocation::Kind::opaque) return;
  if (const std::string_view uri = value.as_read->uri; before_parameters(value.text) == uri) {
    value.text = concat('<', uri, '>', parameters_in(value.text));
    note_repair(rules::geolocation_malformed, uri, "this Geolocation value lacks its angle brackets", "added them");
  }
  if (value.document == nullptr) return;
  const sip::Part& part = *value.document;
  if (const sip::Header* id = sip::find_header(part.headers, "Content-ID"); id->value == part.content_id) {
    find_for_edit(body, part)->set_header("Content-ID", concat('<', unfolded(part.content_id), '>'));
    note_repair(rules::content_id_unbracketed, id->value, "this Content-ID lacks its angle brackets", "added them");
  }
  if (!is_media_type(part.type, pidf_media_type)) {
    Entity& entity = *find_for_edit(body, part);
    entity.set_header("Content-Type", concat(pidf_media_type, parameters_in(entity.header("Content-Type"))));
    note_repair(rules::location_type_wrong, part.content_id, "the location's part is not typed as PIDF-LO",
                concat("made it ", pidf_media_type));
  }
}

std::vector<const sip::Part*> Editor::stray_documents() const {
  std::vector<const sip::Part*> strays;
  // In the presence event package the body itself is the payload.
  if (is_one_of(message_.method, {"NOTIFY", "PUBLISH"}) && find_where(values, dangles) == nullptr) return strays;
  for (std::size_t index = 0; index < message_.parts.size(); ++index) {
    const sip::Part& part = message_.parts[index];
    const auto* listed = find_where(conveyed_.locations, [&](const auto& each) { return each.part == index; });
    const bool is_stray =
        listed != nullptr ? listed->kind == sip::ConveyedLocation::Kind::unnamed
                          : is_media_type(part.type, pidf_media_type) && contains(part.content, "location-info");
    if (is_stray) strays.push_back(&part);
  }
  return strays;
}

void Editor::name_document(LocationValue& value, const sip::Part& part) {
  std::string id(part.content_id);
  if (id.empty()) {
    const std::string_view uri = value.as_read != nullptr ? value.as_read->uri : "";
    id = percent_decode(uri.substr(istarts_with(uri, "cid:") ? 4 : 0));
    if (!is_content_id(id) || !is_free(id)) id = derive_content_id(part.content, {});
  }
  const sip::Header* written = sip::find_header(part.headers, "Content-ID");
  if (written == nullptr || part.content_id.empty() || written->value == part.content_id)
    find_for_edit(body, part)->set_header("Content-ID", concat('<', unfolded(id), '>'));
  value.text = concat(cid_value(id), parameters_in(value.text));
  value.document = &part;
}

void Editor::name_stray_document() {
  const std::vector<const sip::Part*> strays = stray_documents();
  const auto dangling_values = std::count_if(values.begin(), values.end(), dangles);
  // Beside a location that the sender did name, it is a part like any other.
  if (!values.empty() && dangling_values == 0) return;
  if (strays.empty()) {
    const auto may_hide_it = [](const sip::Part& part) { return contains(part.content, "location-info"); };
    const auto is_named = [](const LocationValue& value) { return value.document != nullptr; };
    const sip::Part* hiding = find_where(message_.parts, may_hide_it);
    if (dangling_values > 0 && hiding != nullptr && find_where(values, is_named) == nullptr)
      refuse(hiding->type, "Geolocation names no document, and one seems to be inside this part of another type");
    return;
  }
  const sip::Part& part = *strays.front();
  const bool is_encrypted = find_finding(conveyed_.findings, rules::location_encrypted) != nullptr;
  if (strays.size() > 1 || dangling_values > 1 || is_encrypted) {
    refuse(part.type, "no Geolocation value names this PIDF-LO part, and there is more than one way to mend that");
  } else if (LocationValue* dangling = find_where(values, dangles)) {
    const bool is_cid = dangling->as_read->kind == sip::ConveyedLocation::Kind::by_value;
    name_document(*dangling, part);
    note_repair(is_cid ? rules::cid_unresolved : rules::geolocation_not_uri, dangling->as_read->uri,
                "Geolocation does not name the PIDF-LO part", "gave both the same id");
  } else {
    name_document(values.emplace_back(), part);
    note_repair(rules::location_unnamed, part.type, "no Geolocation value names this PIDF-LO part", "added one");
  }
}

}  // namespace pidflo::detail
