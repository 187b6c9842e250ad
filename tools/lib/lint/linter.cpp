#include "linter.hpp"

#include "converter.hpp"
#include "repair_steps.hpp"

namespace pidflo::tools {
namespace {

/// What `pidf-convert --lenient --to pidf` makes of the record; null if it has no fault that this could mend.
Json repair_json(const Record& record) {
  if (record.item.is_payload() || record.location() == nullptr ||
      find_where(record.findings, detail::is_repairable) == nullptr)
    return nullptr;
  ConvertOptions options;
  options.target = "pidf";
  options.lenient = true;
  Remarks remarks([](std::string_view /*text*/) {}, false);
  const Conversion converted = convert(options, {}, {{}, &record}, remarks);
  if (converted.status != exit_clean || remarks.repairs().empty()) return nullptr;
  return {{"document", converted.output}, {"changes", remarks.repairs()}};
}

std::unique_ptr<Reporter> make_reporter(const LintSettings& settings, const ReportStyle& style) {
  const std::string_view format = settings.format;
  if (format == "json") return make_json_reporter(style);
  if (format == "gcc") return make_gcc_reporter(style);
  if (format == "sarif") return make_sarif_reporter(style);
  if (format == "html") return make_html_reporter(settings, style, repair_json);
  return make_text_reporter(style);
}

bool is_for_people(const LintSettings& settings) {
  return settings.format.empty() || settings.format == "text";
}

ReportStyle style_for(const LintSettings& settings, bool colour) {
  const bool shows_notes = settings.verbose || settings.fail_on == "note" || !settings.select.empty();
  const bool by_call = settings.by.empty() ? is_for_people(settings) && !settings.all : settings.by == "call";
  return {shows_notes, colour, by_call, settings.verbose, settings.redact};
}

}  // namespace

Linter::Linter(const LintSettings& settings, Resources resources, std::optional<Time> now, Output output)
    : for_people_(is_for_people(settings)),
      may_mistake_payloads_(!settings.provisioned.empty()),
      output_(std::move(output)),
      style_(style_for(settings, output_.colour)),
      redactor_(resources.redactor),
      judge_(settings, std::move(resources), now,
             {[this](const Call& call) { report(call); }, [this](const Record& record) { report(record); }}),
      reading_{settings.limits, judge_.prefilter(), !settings.all, settings.columns},
      reporter_(make_reporter(settings, style_)) {}

void Linter::note(std::string_view text) {
  // It may name a file, or quote a sheet.
  reporter_->remark(
      redactor_ ? "Something was skipped or assumed. The terminal was told what, and a redacted report is not." : text);
}

void Linter::say_aside(std::string_view text) {
  output_.aside(text);
  note(text);
}

void Linter::remark(std::string_view text) {
  if (for_people_) return output_.report(text);
  output_.aside(text);
  reporter_->remark(text);
}

void Linter::lint_item(std::string_view source, const Item& item) {
  if (item.kind == Item::Kind::other_json) {
    has_foreign_json_ = true;
    return;
  }
  if (item.kind == Item::Kind::sip) summary_.count_message();
  if (item.kind == Item::Kind::sip && !item.faults.empty()) summary_.count_incomplete();
  if (judge_.judge(source, item)) summary_.count_retransmission();
}

void Linter::report(const Call& call) {
  if (judge_.fails(call)) status_ = exit_faults;
  summary_.add(call, style_);
  output_.report(reporter_->call(call));
}

void Linter::report(const Record& record) {
  if (judge_.fails(record)) status_ = exit_faults;
  if (record.payload) pages_.add(*record.payload);
  if (record.payload && std::exchange(may_mistake_payloads_, false))
    say_aside(printable(concat(record.source,
                               ": this is checked, but calls are not compared with it; for that, repeat "
                               "--provisioned or give it a folder")) +
              '\n');
  summary_.add(record, style_);
  output_.report(reporter_->record(record));
}

void Linter::end_recording(const std::deque<InputFile>& files, std::optional<InputKind> kind,
                           const Progress& progress) {
  judge_.end_recording();
  reporter_->end_recording();
  const Counts before = std::exchange(before_recording_, counts());
  const bool has_foreign_json = std::exchange(has_foreign_json_, false);
  if (!kind) return;
  const std::string_view unread = why_unread(has_foreign_json ? InputKind::unrecognised : *kind);
  read_capture_ = read_capture_ || kind == InputKind::capture;
  const bool is_empty = unread.empty() && counts().records == before.records;
  if (is_empty && kind == InputKind::sheet)
    return progress.failed(files.front(), Failure("the sheet has no row below its header"));
  if (is_empty) messages_without_calls_ += counts().messages - before.messages;
  for (const InputFile& file : files) {
    if (is_empty) files_without_calls_.push_back(redactor_ ? redactor_->name_for(file.name) : printable(file.name));
    progress.read(file, unread);
  }
}

void Linter::lint(const std::vector<InputFile>& files, const Progress& progress) {
  read_recordings(
      files, reading_,
      {[&](std::string_view source, const Item& item) { lint_item(source, item); },
       [&](std::string_view source, std::string_view text) { say_aside(printable(concat(source, ": ", text)) + '\n'); },
       [&](const std::deque<InputFile>& read, std::optional<InputKind> kind) { end_recording(read, kind, progress); },
       progress.failed});
}

bool Linter::lint(std::string_view source, ByteStream& input) {
  bool was_recognised = false;
  lint({{std::string(source), [&] { return std::move(input); }}},
       {[&](const InputFile& /*file*/, std::string_view unread) { was_recognised = unread.empty(); },
        [](const InputFile& /*file*/, const Failure& failure) { throw failure; }});
  return was_recognised;
}

void Linter::report_what_was_not_shown() {
  const std::vector<std::string>& files = files_without_calls_;
  if (!files.empty()) {
    const bool are_named = files.size() == 1 || style_.shows_repeats;
    remark(concat(are_named ? join(files, ", ") : counted(files.size(), "file"),
                  ": nothing to check: ", counted(messages_without_calls_, "SIP message"),
                  ", none with a location or to an emergency number\n"));
  }
  if (judge_.left_out() > 0)
    remark(concat(summary_.records() == 0 ? "No call matches: " : "", judge_.left_out(),
                  " left out by --caller, --call-id, --since or --until\n"));
  for (const std::string& gap : pages_.gaps()) remark(gap + '\n');
}

int Linter::finish() {
  report_what_was_not_shown();
  if (redactor_ && summary_.records() > 0) remark(concat(redaction_notice, '\n'));
  output_.report(reporter_->finish(summary_.text()));
  if (read_capture_ || summary_.records() > 1 || summary_.messages() > 1)
    (for_people_ ? output_.report : output_.aside)(summary_.text());
  return status_;
}

}  // namespace pidflo::tools
