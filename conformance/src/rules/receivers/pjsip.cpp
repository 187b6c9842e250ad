// Which bytes PJSIP's parser and pjsip_multipart_find_part_by_cid_str() give for the location of a call.
#include "conformance_rules.hpp"
#include "header_syntax.hpp"
#include "rules/receivers/written_call.hpp"
#include "rules/receivers/written_document.hpp"

namespace pidflo::detail {

constexpr Rule rules::pjsip_part_missed =
    RuleWithId("pjsip-part-missed")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver pjsip` or `asterisk`")
        .citation("a run of PJSIP 2.17-dev at b7317ffca")
        .why(
            "PJSIP splits one level of a multipart, wherever the delimiter stands. It compares Content-ID letter for "
            "letter, and undoes no transfer encoding.")
        .bad("the PIDF-LO in a nested multipart, or in base64")
        .good("a part of multipart/mixed, as pidf-convert --to invite writes it");

constexpr Rule rules::pjsip_takes_other_place =
    RuleWithId("pjsip-takes-other-place")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver pjsip` or `asterisk`")
        .citation("a run of PJSIP 2.17-dev at b7317ffca")
        .why("PJSIP takes a delimiter in the middle of a line for a real one, and what follows it for a part.")
        .bad("a text part that quotes an earlier body, delimiter and all")
        .good("a boundary that stands nowhere but in its delimiters");

namespace {

/// Headers and content of each part. None if anything but a line end follows a delimiter.
std::vector<std::string_view> split_as_pjsip_does(std::string_view body, std::string_view delimiter) {
  std::vector<std::string_view> parts;
  for (std::size_t at = body.find(delimiter); at != npos;) {
    body.remove_prefix(at + delimiter.size());
    if (starts_with(body, "--")) return parts;
    if (!trim(take_line(body)).empty()) break;
    at = body.find(delimiter);
    parts.push_back(body.substr(0, at));
  }
  return {};
}

/// Of the first part with that Content-ID; empty if there is none.
std::string_view content_with_id(const std::vector<std::string_view>& parts, std::string_view id) {
  const std::string wanted = concat('<', id, '>');
  for (std::string_view rest : parts) {
    bool has_id = false;
    for (std::string_view line = take_line(rest); !line.empty(); line = take_line(rest)) {
      const std::optional<sip::Header> header = parse_header_line(line);
      if (header && header->is("Content-ID"))
        has_id = has_id || (header->value.empty() ? trim(take_line(rest)) : header->value) == wanted;
    }
    if (has_id) return rest;
  }
  return {};
}

std::optional<Obstacle> obstacle_for_pjsip(const sip::Message& message, std::string_view uri, const sip::Part& part) {
  if (const std::string_view encoding = transfer_encoding_of(part); !encoding.empty())
    return Obstacle{encoding, "it does not undo a transfer encoding", "send the part as it is"};
  const sip::Header* id = sip::find_header(part.headers, "Content-ID");
  if (part.depth == 0 || id == nullptr) return std::nullopt;
  if (!starts_with(uri, "cid:")) return Obstacle{uri, "it knows cid: only in lower case", "write cid:"};
  if (part.depth > 1)
    return Obstacle{id->value, "it leaves a nested multipart to the application", "put the part in the outermost one"};
  if (!starts_with(id->value, "<") || !after_content_id(message, part).empty())
    return Obstacle{id->value, "it takes all of this line for the id", "write only the id, in its brackets"};
  return std::nullopt;
}

}  // namespace

void check_call_for_pjsip(const sip::Conveyance& conveyed, const Limits& limits, Report& report) {
  const sip::Message& message = conveyed.message;
  const sip::ConveyedLocation* value = primary_value(conveyed);
  if (value == nullptr) return;
  const auto add = [&](const Obstacle& obstacle) {
    report
        .add(rules::pjsip_part_missed, message.range_of(obstacle.where),
             concat("PJSIP would not find this location: ", obstacle.what))
        .help(obstacle.remedy);
  };
  if (istarts_with(message.uri, "urn:"))
    return add({message.uri, "it refuses a request to a URN", "send the call to a SIP URI, with the URN in To"});
  const sip::Part& part = message.parts.at(value->part.value_or(0));
  const std::vector<Enclosure> enclosures = enclosures_of(message, part);
  if (!enclosures.empty() && contains(enclosures.front().written_boundary, "\\"))
    return add(
        {enclosures.front().written_boundary, "it does not undo an escape in a boundary", "leave out the backslash"});
  if (const std::string_view stray = enclosures.empty() ? "" : enclosures.front().delimiter_in_line(); !stray.empty()) {
    constexpr std::string_view remedy = "choose a boundary that no part contains";
    const std::string_view seen =
        content_with_id(split_as_pjsip_does(message.body, enclosures.front().delimiter), part.content_id);
    const std::string place = other_place_in(seen, *conveyed.primary_location(), limits);
    if (!place.empty()) {
      report.add(rules::pjsip_takes_other_place, message.range_of(stray), concat("PJSIP would see ", place))
          .detail("it takes this for a delimiter")
          .help(remedy);
      return;
    }
    if (trim(seen) != trim(part.content)) return add({stray, "it takes this for a delimiter", remedy});
  }
  if (const std::optional<Obstacle> obstacle = obstacle_for_pjsip(message, value->uri, part)) add(*obstacle);
}

}  // namespace pidflo::detail
