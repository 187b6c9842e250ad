// Where Asterisk looks for the document, and what its stylesheet made of each form. Asterisk then takes the first child
// of the first location-info.
#include "conformance_rules.hpp"
#include "header_syntax.hpp"
#include "pidflo/raw_xml.hpp"
#include "rules/receivers/written_call.hpp"
#include "rules/receivers/written_document.hpp"
#include "shape_parts.hpp"

namespace pidflo::detail {

constexpr Rule rules::asterisk_location_lost =
    RuleWithId("asterisk-location-lost")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver asterisk`")
        .citation("a run of Asterisk's pidf_to_eprofile.xslt at f0c1c1a7b7; Asterisk itself was not run")
        .why("Asterisk's stylesheet knows neither GML 3.0 nor the civicLoc of RFC 4119.")
        .bad("gml:coordinates")
        .good("gml:pos");

constexpr Rule rules::asterisk_location_misread =
    RuleWithId("asterisk-location-misread")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver asterisk`")
        .citation("a run of Asterisk's pidf_to_eprofile.xslt at f0c1c1a7b7; Asterisk itself was not run")
        .why(
            "Asterisk takes the first thing in location-info, and labels it an address if there is one anywhere in it.")
        .bad("a Point, then an address; or confidence before a Circle")
        .good("the address, then the Point; confidence last");

constexpr Rule rules::asterisk_part_missed =
    RuleWithId("asterisk-part-missed")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver asterisk`")
        .citation("a reading of Asterisk's res_pjsip_geolocation.c at f0c1c1a7b7; it was not run")
        .why(
            "Asterisk reads only the first Geolocation header, knows cid: only in lower case, and looks for the "
            "document only as the whole body or in multipart/mixed.")
        .bad("the PIDF-LO in multipart/related")
        .good("a part of multipart/mixed, as pidf-convert --to invite writes it");

static std::optional<Obstacle> obstacle_for_asterisk(const sip::Message& message, const sip::ConveyedLocation& value) {
  const std::string_view first_header = message.value("Geolocation");
  if (!message.range_of(first_header).holds(message.range_of(value.uri).offset))
    return Obstacle{value.uri, "it reads only the first Geolocation header", "put this value first in that one"};
  if (!starts_with(value.uri, "cid:")) return Obstacle{value.uri, "it knows cid: only in lower case", "write cid:"};
  const std::string_view type = mime_type_of(message.value("Content-Type"));
  if (!is_media_type(type, "multipart/mixed") && !is_media_type(type, pidf_media_type))
    return Obstacle{type, "it looks only in multipart/mixed, or at a body that is the document", "use multipart/mixed"};
  return std::nullopt;
}

static bool has_any_text(const Element& element) {
  return !trim(element.text).empty() || std::any_of(element.children.begin(), element.children.end(), has_any_text);
}

void check_for_asterisk(const WrittenDocument& document, Report& report) {
  const std::vector<const Element*> all = document.location_infos();
  const Element* const* found =
      find_where(all, [&](const Element* each) { return document.location_of(*each) == &document.primary(); });
  if (found == nullptr) return;
  const std::vector<Element>& children = (*found)->children;
  const auto add = [&](const Rule& rule, const Element& element, std::string_view what, std::string_view remedy) {
    report.add(rule, document.range_of(element), concat("Asterisk's stylesheet at f0c1c1a7b7 would ", what))
        .help(concat(remedy, ", as pidf-convert --receiver asterisk does"));
  };
  const auto is_address = [](const Element& element) { return element.name == "civicAddress"; };
  for (const Element& child : children) {
    if (child.name == "location" || shape_from_name(child.name)) {
      if (find_descendant(child, "coordinates") != nullptr)
        return add(rules::asterisk_location_lost, child, "find no location in GML 3.0", "write the position as a pos");
      if (child.name == "location")
        return add(rules::asterisk_location_misread, child, "see a shape named \"location\"", "leave out this wrapper");
      if (std::any_of(children.begin(), children.end(), is_address))
        add(rules::asterisk_location_misread, child, concat("label this ", child.name, " a civicAddress"),
            "put the address first or leave it out");
      return;
    }
    if (is_address(child)) {
      if (ends_with(child.ns, "civicLoc"))
        add(rules::asterisk_location_lost, child, "find no location in a civicLoc", "use the namespace of RFC 5139");
      return;
    }
    if (child.name == "confidence")
      return add(
          rules::asterisk_location_misread, child, "take this confidence for the location", "put it after the shape");
    if (has_any_text(child))
      return add(rules::asterisk_location_misread, child,
                 concat("put the text of this ", child.name, " before the location, where Asterisk looks for that"),
                 "put it last");
  }
}

void check_call_for_asterisk(const sip::Conveyance& conveyed, const Limits& limits, Report& report) {
  const sip::Message& message = conveyed.message;
  const sip::ConveyedLocation* named = message.status == 0 ? primary_value(conveyed) : nullptr;
  if (const auto obstacle = named != nullptr ? obstacle_for_asterisk(message, *named) : std::nullopt) {
    report
        .add(rules::asterisk_part_missed, message.range_of(obstacle->where),
             concat("Asterisk would not find this location: ", obstacle->what))
        .help(obstacle->remedy);
    return;
  }
  // Its SIP stack is PJSIP.
  if (named != nullptr) check_call_for_pjsip(conveyed, limits, report);
  const sip::ConveyedLocation* value = find_where(conveyed.locations, [](const sip::ConveyedLocation& each) {
    return each.part && each.document && each.document->primary_location() != nullptr;
  });
  if (value == nullptr || !report.findings().empty()) return;
  const std::optional<SourceText> text = source_text(message, message.parts.at(value->part.value_or(0)), limits);
  if (!text) return;
  std::vector<Finding> findings =
      check_receiver(Receiver::asterisk, text->utf8, {Mode::lenient, false, "UTF-8", limits});
  for (Finding& finding : findings) {
    const std::size_t start = text->origins.at(finding.range.offset);
    finding.range = {start, std::max(start, text->origins.at(finding.range.end())) - start};
  }
  report.add(findings);
}

}  // namespace pidflo::detail
