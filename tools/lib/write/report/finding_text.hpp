// Findings and verdicts in words, as the text format shows them.
#pragma once

#include "report/reporter.hpp"

namespace pidflo::tools {

/// "error[position-swapped]: latitude and longitude look swapped".
std::string headline_of(const Finding& finding, const ReportStyle& style);
/// With its place, its source line and its help. `locator` is for the record's item.
std::string render_finding(const Record& record, const Finding& finding, Locator& locator, const ReportStyle& style);
/// All that the style shows.
std::string render_findings(const Record& record, const ReportStyle& style);

/// "INVITE sip:933@example.com"; empty for a document.
std::string title_of(const Record& record);
/// "located; 2 errors of form that a strict receiver may refuse".
std::string result_of(const Record& record, const ReportStyle& style);
/// "doubtful, refused with 503; 1 error about the location".
std::string result_of(const Call& call, const ReportStyle& style);
/// "refused with 503".
std::string describe_ending(const Ending& ending);

}  // namespace pidflo::tools
