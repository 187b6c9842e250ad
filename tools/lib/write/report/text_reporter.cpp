// The format for people: each finding with its source line, and then the call or the record that it is of.
#include "report/call_text.hpp"
#include "report/finding_text.hpp"
#include "report/repeated_findings.hpp"

namespace pidflo::tools {
namespace {

constexpr std::size_t longest_place = 600;

std::string position_of(const Record& record) {
  const Item& item = record.item;
  if (item.frame) return concat(record.source, ", frame ", *item.frame);
  const bool has_line = !item.lines.empty() && item.lines[0].line > 2 && !item.row;
  return concat(record.source, has_line ? concat(':', item.lines[0].line) : "");
}

/// The lines that follow a result: where LoST sent the call, and what it matches of the provisioned addresses.
std::string sequel_of(const Record& record) {
  std::string out;
  if (const auto& routing = record.story.routing; routing && routing->place)
    out += printable(concat(
               "  LoST named, in ", routing->place->seen_from(record.source), ": ", describe_routing(*routing))) +
           '\n';
  if (const auto& match = record.provisioned) {
    out += concat(
        match->fit != AddressMatch::Fit::nearest ? "  matches provisioned address: "
        : match->is_plainly_meant                ? "  nearest provisioned address: "
                                                 : "  provisioned on that street, but another place: ",
        printable(concat(match->address, " (", match->id, match->id.empty() ? "" : ", ", match->origin, ')')), '\n');
  }
  return out;
}

/// A file with just the request has no more to say of its call than of that message.
bool is_bare_request(const Call& call) {
  return call.reported.size() == 1 && call.legs.size() == 1 && call.responses.empty() &&
         !call.legs.front()->request->item.is_recorded();
}

class TextReporter final : public Reporter {
 public:
  explicit TextReporter(ReportStyle style) : style_(style) {}

  std::string call(const Call& call) override {
    if (!style_.by_call) return {};
    const Record& deciding = call.deciding_leg->record();
    if (is_bare_request(call)) return tell(deciding);
    const Leg& first = *call.legs.front();
    const std::string findings = render(call.findings());
    const bool has_story = call.legs.size() > 1 || !first.responses.empty() || first.sendings.size() > 1;
    const bool has_fault =
        !findings.empty() || call.label.verdict >= Verdict::doubtful || is_failure(call.ending.outcome);
    return concat(
        findings,
        printable(concat(position_of(first.record()), ": ", describe_dialling(call),
                         first.call_id.empty() ? "" : ", Call-ID ", first.call_id)),
        "\n  ", printable(describe_whereabouts(deciding).substr(0, longest_place)), ": ", result_of(call, style_), '\n',
        sequel_of(deciding), has_story && (has_fault || style_.verbose) ? describe_legs(call) : "");
  }

  std::string record(const Record& record) override { return style_.leaves_to_call(record) ? "" : tell(record); }

  std::string finish(std::string_view /*summary*/) override { return repeated_.text(); }

 private:
  std::string tell(const Record& record) {
    const std::string title = title_of(record);
    const std::string place = describe_whereabouts(record).substr(0, longest_place);
    const std::string line =
        concat(position_of(record), ": ", title, title.empty() || place.empty() ? "" : ", ", place);
    const std::string& call_id = record.story.call_id;
    return concat(render(findings_of(record)), printable(line), ": ", result_of(record, style_), '\n',
                  call_id.empty() ? "" : concat("  for the call ", printable(call_id), '\n'), sequel_of(record));
  }

  /// A repeated fault of form is only counted. One about the location gets a line, or the verdict would have no reason.
  std::string render(const std::vector<CallFinding>& findings) {
    std::string in_full;
    std::string in_short;
    std::optional<Locator> locator;
    const Record* located = nullptr;
    for (const auto& [record, finding] : findings) {
      if (!style_.shows(*finding)) continue;
      if (!style_.shows_repeats && repeated_.is_repeat(*record, *finding)) {
        if (finding->impact == Impact::location || record->unchecked) in_short += headline_of(*finding, style_) + '\n';
        continue;
      }
      if (!locator || std::exchange(located, record) != record) locator.emplace(record->item);
      in_full += render_finding(*record, *finding, *locator, style_);
    }
    const bool has_started = std::exchange(has_started_, true);
    return concat(has_started && !(in_full + in_short).empty() ? "\n" : "", in_full, in_short);
  }

  ReportStyle style_;
  RepeatedFindings repeated_;
  bool has_started_ = false;
};

}  // namespace

std::unique_ptr<Reporter> make_text_reporter(ReportStyle style) {
  return std::make_unique<TextReporter>(style);
}

}  // namespace pidflo::tools
