// Whether Kamailio's lost module gets from a call to its document.
#include "conformance_rules.hpp"
#include "header_syntax.hpp"
#include "pidflo/raw_xml.hpp"
#include "rules/receivers/written_call.hpp"
#include "rules/receivers/written_document.hpp"

namespace pidflo::detail {

constexpr Rule rules::kamailio_part_missed =
    RuleWithId("kamailio-part-missed")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver kamailio`")
        .citation("runs of Kamailio, module lost")
        .why("Kamailio finds a document only in a plain part of a multipart body, by the first cid, letter for letter.")
        .bad("the PIDF-LO as the whole body, in a nested multipart, or in base64")
        .good("a part of multipart/mixed, as pidf-convert --to invite writes it");

constexpr Rule rules::kamailio_text_garbled =
    RuleWithId("kamailio-text-garbled")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver kamailio`")
        .citation("runs of Kamailio, module lost")
        .why("Kamailio ignores a part's charset and transfer encoding, and goes by the XML declaration.")
        .bad("charset=ISO-8859-1 on a part that declares UTF-8")
        .good("UTF-8 in both");

namespace {

std::optional<Obstacle> obstacle_in_header(const sip::Message& message, const sip::ConveyedLocation& value) {
  constexpr std::size_t shortest_cid = std::string_view("cid:ab@c.d").size();
  const sip::Header* header = find_where(message.headers, [&](const sip::Header& each) {
    return message.range_of(each.value).holds(message.range_of(value.uri).offset);
  });
  if (header != nullptr && !istarts_with(whole_line(*header), "Geolocation: "))
    return Obstacle{header->name, "it needs the colon and then a space right after Geolocation",
                    "write Geolocation: <cid:...> on one line"};
  const sip::Header* length = message.header("Content-Length");
  if (length != nullptr && contains(whole_line(*length), "\n") && message.transport != sip::Transport::datagram)
    return Obstacle{
        length->name, "over TCP it drops the connection at a folded Content-Length", "write it on one line"};
  if (!value.part) return Obstacle{value.uri, "it tries only the first cid, which names no part", "remove this value"};
  if (value.uri.size() < shortest_cid)
    return Obstacle{value.uri, "it ignores a cid of fewer than six characters", "use a longer Content-ID"};
  if (!iequals(value.uri.substr(value.uri.find(':') + 1), message.parts[*value.part].content_id))
    return Obstacle{value.uri, "it does not undo percent-escapes in a cid", "use a Content-ID that needs none"};
  return std::nullopt;
}

std::optional<Obstacle> obstacle_in_body(const sip::Message& message, const sip::Part& part) {
  const sip::Header* id = sip::find_header(part.headers, "Content-ID");
  if (id == nullptr) return std::nullopt;
  if (part.depth == 0)
    return Obstacle{id->value, "it looks only in a multipart body", "wrap the document in multipart/mixed"};
  if (part.depth > 1)
    return Obstacle{id->value, "it does not look inside a nested multipart", "put the part in the outermost one"};
  const std::string_view boundary = mime_parameter(message.value("Content-Type"), "boundary").value_or("");
  if (boundary.find_first_of(",\\") != npos)
    return Obstacle{boundary, "it misreads a boundary with a comma or a backslash", "use letters and digits"};
  if (!istarts_with(whole_line(*id), "Content-ID:") || !starts_with(id->value, "<") || !ends_with(id->value, ">") ||
      !after_content_id(message, part).empty())
    return Obstacle{whole_line(*id), "it allows nothing before the colon of Content-ID, nor after its >",
                    "remove the space or the comment"};
  const sip::Part* first = find_where(
      message.parts, [&](const sip::Part& each) { return each.depth == 1 && each.content_id == part.content_id; });
  if (first != &part)
    return Obstacle{id->value, "it takes the first part with this Content-ID", "give the document an id of its own"};
  return std::nullopt;
}

void check_text(const KamailioRelease& release, const Location& meant, const WrittenDocument& seen, Report& report) {
  const CivicAddress* address = meant.address();
  const auto* garbled = std::get_if<CivicAddress>(&seen.primary().info.front());
  if (address == nullptr || garbled == nullptr) return;
  for (const auto& [field, text] : garbled->fields) {
    if (text.value == address->get(field)) continue;
    release
        .add(report, rules::kamailio_text_garbled, {seen.offset + text.source.offset, text.source.length},
             concat("see ", quote(text.value), " for ", quote(address->get(field))))
        .help("send the part as plain UTF-8");
    return;
  }
}

}  // namespace

void check_call_for_kamailio(const KamailioRelease& release, const sip::Conveyance& conveyed, const Limits& limits,
                             Report& report) {
  const sip::Message& message = conveyed.message;
  const sip::ConveyedLocation* value = find_where(conveyed.locations, [](const sip::ConveyedLocation& each) {
    return each.kind == sip::ConveyedLocation::Kind::by_value;
  });
  if (value == nullptr || message.status != 0 || conveyed.primary_location() == nullptr) return;
  const auto add_obstacle = [&](const Obstacle& obstacle) {
    release
        .add(report, rules::kamailio_part_missed, message.range_of(obstacle.where),
             concat("not find this location: ", obstacle.what))
        .help(obstacle.remedy);
  };
  if (const auto obstacle = obstacle_in_header(message, *value)) return add_obstacle(*obstacle);
  const sip::Part& part = message.parts.at(value->part.value_or(0));
  if (const auto obstacle = obstacle_in_body(message, part)) return add_obstacle(*obstacle);
  const Location* meant = value->document ? value->document->primary_location() : nullptr;
  if (meant == nullptr)
    return add_obstacle({value->uri, "it tries only the first cid, whose part has no place", "put this value last"});

  std::optional<WrittenDocument> seen = WrittenDocument::read(part.content, {Mode::lenient, false, "", limits});
  if (const std::string_view encoding = transfer_encoding_of(part); !seen && !encoding.empty())
    return add_obstacle({encoding, "it does not undo a transfer encoding", "send the part as it is"});
  // Its XML parser takes bytes that are not UTF-8 for Latin-1.
  if (!seen) seen = WrittenDocument::read(part.content, {Mode::lenient, false, "ISO-8859-1", limits});
  if (!seen) return;
  seen->offset = message.range_of(part.content).offset;
  check_for_kamailio(release, *seen, report);
  if (report.findings().empty()) check_text(release, *meant, *seen, report);
}

}  // namespace pidflo::detail
