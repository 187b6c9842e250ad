// The output formats of pidf-lint.
#pragma once

#include <memory>

#include "calls/call.hpp"
#include "describe.hpp"
#include "json.hpp"
#include "settings/settings.hpp"

namespace pidflo::tools {

struct ReportStyle {
  bool verbose = false;  ///< Show notes.
  bool colour = false;
  bool by_call = false;        ///< Tell each call once, in place of its messages.
  bool shows_repeats = false;  ///< Show a sender's finding in full every time.
  bool is_redacted = false;

  [[nodiscard]] bool leaves_to_call(const Record& record) const { return by_call && record.is_told_with_call; }
  /// A note that makes the verdict doubtful is always shown, or the verdict would have no reason.
  [[nodiscard]] bool shows(const Finding& finding) const {
    return verbose || finding.severity != Severity::note || finding.impact == Impact::location;
  }
};

/// Each function returns the text to print.
class Reporter {
 public:
  virtual ~Reporter() = default;
  /// The next records come from another recording, whose calls have nothing to do with those before.
  virtual void end_recording() {}
  /// What is said beside the records, for a report that is read without the terminal that it was made on.
  virtual void remark(std::string_view /*text*/) {}
  /// Comes before the first of its records.
  virtual std::string call(const Call& call) = 0;
  virtual std::string record(const Record& record) = 0;
  virtual std::string finish(std::string_view /*summary*/) { return {}; }
};

std::unique_ptr<Reporter> make_text_reporter(ReportStyle style);
std::unique_ptr<Reporter> make_gcc_reporter(ReportStyle style);
std::unique_ptr<Reporter> make_json_reporter(ReportStyle style);
std::unique_ptr<Reporter> make_sarif_reporter(ReportStyle style);
/// Throws Failure if the viewer was not built in.
/// Gives the mended document that the viewer offers for a record, with its changes; or null.
using Repairer = Json (*)(const Record& record);
std::unique_ptr<Reporter> make_html_reporter(const LintSettings& settings, ReportStyle style, Repairer repair);

/// Of those that the style shows: the first of the highest severity.
inline std::optional<CallFinding> gravest_finding_of(const Call& call, const ReportStyle& style) {
  std::optional<CallFinding> gravest;
  for (const CallFinding& each : call.findings()) {
    if (style.shows(*each.finding) && (!gravest || each.finding->severity > gravest->finding->severity)) gravest = each;
  }
  return gravest;
}

}  // namespace pidflo::tools
