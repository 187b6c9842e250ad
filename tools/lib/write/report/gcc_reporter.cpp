// The format for editors: one line for each finding, or with --by call for each call.
#include "report/call_text.hpp"
#include "report/finding_text.hpp"

namespace pidflo::tools {
namespace {

std::string line_for(const Record& record, TextPlace place, Severity severity, std::string_view text,
                     std::string_view rule) {
  const std::string packet = record.item.frame ? concat(" (", describe_packet(record), ')') : "";
  return printable(concat(record.source, ':', place.line, ':', place.column, ": ", to_string(severity), ": ", text,
                          packet, rule.empty() ? "" : concat(" [", rule, ']'))) +
         '\n';
}

class GccReporter final : public Reporter {
 public:
  explicit GccReporter(ReportStyle style) : style_(style) { style_.colour = false; }

  std::string call(const Call& call) override {
    if (!style_.by_call) return {};
    const std::string result = concat(describe_dialling(call), ": ", result_of(call, style_));
    const std::optional<CallFinding> gravest = gravest_finding_of(call, style_);
    const Record& record = gravest ? *gravest->record : call.legs.front()->record();
    const TextPlace place = Locator(record.item).locate(gravest ? gravest->finding->range.offset : 0).place;
    if (!gravest) return line_for(record, place, Severity::note, result, {});
    const Finding& finding = *gravest->finding;
    return line_for(record, place, finding.severity, concat(result, ": ", finding.message), finding.rule);
  }

  std::string record(const Record& record) override {
    if (style_.leaves_to_call(record)) return {};
    std::string out;
    Locator locator(record.item);
    for (const Finding& finding : record.findings) {
      if (style_.shows(finding))
        out += line_for(
            record, locator.locate(finding.range.offset).place, finding.severity, finding.message, finding.rule);
    }
    return out;
  }

 private:
  ReportStyle style_;
};

}  // namespace

std::unique_ptr<Reporter> make_gcc_reporter(ReportStyle style) {
  return std::make_unique<GccReporter>(style);
}

}  // namespace pidflo::tools
