// Legal framings that widely used parsers were measured to read differently from RFC 2046. It needs no --receiver.
#include "conformance_rules.hpp"
#include "header_syntax.hpp"
#include "inspection.hpp"
#include "rules/receivers/written_call.hpp"

namespace pidflo::detail {

constexpr Rule rules::parsers_disagree =
    RuleWithId("parsers-disagree")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("runs of PJSIP, sofia-sip, libosip2 and GMime")
        .why(
            "The framing is legal, but some parsers lose the location in it, or take other bytes for it. If the body "
            "holds a second place that no Geolocation value names, the call is doubtful. Otherwise it is a note where "
            "only "
            "libosip2 trips, as it does over forms that good senders use.")
        .bad("a text part with --b1 in the middle of a line, under boundary=b1")
        .good("a boundary that stands nowhere but in its delimiters");

namespace {

constexpr std::string_view pjsip = "PJSIP 2.17-dev";
constexpr std::string_view sofia = "sofia-sip 1.12.11";
constexpr std::string_view osip = "libosip2 5.3.0";
constexpr std::string_view gmime = "GMime 3.2.13";

struct Hazard {
  Obstacle obstacle;
  std::string_view parser;  ///< One that trips over it.
};

std::optional<Hazard> hazard_in(const Enclosure& enclosure) {
  if (const std::string_view found = enclosure.delimiter_in_line(); !found.empty())
    return Hazard{
        {found, "the delimiter stands in the middle of a line", "choose a boundary that no part contains"}, pjsip};
  if (contains(enclosure.written_boundary, "\\"))
    return Hazard{{enclosure.written_boundary, "the boundary has an escape", "leave out the backslash"}, pjsip};
  const std::string_view type = enclosure.type;
  const std::string_view parameters = trim_left(type.substr(type.find(';') + 1));
  const bool has_comment = contains(before_parameters(type), "(") || starts_with(parameters, "(") ||
                           find_parameter(type, "boundary") != enclosure.written_boundary;
  if (has_comment) return Hazard{{type, "the type of a multipart has a comment", "leave it out"}, sofia};
  return std::nullopt;
}

/// libosip2 refuses a whole message for any one of its parts.
std::optional<Hazard> hazard_in(const sip::Part& part) {
  const sip::Header* folded =
      find_where(part.headers, [](const sip::Header& each) { return contains(whole_line(each), "\n"); });
  if (folded != nullptr) return Hazard{{folded->name, "this header of a part is folded", "write it on one line"}, osip};
  if (!part.headers.empty() && !part.content.empty()) return std::nullopt;
  return Hazard{{part.headers.empty() ? part.content.substr(0, 1) : part.headers.front().name,
                 part.headers.empty() ? "a part has no headers" : "this part is empty",
                 part.content.empty() ? "leave it out" : "give it a Content-Type"},
                osip};
}

std::optional<Hazard> hazard_in_location(const sip::Message& message, const sip::Part& part) {
  const sip::Header* id = sip::find_header(part.headers, "Content-ID");
  if (id != nullptr && (starts_with(id->value, "(") || !after_content_id(message, part).empty()))
    return Hazard{
        {id->value, "a space or a comment stands beside the Content-ID", "write only the id, in its brackets"}, pjsip};
  if (const std::string_view encoding = transfer_encoding_of(part); starts_with(encoding, "("))
    return Hazard{{encoding, "a comment stands before the transfer encoding", "leave it out"}, gmime};
  return std::nullopt;
}

std::optional<Hazard> first_hazard(const sip::Message& message, const sip::Part& location) {
  const std::vector<Enclosure> enclosures = enclosures_of(message, location);
  for (const Enclosure& enclosure : enclosures) {
    if (const std::optional<Hazard> hazard = hazard_in(enclosure)) return hazard;
  }
  if (const std::optional<Hazard> hazard = hazard_in_location(message, location)) return hazard;
  // The rest are libosip2's, which splits only the outermost multipart.
  if (const std::string_view found = enclosures.empty() ? "" : enclosures.front().padded_delimiter(message);
      !found.empty())
    return Hazard{{found, "white space follows this delimiter", "end the line right after it"}, osip};
  for (const sip::Part& part : message.parts) {
    if (const std::optional<Hazard> hazard = part.depth == 1 ? hazard_in(part) : std::nullopt) return hazard;
  }
  return std::nullopt;
}

/// From the start tag of a presence document that ends at the end of `text`; empty if there is none.
std::string_view document_ending(std::string_view text) {
  const std::size_t end_tag = text.rfind("</");
  if (end_tag == npos) return {};
  const std::string start_tag = concat('<', text.substr(end_tag + 2, text.size() - end_tag - 3));
  for (std::size_t at = text.rfind(start_tag, end_tag); at != npos;
       at = at > 0 ? text.rfind(start_tag, at - 1) : npos) {
    if (is_space(text[at + start_tag.size()])) return text.substr(at);
  }
  return {};
}

/// As other_place_in(), for any document in the body outside the parts that Geolocation names.
std::string stray_place_in(const sip::Conveyance& conveyed, const Limits& limits) {
  constexpr std::string_view end_of_document = "presence>";
  const sip::Message& message = conveyed.message;
  const auto is_named = [&](std::string_view xml) {
    return std::any_of(conveyed.locations.begin(), conveyed.locations.end(), [&](const sip::ConveyedLocation& value) {
      return value.part && message.range_of(message.parts[*value.part].content).holds(message.range_of(xml).offset);
    });
  };
  std::string_view rest = message.body;
  for (std::size_t end = rest.find(end_of_document); end != npos; end = rest.find(end_of_document)) {
    const std::string_view xml = document_ending(rest.substr(0, end + end_of_document.size()));
    rest.remove_prefix(end + end_of_document.size());
    if (!contains(xml, "location-info") || is_named(xml)) continue;
    if (std::string place = other_place_in(xml, *conveyed.primary_location(), limits); !place.empty()) return place;
  }
  return {};
}

}  // namespace

void check_common_parsers(const sip::Conveyance& conveyed, Inspection& in) {
  const sip::Message& message = conveyed.message;
  const sip::ConveyedLocation* value = primary_value(conveyed);
  const auto is_already_in_doubt = [](const Finding& finding) {
    return finding.severity == Severity::error && finding.impact == Impact::location;
  };
  if (value == nullptr || message.multiparts.empty() || find_where(conveyed.findings, is_already_in_doubt) != nullptr)
    return;
  const std::optional<Hazard> hazard = first_hazard(message, message.parts.at(value->part.value_or(0)));
  if (!hazard) return;
  const std::string place = stray_place_in(conveyed, in.context.limits);
  in.add(rules::parsers_disagree, message.range_of(hazard->obstacle.where),
         concat(hazard->obstacle.what, place.empty() ? "" : ", and the body also has ", place))
      .severity(place.empty() && hazard->parser == osip ? Severity::note : Severity::warning)
      .impact(place.empty() ? Impact::form : Impact::location)
      .detail("this is legal, but not every parser reads it so")
      .cite(concat("a run of ", hazard->parser))
      .help(concat(hazard->obstacle.remedy, place.empty() ? "" : ", and leave out the other document"));
}

}  // namespace pidflo::detail
