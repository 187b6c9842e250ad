// The format for scripts: JSON Lines.
#include "redactor.hpp"
#include "report/record_json.hpp"
#include "report/reporter.hpp"

namespace pidflo::tools {
namespace {

class JsonReporter final : public Reporter {
 public:
  explicit JsonReporter(ReportStyle style) : style_(style) {}

  std::string call(const Call& call) override { return style_.by_call ? line_of(call_json(call)) : ""; }

  std::string record(const Record& record) override {
    return style_.leaves_to_call(record) ? "" : line_of(record_json(record));
  }

 private:
  [[nodiscard]] std::string line_of(Json json) const {
    if (style_.is_redacted) json["redacted"] = redaction_notice;
    return dump(json) + '\n';
  }

  ReportStyle style_;
};

}  // namespace

std::unique_ptr<Reporter> make_json_reporter(ReportStyle style) {
  return std::make_unique<JsonReporter>(style);
}

}  // namespace pidflo::tools
