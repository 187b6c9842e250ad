#include "report/finding_text.hpp"

#include "document_kind.hpp"

namespace pidflo::tools {
namespace {

constexpr std::string_view green = "1;32";

std::string painted(std::string_view text, std::string_view code, const ReportStyle& style) {
  return style.colour ? concat("\x1B[", code, 'm', text, "\x1B[0m") : std::string(text);
}

std::string_view colour_of(Severity severity) {
  constexpr std::array<std::string_view, 3> codes{"1;36", "1;33", "1;31"};
  return codes.at(static_cast<std::size_t>(severity));
}

std::string shown(std::string_view text) {
  return printable(replace_all(text, "\t", " "));
}

std::size_t character_start(std::string_view text, std::size_t at) {
  at = std::min(at, text.size());
  while (at > 0 && at < text.size() && is_continuation(text[at])) --at;
  return at;
}

/// The source line and the marks under it. Of a long line, such as a whole document, only the neighbourhood.
std::string excerpt(const Finding& finding, const Locator::Spot& spot, std::string_view gutter,
                    const ReportStyle& style) {
  constexpr std::size_t context = 40;
  const std::string_view line = spot.line;
  const bool whole = line.size() <= 4 * context;
  const std::size_t at = spot.offset_in_line;
  const std::size_t end = character_start(line, at + std::min(finding.range.length, 2 * context));
  const std::size_t from = whole || at <= context ? 0 : character_start(line, at - context);
  const std::size_t to = whole ? line.size() : character_start(line, std::max(at, end) + context);
  const std::string before = (from > 0 ? "..." : "") + shown(line.substr(from, at - from));
  const std::string marked = shown(line.substr(at, std::max(at, end) - at));
  const std::string marks(std::max<std::size_t>(1, count_characters(marked)), '^');
  return concat(
      gutter, " |\n", spot.place.line, " | ", before, marked,
      shown(line.substr(std::max(at, end), to - std::max(at, end))), to < line.size() ? "..." : "", '\n', gutter, " | ",
      std::string(count_characters(before), ' '),
      painted(concat(marks, finding.detail.empty() ? "" : " ", finding.detail), colour_of(finding.severity), style),
      '\n');
}

/// "2 errors and 1 warning", of the findings that are shown and pass the test; empty if there are none.
template <typename Test>
std::string tally(const std::vector<CallFinding>& findings, const ReportStyle& style, Test test) {
  std::vector<std::string> parts;
  for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
    const auto count = std::count_if(findings.begin(), findings.end(), [&](const CallFinding& each) {
      return each.finding->severity == severity && style.shows(*each.finding) && test(each);
    });
    if (count > 0)
      parts.push_back(
          painted(counted(static_cast<std::size_t>(count), to_string(severity)), colour_of(severity), style));
  }
  return join(parts, parts.size() > 2 ? ", " : " and ");
}

std::string painted(Verdict verdict, const ReportStyle& style) {
  const Severity gravity = verdict == Verdict::unlocated ? Severity::error : Severity::warning;
  return painted(to_string(verdict), verdict < Verdict::doubtful ? green : colour_of(gravity), style);
}

/// "; 1 error about the location; 2 warnings of form".
std::string tallies_of(const std::vector<CallFinding>& findings, Verdict verdict, const ReportStyle& style) {
  const auto is_of_recording = [](const CallFinding& each) { return !each.record->item.faults.empty(); };
  const auto with_impact = [&](Impact impact) {
    return [&, impact](const CallFinding& each) { return !is_of_recording(each) && each.finding->impact == impact; };
  };
  const bool has_error = std::any_of(findings.begin(), findings.end(), [&](const CallFinding& each) {
    return each.finding->severity == Severity::error && !is_of_recording(each);
  });
  std::string text;
  const auto add = [&](const std::string& count, std::string_view about) {
    if (!count.empty()) text += concat("; ", count, about);
  };
  add(tally(findings, style, is_of_recording), " about the recording");
  add(tally(findings, style, with_impact(Impact::location)), " about the location");
  add(tally(findings, style, with_impact(Impact::form)),
      verdict < Verdict::doubtful && has_error ? " of form that a strict receiver may refuse" : " of form");
  return text;
}

}  // namespace

std::string headline_of(const Finding& finding, const ReportStyle& style) {
  return concat(
      painted(concat(to_string(finding.severity), '[', finding.rule, ']'), colour_of(finding.severity), style), ": ",
      painted(finding.message, "1", style));
}

std::string render_finding(const Record& record, const Finding& finding, Locator& locator, const ReportStyle& style) {
  const Locator::Spot spot = locator.locate(finding.range.offset);
  const bool placed = !record.item.bytes.empty() || !record.item.lines.empty();
  const std::string gutter(std::to_string(spot.place.line).size(), ' ');
  const std::string packet = describe_packet(record);
  std::string out = concat(
      headline_of(finding, style), '\n', gutter, "--> ", printable(record.source),
      placed ? concat(':', spot.place.line, ':', spot.place.column) : "",
      packet.empty() ? "" : concat(" (", printable(packet), ')'), '\n');
  if (finding.range.length > 0 || finding.range.offset > 0) {
    out += excerpt(finding, spot, gutter, style);
  } else if (!finding.detail.empty()) {
    out += concat(gutter, " = ", finding.detail, '\n');
  }
  return out + (finding.help.empty() ? concat(gutter, " = see: ", finding.citation, "\n\n")
                                     : concat(gutter, " = help: ", finding.help, " (", finding.citation, ")\n\n"));
}

std::string render_findings(const Record& record, const ReportStyle& style) {
  std::string out;
  Locator locator(record.item);
  for (const Finding& finding : record.findings) {
    if (style.shows(finding)) out += render_finding(record, finding, locator, style);
  }
  return out;
}

std::string title_of(const Record& record) {
  if (const Item& item = record.item; item.is_exchange()) {
    const std::string_view protocol = item.kind == Item::Kind::held ? "HELD " : "LoST ";
    if (!item.http || !item.http->has_other_body) return concat(protocol, root_name(item.bytes).substr(0, 40));
    if (item.http->status == HttpFacts::no_answer) return concat(protocol, "request left unanswered");
    return concat(protocol, "answer HTTP ", item.http->status);
  }
  if (record.item.kind == Item::Kind::additional_data) return std::string(root_name(record.item.bytes).substr(0, 40));
  if (!record.conveyed) return record.payload ? record.payload->type : "";
  const sip::Message& message = record.conveyed->message;
  const std::string_view what =
      message.status != 0 ? trim(message.start_line.substr(message.start_line.find_first_of(" \t"))) : message.uri;
  return concat(message.method, message.method.empty() ? "" : " ", what.substr(0, 200),
                record.retransmission ? " (retransmission)" : "");
}

std::string result_of(const Record& record, const ReportStyle& style) {
  const std::vector<CallFinding> findings = findings_of(record);
  if (record.verdict) return painted(*record.verdict, style) + tallies_of(findings, *record.verdict, style);
  std::string all = tally(findings, style, [](const CallFinding& /*any*/) { return true; });
  if (!all.empty()) return all;
  return refuses_location(record) ? "well formed" : painted("ok", green, style);
}

std::string describe_ending(const Ending& ending) {
  if (ending.outcome == Outcome::unknown) return "outcome unknown";
  const bool has_status = ending.outcome == Outcome::refused && ending.response != nullptr;
  return concat(to_string(ending.outcome), has_status ? concat(" with ", ending.response->status) : "");
}

std::string result_of(const Call& call, const ReportStyle& style) {
  return concat(painted(call.label.verdict, style), ", ", describe_ending(call.ending),
                tallies_of(call.findings(), call.label.verdict, style));
}

}  // namespace pidflo::tools
