// The judging stage: items in, records and calls out.
#pragma once

#include <set>

#include "calls/call_assembler.hpp"
#include "calls/call_judge.hpp"
#include "examiners.hpp"
#include "redactor.hpp"
#include "report_queue.hpp"
#include "retransmissions.hpp"
#include "text/prefilter/prefilter.hpp"
#include "validators/second_opinion.hpp"

namespace pidflo::tools {

/// What the settings name, made ready for use.
struct Resources {
  Profile profile = profiles::rfc();
  std::optional<AddressBook> provisioned{};
  std::optional<SecondOpinion> second_opinion{};
  RunElsewhere other_cores{};
  Mode mode = Mode::lenient;
  std::shared_ptr<Redactor> redactor{};  ///< For --redact. What is provisioned must have been through it too.
  bool keeps_transcripts = false;        ///< See Call::transcript.
};

/// The emergency numbers, the regions and the limits that the settings give.
Context context_of(const LintSettings& settings);

class Judge {
 public:
  /// A call comes once it is settled, just before the first of its records.
  struct Sink {
    std::function<void(const Call&)> call;
    std::function<void(const Record&)> record;
  };

  Judge(LintSettings settings, Resources resources, std::optional<Time> now, Sink sink);
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;

  /// Returns whether the item is a retransmission. Throws as examine() does.
  bool judge(std::string_view source, const Item& item);
  [[nodiscard]] const Prefilter& prefilter() const { return prefilter_; }
  /// For live input, call this twice a second.
  void tick();
  /// In place of tick(), for a monitor that gives each item its own clock's time: settles and reports all that is due.
  void advance_to(Time now);
  /// Calls are followed within one recording only.
  void end_recording();
  /// How many calls and records the query of the settings has left out.
  [[nodiscard]] std::size_t left_out() const { return left_out_; }

  // Whether it is as bad as --fail-on says.
  [[nodiscard]] bool fails(const Call& call) const;
  [[nodiscard]] bool fails(const Record& record) const;

 private:
  /// What is known of one recording.
  struct Recording {
    CallJudge judge;
    CallAssembler assembler;
    Retransmissions retransmissions{};
  };

  void start_recording();
  bool judge_as_it_is(std::string_view source, const Item& item);
  std::string_view lasting(std::string_view source);
  void follow(const SharedRecord& owned);
  void take_call(const std::shared_ptr<Call>& call);
  void take_record(const SharedRecord& owned);
  void release(const ReportQueue::Entry& entry);

  LintSettings settings_;
  Resources resources_;
  Sink sink_;
  ExamineOptions examine_;
  Prefilter prefilter_;
  std::set<std::string, std::less<>> sources_;
  std::string_view latest_source_;
  std::unique_ptr<Recording> recording_;
  ReportQueue queue_;
  Examiners examiners_;
  std::size_t left_out_ = 0;
};

}  // namespace pidflo::tools
