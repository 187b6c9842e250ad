// One self-contained file: the viewer, and a line of JSON for each thing that it shows. The lines are written as they
// come, so memory does not grow. tools/web/viewer/entries.ts has their form.
#include <set>

#include "address/street.hpp"
#include "catalogue.hpp"
#include "html/map_features.hpp"
#include "html/marked_lines.hpp"
#include "html/viewer_files.hpp"
#include "report/finding_text.hpp"
#include "report/record_json.hpp"
#include "report/summary.hpp"
#include "version.hpp"

namespace pidflo::tools {
namespace {

/// Without a "<", nothing that a sender wrote can end the script element.
std::string entry_line(std::string_view kind, Json value) {
  Json entry;
  entry[std::string(kind)] = std::move(value);
  return replace_all(dump(entry), "<", "\\u003c") + '\n';
}

/// The street address if there is one, since people know that better than the numbers.
std::string headline_of(const Record& record) {
  const std::vector<Verdict>& verdicts = record.address_verdicts;
  const auto is_as_bad = [&](Verdict verdict) { return verdict == record.verdict; };
  // What is wrong with such a payload is not one of its new addresses.
  if (record.payload && !record.item.row && std::none_of(verdicts.begin(), verdicts.end(), is_as_bad))
    return title_of(record);
  const CivicAddress* address = record.location() != nullptr ? record.location()->address() : nullptr;
  if (address != nullptr && !address->get(Civic::rd).empty() && verdicts.size() < 2 && record.item.faults.empty())
    return one_line(*address);
  const std::string whereabouts = describe_whereabouts(record);
  return whereabouts.empty() ? title_of(record) : whereabouts;
}

class HtmlReporter final : public Reporter {
 public:
  HtmlReporter(const LintSettings& settings, ReportStyle style, Repairer repair)
      : style_{style.verbose, false, style.by_call}, repair_(repair) {
    const std::string report = empty_report();
    const std::size_t marker = report.find(entries_marker);
    if (marker == npos)
      throw Failure("--format html is not in this build: install esbuild and libjs-leaflet, and build again");
    Json run{{"version", detail::release_version}, {"verbose", style.verbose}};
    const auto unless_redacted = [&](const std::string& path) {
      return style.is_redacted && !path.empty() ? "a file" : path;
    };
    put(run, "profile",
        profiles::find(settings.profile) != nullptr ? settings.profile : unless_redacted(settings.profile));
    put(run, "receiver", settings.receiver);
    put(run, "provisioned", unless_redacted(join(settings.provisioned, ", ")));
    put(run, "regions", join(settings.regions, ", "));
    put(run, "ignored", join(settings.ignore, ", "));
    put(run, "selected", join(settings.select, ", "));
    unwritten_ = concat(report.substr(0, marker), entry_line("towns", map_towns()), entry_line("run", run));
    closing_ = report.substr(marker + entries_marker.size());
  }

  void end_recording() override {
    ++input_;
    unwritten_ += std::exchange(remarks_, {});
  }

  /// They follow their input's records, which other threads may still be examining, so each run gives the same file.
  void remark(std::string_view text) override { remarks_ += entry_line("remark", trim(text)); }

  std::string call(const Call& call) override {
    const Record& deciding = call.deciding_leg->record();
    Json entry{
        {"input", input_},
        {"key", call.label.key},
        {"verdict", to_string(call.label.verdict)},
        {"outcome", to_string(call.label.outcome)},
        {"ending", describe_ending(call.ending)},
        {"headline", printable(headline_of(deciding).substr(0, 600))}};
    if (style_.by_call) entry["record"] = call_json(call);
    return take_unwritten() + entry_line("call", std::move(entry));
  }

  std::string record(const Record& record) override {
    std::string out = take_unwritten();
    for (const Finding& finding : record.findings) {
      const Rule* rule = explained_.insert(finding.rule).second ? find_rule(finding.rule) : nullptr;
      if (rule != nullptr)
        out += entry_line("rule", {{"id", rule->id}, {"why", rule->why}, {"bad", rule->bad}, {"good", rule->good}});
    }
    Json message{
        {"input", input_},
        {"record", record_json(record)},
        {"headline", printable(headline_of(record).substr(0, 600))},
        {"subject", printable(title_of(record))},
        {"place", printable(describe_whereabouts(record).substr(0, 600))},
        {"result", result_of(record, style_)},
        {"lines", marked_lines(record)},
        {"features", map_features(record)}};
    if (const std::optional<Verdict> verdict = counted_verdict(record)) message["own_verdict"] = to_string(*verdict);
    if (Json repair = repair_(record); !repair.is_null()) message["repair"] = std::move(repair);
    return out + entry_line("message", std::move(message));
  }

  std::string finish(std::string_view summary) override {
    return concat(take_unwritten(), remarks_, entry_line("summary", trim(summary)), closing_);
  }

 private:
  std::string take_unwritten() { return std::exchange(unwritten_, {}); }

  ReportStyle style_;
  Repairer repair_;
  std::string unwritten_;
  std::string remarks_;
  std::string closing_;
  std::set<std::string> explained_;
  std::size_t input_ = 0;
};

}  // namespace

std::unique_ptr<Reporter> make_html_reporter(const LintSettings& settings, ReportStyle style, Repairer repair) {
  return std::make_unique<HtmlReporter>(settings, style, repair);
}

}  // namespace pidflo::tools
