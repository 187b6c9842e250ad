// One run of the linter over any number of inputs: read, judge, write. It touches no file and no terminal.
#pragma once

#include "judge.hpp"
#include "pages.hpp"
#include "recordings.hpp"
#include "report/summary.hpp"

namespace pidflo::tools {

class Linter {
 public:
  struct Output {
    std::function<void(std::string_view)> report;
    std::function<void(std::string_view)> aside;  ///< What would spoil a report that programs read.
    bool colour = false;
  };

  /// Told of each file, once all that it holds has been reported.
  struct Progress {
    /// `unread` is as from why_unread().
    std::function<void(const InputFile&, std::string_view unread)> read;
    std::function<void(const InputFile&, const Failure&)> failed;
  };

  Linter(const LintSettings& settings, Resources resources, std::optional<Time> now, Output output);

  void lint(const std::vector<InputFile>& files, const Progress& progress);
  /// Returns false if the input is of no kind that the linter reads. Throws Failure if it cannot be read.
  bool lint(std::string_view source, ByteStream& input);
  /// For live input, call this twice a second, so that calls are settled while nothing comes.
  void tick() {
    reading_.pauses->tick();
    judge_.tick();
  }
  /// For what the caller has told the user, such as that a file could not be read. An HTML report keeps it.
  void note(std::string_view text);
  /// Returns the exit status.
  int finish();

 private:
  /// How far the run has come.
  struct Counts {
    std::size_t records = 0;  ///< Those that the query leaves out too.
    std::size_t messages = 0;
  };

  [[nodiscard]] Counts counts() const { return {summary_.records() + judge_.left_out(), summary_.messages()}; }
  void lint_item(std::string_view source, const Item& item);
  void end_recording(const std::deque<InputFile>& files, std::optional<InputKind> kind, const Progress& progress);
  void report(const Call& call);
  void report(const Record& record);
  void report_what_was_not_shown();
  void say_aside(std::string_view text);
  void remark(std::string_view text);

  bool for_people_;
  bool may_mistake_payloads_;  ///< A shell gives --provisioned only the first file of a pattern.
  Output output_;
  ReportStyle style_;
  std::shared_ptr<Redactor> redactor_;
  Judge judge_;
  ReadOptions reading_;
  std::unique_ptr<Reporter> reporter_;
  Summary summary_;
  PageCount pages_;
  Counts before_recording_;
  bool has_foreign_json_ = false;  ///< In this recording.
  std::vector<std::string> files_without_calls_;
  std::size_t messages_without_calls_ = 0;  ///< In those.
  bool read_capture_ = false;
  int status_ = exit_clean;
};

}  // namespace pidflo::tools
