// The format for scripts: JSON Lines.
#include "report/record_json.hpp"
#include "report/reporter.hpp"

namespace pidflo::tools {
namespace {

class JsonReporter final : public Reporter {
 public:
  explicit JsonReporter(ReportStyle style) : style_(style) {}

  std::string call(const Call& call) override { return style_.by_call ? dump(call_json(call)) + '\n' : ""; }

  std::string record(const Record& record) override {
    return style_.leaves_to_call(record) ? "" : dump(record_json(record)) + '\n';
  }

 private:
  ReportStyle style_;
};

}  // namespace

std::unique_ptr<Reporter> make_json_reporter(ReportStyle style) {
  return std::make_unique<JsonReporter>(style);
}

}  // namespace pidflo::tools
