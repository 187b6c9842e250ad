// The format for code scanning: SARIF 2.1.0.
#include "catalogue.hpp"
#include "redactor.hpp"
#include "report/call_text.hpp"
#include "report/finding_text.hpp"
#include "report/record_json.hpp"
#include "version.hpp"

namespace pidflo::tools {
namespace {

Json sarif_locations(const Record& record, Range range, Locator& locator) {
  static constexpr AlnumSet path_character("-._~/");
  Json place{{"artifactLocation", {{"uri", percent_encode(record.source, path_character)}}}};
  if (record.item.frame) {
    place["region"] = {{"startLine", 1}};  // a capture has no lines, but GitHub wants one
  } else {
    const TextPlace start = locator.locate(range.offset).place;
    const TextPlace end = locator.locate(range.end()).place;
    place["region"] = {
        {"startLine", start.line}, {"startColumn", start.column}, {"endLine", end.line}, {"endColumn", end.column}};
  }
  return Json::array({{{"physicalLocation", place}}});
}

std::string sarif_text(const Record& record, const Finding& finding) {
  return concat(finding.message, finding.detail.empty() ? "" : ": ", finding.detail, finding.help.empty() ? "" : "; ",
                finding.help, record.item.frame ? concat(" (", describe_packet(record), ')') : "");
}

/// Results are written as they come, and the rules that they used afterwards, so memory does not grow.
class SarifReporter final : public Reporter {
 public:
  explicit SarifReporter(ReportStyle style) : style_(style) { style_.colour = false; }

  /// Its result has the rule and the level of its gravest finding.
  std::string call(const Call& call) override {
    if (!style_.by_call) return {};
    const std::optional<CallFinding> gravest = gravest_finding_of(call, style_);
    const Record& record = gravest ? *gravest->record : call.legs.front()->record();
    Locator locator(record.item);
    Json result =
        gravest ? result_for(record, *gravest->finding, locator)
                : Json{{"kind", call.label.verdict < Verdict::doubtful ? "pass" : "review"},
                       {"level", "none"},
                       {"locations", sarif_locations(record, {}, locator)}};
    result["message"]["text"] =
        printable(concat(describe_dialling(call), ": ", result_of(call, style_),
                         gravest ? ": " + sarif_text(record, *gravest->finding) : ""));
    result["properties"]["call"] = call_json(call);
    return next(result);
  }

  std::string record(const Record& record) override {
    if (style_.leaves_to_call(record)) return {};
    std::string out;
    Locator locator(record.item);
    for (const Finding& finding : record.findings) {
      if (style_.shows(finding)) out += next(result_for(record, finding, locator));
    }
    return out;
  }

  std::string finish(std::string_view /*summary*/) override {
    Json driver{{"name", "pidf-lint"}, {"version", detail::release_version}, {"rules", Json::array()}};
    for (const std::string& id : used_) {
      const Rule* rule = find_rule(id);
      if (rule == nullptr) throw Failure("the rule ", id, " is not in the catalogue");
      driver["rules"].push_back(
          {{"id", id},
           {"shortDescription", {{"text", rule->why}}},
           {"fullDescription", {{"text", concat(rule->why, " (", rule->citation, ")")}}},
           {"help", {{"text", concat("Bad: ", rule->bad, "\nGood: ", rule->good, "\nSee ", rule->citation)}}},
           {"defaultConfiguration", {{"level", to_string(rule->severity)}}}});
    }
    return concat(
        has_started_ ? "" : opening, "\n],\"columnKind\":\"unicodeCodePoints\",\"tool\":", dump({{"driver", driver}}),
        style_.is_redacted ? ",\"properties\":" + dump({{"redacted", redaction_notice}}) : "", "}]}\n");
  }

 private:
  static constexpr std::string_view opening =
      R"({"$schema":"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json","version":"2.1.0","runs":[{"results":[)";

  std::string next(const Json& result) {
    return concat(std::exchange(has_started_, true) ? "," : opening, '\n', dump(result));
  }

  Json result_for(const Record& record, const Finding& finding, Locator& locator) {
    if (!is_one_of(finding.rule, used_)) used_.push_back(finding.rule);
    return {{"ruleId", finding.rule},
            {"ruleIndex", std::find(used_.begin(), used_.end(), finding.rule) - used_.begin()},
            {"level", to_string(finding.severity)},
            {"message", {{"text", sarif_text(record, finding)}}},
            {"properties", {{"impact", to_string(finding.impact)}}},
            {"locations", sarif_locations(record, finding.range, locator)}};
  }

  ReportStyle style_;
  std::vector<std::string> used_;
  bool has_started_ = false;
};

}  // namespace

std::unique_ptr<Reporter> make_sarif_reporter(ReportStyle style) {
  return std::make_unique<SarifReporter>(style);
}

}  // namespace pidflo::tools
